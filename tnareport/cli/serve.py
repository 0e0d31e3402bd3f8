"""`tnareport serve`."""

from pathlib import Path

from tnareport.web.server import serve


def run_serve(port: int | None, no_browser: bool, out: Path | None) -> int:
    serve(port, open_browser=not no_browser, folder=out or Path("output/term"))
    return 0
