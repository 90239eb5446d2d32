"""The rewrite pass: takes the tree that the reader made, and gives core with resolved names."""
