"""Any stage of a program as Dylan text: which spelling each name gets, and the layout."""
