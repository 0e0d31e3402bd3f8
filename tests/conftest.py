"""The worked cases, solved and built once for all tests."""

from pathlib import Path

import pytest

from tnareport.assignment.reader import parse, read
from tnareport.pipeline import solve

CASES = Path(__file__).parent / "cases"


@pytest.fixture(scope="session")
def kerolox():
    return solve(read(CASES / "kerolox.yaml"))


@pytest.fixture(scope="session")
def hydrolox():
    return solve(read(CASES / "hydrolox.yaml"))


@pytest.fixture(scope="session", params=["kerolox", "hydrolox"])
def project(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def vary():
    """`vary("kerolox", {"engine.thrust": "200 кН"})` solves a case with some fields changed; "" removes one."""

    def vary(case, changes):
        return solve(parse((CASES / f"{case}.yaml").read_bytes(), f"{case}.yaml", overrides=changes))

    return vary


@pytest.fixture(scope="session")
def kerolox_built(tmp_path_factory):
    """The folder with the kerolox case's note.html, note.pdf and results.json."""
    import tnareport

    folder = tmp_path_factory.mktemp("kerolox")
    tnareport.build(CASES / "kerolox.yaml", folder)
    return folder
