"""`tnareport serve`."""

from tnareport import web


def run_serve(port: int | None, no_browser: bool) -> int:
    web.serve(port, open_browser=not no_browser)
    return 0
