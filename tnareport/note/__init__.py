"""The explanatory note as a list of typed blocks, written from the record."""
