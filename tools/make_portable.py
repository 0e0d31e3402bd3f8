"""Make the portable zip for Windows from python.org's embeddable runtime and the Windows wheels.

It runs on any system and needs pip, `packaging` and `markdown-it-py`. docs/windows.md is its manual.
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from email import message_from_bytes
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

sys.path.insert(0, str(Path(__file__).parent.parent))  # the clone's own package, which need not be installed
from tnareport.guides import guides

ROOT = Path(__file__).parent.parent
LAUNCHERS = Path(__file__).parent / "portable"
PACKAGES = "python/packages"
LEFT_OUT = {"weasyprint"}  # it needs Pango, which no wheel has; plutoprint makes the same PDF/A
SOURCE_ONLY = {"bagit"}  # pure Python without a published wheel, so one is built here
LONGEST_PATH = 130  # half of what Windows allows; the rest is for the user's folder
_OLDEST_PYTHON = 11
_X64 = b"PE\0\0\x64\x86"
_VISUAL_C = re.compile(rb"(?:vcruntime|msvcp|concrt|vcomp)140\w*(?=\.dll)")

Files = dict[str, bytes]


class Refusal(Exception):
    """Why no zip is made."""


class Runtime(NamedTuple):
    minor: int  # 13 in Python 3.13
    files: Files


def read_runtime(path: Path) -> Runtime:
    wanted = f"Take python-3.N.M-embed-amd64.zip from python.org, 3.{_OLDEST_PYTHON} or newer."
    try:
        files = _unzipped(path)
    except (OSError, BadZipFile) as error:
        raise Refusal(f"{path} cannot be read: {error}. {wanted}") from None
    minors = [int(match[1]) for name in files if (match := re.fullmatch(r"python3(\d+)\._pth", name))]
    if len(minors) != 1 or "python.exe" not in files:
        raise Refusal(f"{path} is not an embeddable runtime. {wanted}")
    if _X64 not in files["python.exe"][:1024]:
        raise Refusal(f"{path} is not for 64-bit x86. {wanted}")
    if minors[0] < _OLDEST_PYTHON:
        raise Refusal(f"{path} is Python 3.{minors[0]}. {wanted}")
    return Runtime(minors[0], files)


def _unzipped(path: Path) -> Files:
    with ZipFile(path) as file:
        return {entry.filename: file.read(entry) for entry in file.infolist() if not entry.is_dir()}


def requirements(wheel: Path, minor: int, extra: str = "") -> list[Requirement]:
    """What a wheel needs on Windows, without the markers: pip would evaluate those for the machine it runs on."""
    windows = {
        **dict.fromkeys(("python_full_version", "implementation_version"), f"3.{minor}.0"),
        **{"python_version": f"3.{minor}", "implementation_name": "cpython", "extra": extra},
        **{"os_name": "nt", "sys_platform": "win32", "platform_system": "Windows", "platform_machine": "AMD64"},
        **{"platform_python_implementation": "CPython", "platform_release": "10", "platform_version": "10.0"},
    }
    with ZipFile(wheel) as file:
        (name,) = (name for name in file.namelist() if re.fullmatch(r"[^/]+\.dist-info/METADATA", name))
        listed = map(Requirement, message_from_bytes(file.read(name)).get_all("Requires-Dist", []))
    needed = [each for each in listed if not each.marker or each.marker.evaluate(windows)]
    for each in needed:
        each.name, each.marker = canonicalize_name(each.name), None
    return [each for each in needed if each.name not in LEFT_OUT]


def windows_wheels(project: Path, minor: int, download: Callable[[list[str]], Sequence[Path]]) -> list[Path]:
    """The project's wheel and those it needs. pip is asked again for whatever it passed over as not for its system."""
    asked = {str(each) for each in requirements(project, minor)}
    while True:
        at_hand = {parse_wheel_filename(wheel.name)[0]: wheel for wheel in download(sorted(asked))}
        seen, missing = {(project, "")}, set()
        waiting = requirements(project, minor)
        while waiting:
            need = waiting.pop()
            wheel = at_hand.get(canonicalize_name(need.name))
            if not wheel or not need.specifier.contains(parse_wheel_filename(wheel.name)[1], prereleases=True):
                missing.add(str(need))
                continue
            for extra in ("", *need.extras):
                if (wheel, extra) not in seen:
                    seen.add((wheel, extra))
                    waiting += requirements(wheel, minor, extra)
        if not missing:
            return sorted({wheel for wheel, _ in seen})
        if missing <= asked:
            raise Refusal(f"pip gave no wheel for {', '.join(sorted(missing))}.")
        asked |= missing


def installed(wheel: Path) -> Iterator[tuple[str, bytes]]:
    """A wheel's files as they lie in the zip. Its scripts and manuals are left out, and so are SciPy's bulky tests."""
    for name, data in _unzipped(wheel).items():
        top, *rest = parts = name.split("/")
        if top.endswith(".data"):
            if rest[0] in ("purelib", "platlib"):
                yield "/".join((PACKAGES, *rest[1:])), data
        elif not (top == "scipy" and "tests" in parts):
            yield f"{PACKAGES}/{name}", data


