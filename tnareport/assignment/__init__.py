"""The input: its `fields`, and the `files` that hold them."""
