"""Section 3 of the note."""
