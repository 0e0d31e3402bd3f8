"""Taking a request apart."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flask import abort, request


@contextmanager
def sent_json() -> Iterator[Any]:
    """The request's JSON. Any failure to take it apart is a bad request."""
    try:
        yield request.get_json()
    except (TypeError, ValueError, KeyError, AttributeError, RecursionError, OverflowError):
        abort(400)
