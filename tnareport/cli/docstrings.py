"""Keeping matplotlib from writing docstrings as it is imported, which takes a quarter of its import's time."""


def spare_docstrings() -> None:
    """For a command alone, where nobody can read them."""
    from matplotlib import artist

    vars(artist)["kwdoc"] = lambda _: ""
    type.__setattr__(artist.Artist, "_update_set_signature_and_docstring", classmethod(lambda _: None))
