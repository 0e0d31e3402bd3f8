"""Keeping matplotlib from listing every font of the machine, which can take a minute on its first run."""

import os


def spare_font_search() -> None:
    """Plots use none of those fonts. The short list goes to a folder of our own, to leave the user's list whole."""
    cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    if "MPLCONFIGDIR" not in os.environ and os.path.isabs(cache):
        os.environ.update(MPLCONFIGDIR=os.path.join(cache, "tnareport"), MPL_IGNORE_SYSTEM_FONTS="1")
