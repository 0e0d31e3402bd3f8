"""Section 1 of the note: the feed lines."""
