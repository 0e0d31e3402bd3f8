"""Chapter 3: the turbine."""
