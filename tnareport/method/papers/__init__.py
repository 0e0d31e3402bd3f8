"""Four papers that add to the book. Their steps are parts of the pumps' scopes, named for the first author."""
