"""Section 2 of the note: the pumps, a file to a subsection or two."""
