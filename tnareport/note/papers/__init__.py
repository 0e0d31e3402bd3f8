"""The appendices of the papers."""
