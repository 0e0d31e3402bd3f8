"""The wheel, built from the sdist."""

import os
import subprocess
import sys
import tarfile
import zipfile

from places import ROOT

from tnareport.guides import guides


def test_it_carries_the_package_the_templates_and_the_guides(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-d", tmp_path, "-t"]
    subprocess.run([*build, "sdist"], cwd=ROOT, check=True, capture_output=True)
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as sdist:
        sdist.extractall(tmp_path / "source", filter="data")
    subprocess.run([*build, "wheel"], cwd=next(tmp_path.glob("source/*")), check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site := tmp_path / "site")
    for folder, place in ("tnareport", site), ("templates", site / "tnareport"):
        files = [path for path in (ROOT / folder).rglob("*") if path.is_file() and path.suffix != ".pyc"]
        assert files and [path for path in files if not (place / path.relative_to(ROOT)).is_file()] == []
    script = "from tnareport.guides import ROOT, guides; print(ROOT.name, *guides())"
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=site, env={**os.environ, "PYTHONPATH": ""})
    assert printed.decode().split() == ["tnareport", *guides()]
