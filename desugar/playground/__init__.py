"""A static site on which the package itself runs, under Pyodide.

`site` builds it from the sources in `web/`, `serving` serves it, and `service` is the Python that
the page calls.
"""
