"""Settings that spare the libraries work of no use to a command. Those that the user has made stay."""

import os


def prepare_environment() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, and our arrays are small

    # matplotlib lists every font of the machine, which can take a minute on its first run. Plots use none of them.
    # The short list goes to a folder of our own, to leave the user's list whole.
    cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    if "MPLCONFIGDIR" not in os.environ and os.path.isabs(cache):
        os.environ.update(MPLCONFIGDIR=os.path.join(cache, "tnareport"), MPL_IGNORE_SYSTEM_FONTS="1")
