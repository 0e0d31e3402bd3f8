"""Chapter 2: an inducer-centrifugal pump."""
