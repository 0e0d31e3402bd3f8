"""Reading and writing an input's files. `reader` and `writer` are the ways in."""
