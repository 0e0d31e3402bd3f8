"""Make the portable zip for Windows from python.org's embeddable runtime and the Windows wheels.

It runs on any system and needs `uv` and `markdown-it-py`. docs/windows.md is its manual.
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from importlib.metadata import Distribution, distributions
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

sys.path.insert(0, str(Path(__file__).parent.parent))  # the clone's own package, which need not be installed
from tnareport.guides import guides
from tnareport.version import __version__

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
        with ZipFile(path) as file:
            files = {entry.filename: file.read(entry) for entry in file.infolist() if not entry.is_dir()}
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


def install(folder: Path, minor: int, constraints: Sequence[Path]) -> None:
    """The project and all that it needs on Windows. pip would choose by the markers of the machine that it runs on."""
    (excluded := folder / "excluded.txt").write_text("\n".join(LEFT_OUT))
    command = [sys.executable, "-m", "uv", "pip", "install", "--quiet", "--no-cache", "--link-mode=copy"]
    command += "--python-platform=x86_64-pc-windows-msvc", f"--python-version=3.{minor}", "--only-binary=:all:"
    command += (f"--no-binary={name}" for name in (*SOURCE_ONLY, "tnareport"))
    command += (f"--constraints={path}" for path in constraints)
    if subprocess.run([*command, f"--excludes={excluded}", f"--target={folder}", ROOT.resolve()]).returncode:
        raise Refusal("uv failed; its message is above.")


def files_of(library: Distribution) -> Iterator[tuple[str, bytes]]:
    """As they lie in the zip: without scripts, manuals, the path of this clone and SciPy's bulky tests."""
    for path in library.files or ():
        top, is_test = path.parts[0], "tests" in path.parts
        if top not in ("bin", "share", "locale") and path.name != "direct_url.json" and (top != "scipy" or not is_test):
            yield f"{PACKAGES}/{path}", path.read_binary()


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


def contents(runtime: Runtime, folder: Path) -> Files:
    """Nothing is byte-compiled: only the runtime's own version of Python could do it, and it does on first use."""
    files = launchers() | guides()
    for path in (ROOT / "LICENSE", *sorted(ROOT.glob("inputs/**/*.*"))):
        files[path.relative_to(ROOT).as_posix()] = path.read_bytes()
    files |= {f"python/{name}": data for name, data in runtime.files.items()}
    # The whole of sys.path. Without `import site`, no other Python on the machine has any say.
    stem = f"python3{runtime.minor}"
    files[f"python/{stem}._pth"] = f"{stem}.zip\r\n.\r\n{PurePosixPath(PACKAGES).name}\r\n".encode()
    libraries = sorted(distributions(path=[str(folder)]), key=lambda each: each.name.lower())
    pins = (f"{each.name}=={each.version}\r\n" for each in libraries if each.name != "tnareport")
    files["python/versions.txt"] = "".join(pins).encode()
    for library in libraries:
        own = dict(files_of(library))
        if missing := missing_libraries(own, runtime):
            raise Refusal(
                f"{library.name} needs {', '.join(sorted(missing))}, which neither it nor the runtime has. "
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


def make(runtime_zip: Path, folder: Path, constraints: Sequence[Path]) -> Path:
    runtime, target = read_runtime(runtime_zip), folder / f"tnareport-{__version__}-windows.zip"
    with TemporaryDirectory() as name:
        install(Path(name), runtime.minor, constraints)
        write_zip(contents(runtime, Path(name)), target)
    return target


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runtime", type=Path, help="python-3.N.M-embed-amd64.zip")
    parser.add_argument("-o", "--out", type=Path, default=Path("dist"), help="the folder for the zip; dist by default")
    parser.add_argument("-c", "--constraint", type=Path, action="append", default=[], help="a constraints file")
    arguments = parser.parse_args()
    try:
        target = make(arguments.runtime, arguments.out, arguments.constraint)
    except (Refusal, OSError) as error:
        sys.exit(str(error))
    print(f"{target}, {target.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
