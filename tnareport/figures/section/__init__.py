"""The pump in its meridional plane. `channel` and `geometry` are in real millimetres; the rest draws them."""
