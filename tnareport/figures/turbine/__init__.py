"""The figures of the turbine."""
