"""The worked cases, solved and built once for all tests."""

import pytest
import yaml
from places import CASES

from tnareport.assignment.files.reader import parse, read
from tnareport.pipeline import solve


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
    """`vary("kerolox", {"engine.thrust": "200 кН"})` solves a case with some fields changed; None removes one."""

    def vary(case, changes):
        tree = yaml.safe_load((CASES / f"{case}.yaml").read_bytes())
        for path in (path for path, text in changes.items() if text is None):
            *sections, key = path.split(".")
            holder = tree
            for name in sections:
                holder = holder[int(name) - 1 if name.isdigit() else name]
            del holder[key]
        typed = {path: str(text) for path, text in changes.items() if text is not None}
        return solve(parse(yaml.safe_dump(tree, allow_unicode=True).encode(), f"{case}.yaml", overrides=typed))

    return vary


@pytest.fixture(scope="session")
def kerolox_built(tmp_path_factory):
    """The folder with the kerolox case's note.html, note.pdf and results.json."""
    import tnareport

    folder = tmp_path_factory.mktemp("kerolox")
    tnareport.build(CASES / "kerolox.yaml", folder)
    return folder
