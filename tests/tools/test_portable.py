"""tools/make_portable.py, with a made-up runtime and libraries and no network."""

import re
import runpy
import tomllib
from types import SimpleNamespace
from zipfile import ZipFile

import pytest
from links import followed
from packaging.requirements import Requirement
from places import ROOT

tool = SimpleNamespace(**runpy.run_path(str(ROOT / "tools" / "make_portable.py")))
X64, X86, ARM = (b"MZ" + bytes(126) + b"PE\0\0" + machine for machine in (b"\x64\x86", b"\x4c\x01", b"\x64\xaa"))
RUNTIME = {
    "python.exe": X64,
    "python313._pth": "python313.zip\n.\n#import site\n",
    "vcruntime140.dll": "",
    "LICENSE.txt": "PSF",
}


def zipped(path, files):
    with ZipFile(path, "w") as file:
        for name, data in files.items():
            file.writestr(name, data)
    return path


@pytest.fixture
def runtime(tmp_path):
    return tool.read_runtime(zipped(tmp_path / "embed.zip", RUNTIME))


def installed(folder, name, files):
    """A folder that holds this one library."""
    files = {f"{name}-1.0.dist-info/METADATA": f"Name: {name}\nVersion: 1.0\n".encode(), **files}
    for path, data in {**files, f"{name}-1.0.dist-info/RECORD": "\n".join(files).encode()}.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(data)
    return folder


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({**RUNTIME, "python.exe": X86}, "not for 64-bit x86"),
        ({**RUNTIME, "python.exe": ARM}, "not for 64-bit x86"),
        ({"python.exe": X64, "python310._pth": ""}, "is Python 3.10"),
        ({"python.exe": X64}, "not an embeddable runtime"),
    ],
)
def test_an_unfit_runtime_is_refused(tmp_path, files, words):
    with pytest.raises(tool.Refusal, match=words):
        tool.read_runtime(zipped(tmp_path / "embed.zip", files))


def test_the_installer_in_place_of_the_runtime_is_refused(tmp_path):
    (tmp_path / "python.exe").write_bytes(X64)
    with pytest.raises(tool.Refusal, match="embed-amd64"):
        tool.read_runtime(tmp_path / "python.exe")


def test_what_is_treated_apart_is_still_a_dependency():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    assert {Requirement(line).name for line in listed} >= tool.LEFT_OUT | tool.SOURCE_ONLY


def test_the_zip_has_the_packages_on_its_path_and_keeps_the_licences(runtime, tmp_path):
    kept = ["scipy/linalg.py", "scipy-1.0.dist-info/licenses/LICENSE"]
    others = ["scipy/linalg/tests/test_it.py", "bin/run", "scipy-1.0.dist-info/direct_url.json"]
    files = tool.contents(runtime, installed(tmp_path, "scipy", dict.fromkeys(kept + others, b"")))
    tool.write_zip(files, target := tmp_path / "новая папка" / "out.zip")
    with ZipFile(target) as file:
        names = set(file.namelist())
        assert file.read("python/python313._pth").split() == [b"python313.zip", b".", b"packages"]
        assert file.read("python/versions.txt").split() == [b"scipy==1.0"]
    packages = {name.removeprefix("python/packages/") for name in names if name.startswith("python/packages/")}
    assert packages == {*kept, "scipy-1.0.dist-info/METADATA"}
    assert names >= {"START.bat", "README.txt", "LICENSE", "python/LICENSE.txt", "inputs/kerolox.yaml"}
    assert "inputs/records/synthetic-01.csv" in names  # papers.yaml reads it
    assert list(target.parent.iterdir()) == [target]


def test_the_readme_leads_to_pages_with_no_dead_link(runtime, tmp_path):
    files = tool.contents(runtime, tmp_path)
    starts = [f"docs/{name}" for name in re.findall(r"docs\\(\w+\.\w+)", files["README.txt"].decode())]
    assert followed(starts, files.__getitem__) == set(tool.guides())


def test_a_visual_c_library_must_come_with_the_wheel_or_the_runtime(runtime, tmp_path):
    binary = {"fast/core.pyd": b"\0VCRUNTIME140.dll\0MSVCP140.dll\0"}
    with pytest.raises(tool.Refusal, match=r"fast needs msvcp140\.dll,"):
        tool.contents(runtime, installed(tmp_path, "fast", binary))
    mended = installed(tmp_path, "fast", {**binary, "fast.libs/msvcp140-7c26.dll": b""})
    assert "python/packages/fast/core.pyd" in tool.contents(runtime, mended)


def test_a_path_too_long_for_explorer_is_refused(runtime, tmp_path):
    with pytest.raises(tool.Refusal, match="longer than 130"):
        tool.contents(runtime, installed(tmp_path, "deep", {"deep/" * 30 + "x.py": b""}))


@pytest.mark.parametrize("name", ["START.bat", "TERMINAL.bat", "tnareport.bat"])
def test_a_launcher_alone_explains_the_unopened_zip_in_the_code_page_it_sets(name):
    script = tool.launchers()[name]
    work, message = script.split(b"\r\n:unopened\r\nchcp 866 >nul\r\n")
    assert work.isascii() and b"goto unopened" in work and work.splitlines()[-1].startswith(b"exit /b")
    assert "Извлечь все" in message.decode("cp866")
    assert script.count(b"\n") == script.count(b"\r\n")