def missing_libraries(files: Mapping[str, bytes], runtime: Runtime) -> set[str]:
    """The Visual C++ libraries that one wheel's files name and a clean Windows would lack.

    A wheel that brings its own copy renames it, as in `msvcp140-7c26614e.dll`.
    """
    binaries = [name for name in files if name.endswith((".pyd", ".dll"))]
    named = {found.decode() for name in binaries for found in _VISUAL_C.findall(files[name].lower())}
    present = {PurePosixPath(name).stem.lower().partition("-")[0] for name in (*binaries, *runtime.files)}
    return {f"{name}.dll" for name in named - present}


def launchers() -> Files:
    """Each ends with the shared lines, since from an unopened zip Explorer unpacks only the file that was clicked."""
    ending = (LAUNCHERS / "shared.txt").read_text("utf-8")
    scripts = {path.name: f"{path.read_text('utf-8')}\n{ending}" for path in sorted(LAUNCHERS.glob("*.bat"))}
    return {
        **{name: text.replace("\n", "\r\n").encode("cp866") for name, text in scripts.items()},
        "README.txt": (LAUNCHERS / "README.txt").read_text("utf-8").replace("\n", "\r\n").encode("utf-8-sig"),
    }


def contents(runtime: Runtime, wheels: Sequence[Path]) -> Files:
    """Nothing is byte-compiled: only the runtime's own version of Python could do it, and it does on first use."""
    files = launchers() | guides()
    for path in (ROOT / "LICENSE", *sorted(ROOT.glob("inputs/**/*.*"))):
        files[path.relative_to(ROOT).as_posix()] = path.read_bytes()
    files |= {f"python/{name}": data for name, data in runtime.files.items()}
    # The whole of sys.path. Without `import site`, no other Python on the machine has any say.
    stem = f"python3{runtime.minor}"
    files[f"python/{stem}._pth"] = f"{stem}.zip\r\n.\r\n{PurePosixPath(PACKAGES).name}\r\n".encode()
    for wheel in wheels:
        own = dict(installed(wheel))
        if missing := missing_libraries(own, runtime):
            raise Refusal(
                f"{wheel.name} needs {', '.join(sorted(missing))}, which neither it nor the runtime has. "
                "Choose another version of it with --constraint, or add the library to the runtime's zip."
            )
        files |= own
    if len(longest := max(files, key=len)) > LONGEST_PATH:
        raise Refusal(f"{longest} is longer than {LONGEST_PATH} characters, so Explorer might fail to unpack it.")
    return files


def write_zip(files: Files, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    unfinished = target.with_name(f"{target.name}.part")
    with ZipFile(unfinished, "w", ZIP_DEFLATED) as file:
        for name, data in files.items():
            file.writestr(name, data)
    unfinished.replace(target)


def _pip(*words: str | Path) -> None:
    if subprocess.run([sys.executable, "-m", "pip", *words, "--quiet"]).returncode:
        raise Refusal("pip failed; its message is above.")


def _download(work: Path, minor: int, options: Sequence[str], wanted: list[str]) -> list[Path]:
    folder = work / f"wheels-{len(wanted)}"  # each round asks for more
    windows = "--platform=win_amd64", f"--python-version=3.{minor}", "--implementation=cp", "--only-binary=:all:"
    _pip("download", *windows, *options, "--find-links", work, "--dest", folder, *wanted)
    return list(folder.glob("*.whl"))


def make(runtime_zip: Path, folder: Path, constraints: Sequence[Path]) -> Path:
    runtime, options = read_runtime(runtime_zip), [f"--constraint={path}" for path in constraints]
    with TemporaryDirectory() as name:
        work = Path(name)
        _pip("wheel", "--no-deps", "--wheel-dir", work, ROOT.resolve())
        (project,) = work.glob("*.whl")
        for need in requirements(project, runtime.minor):
            if need.name in SOURCE_ONLY:
                _pip("wheel", "--no-deps", *options, "--wheel-dir", work, str(need))
        wheels = windows_wheels(project, runtime.minor, partial(_download, work, runtime.minor, options))
        files = contents(runtime, wheels)
    pins = ("{}=={}\r\n".format(*parse_wheel_filename(wheel.name)) for wheel in wheels if wheel != project)
    files["python/versions.txt"] = "".join(sorted(pins)).encode()
    target = folder / f"tnareport-{parse_wheel_filename(project.name)[1]}-windows.zip"
    write_zip(files, target)
    return target


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runtime", type=Path, help="python-3.N.M-embed-amd64.zip")
    parser.add_argument("-o", "--out", type=Path, default=Path("dist"), help="the folder for the zip; dist by default")
    parser.add_argument("-c", "--constraint", type=Path, action="append", default=[], help="a constraints file for pip")
    arguments = parser.parse_args()
    try:
        target = make(arguments.runtime, arguments.out, arguments.constraint)
    except (Refusal, OSError) as error:
        sys.exit(str(error))
    print(f"{target}, {target.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
