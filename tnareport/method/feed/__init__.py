"""Chapter 1: the feed lines."""
