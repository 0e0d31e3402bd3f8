"""Building one variant, unless its folder already holds that very build."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path

from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import read
from tnareport.calc.value import Value
from tnareport.course.issuing.handouts import handout
from tnareport.course.issuing.issued import holds_choices, issued
from tnareport.course.issuing.variants import Variant
from tnareport.errors import SCOPES, InputError, TnareportError
from tnareport.method.conditions import condition_text, unmet_conditions
from tnareport.method.project import Project
from tnareport.pipeline import HANDOUTS, INPUT, Options, products, solve
from tnareport.version import __version__

STAMP = ".tnareport.json"  # what the folder was built from, and its row of the summary


@dataclass(frozen=True)
class Job:
    variant: Variant
    folder: Path
    options: Options


@dataclass(frozen=True)
class BuiltVariant:
    student: str = ""
    results: dict[str, float] = field(default_factory=dict)  # by the head of their column
    unmet: list[str] = field(default_factory=list)
    handouts: dict[str, str] = field(default_factory=dict)  # the digests of its files in that folder
    error: str = ""
    skipped: bool = False


Built = tuple[BuiltVariant, dict[str, bytes], dict[str, bytes]]  # and the files of its folder, and those to hand out


def build(job: Job) -> Built:
    try:
        file = job.variant.read()
        source = _digest(file, job.options)
        if outcome := _kept(job.folder, source):
            return outcome, {}, {}
        file, typical = issued(file, _issued_before(job.folder))
        project = solve(file)
        files = {**products(file, project, job.options), INPUT: file.data}
        given = {} if holds_choices(file) else handout(job.variant.name, file, typical, project, job.options.long_sheet)
    except InputError as error:
        return BuiltVariant(error=str(InputError(map(job.variant.locate, error.problems)))), {}, {}
    except TnareportError as error:
        return BuiltVariant(error=str(error)), {}, {}
    except Exception as error:  # one variant must not stop the rest
        return BuiltVariant(error=f"Внутренняя ошибка программы ({type(error).__name__}: {error})."), {}, {}
    unmet = [str(condition_text(check)) for check in unmet_conditions(project.record)]
    outcome = BuiltVariant(project.given.title.student, _key_results(project), unmet, _digests(given))
    stamp = {"source": source, "files": _digests(files), "outcome": asdict(outcome)}
    return outcome, {**files, STAMP: json.dumps(stamp).encode()}, given


def _issued_before(folder: Path) -> Assignment | None:
    with suppress(InputError):
        return read(folder / INPUT).assignment
    return None


def untouched(folder: Path) -> list[Path]:
    """The files and the handouts of the build that the folder holds, as far as nobody has changed them."""
    found: list[Path] = []
    with suppress(OSError, ValueError, LookupError, TypeError):
        stamp = json.loads((folder / STAMP).read_bytes())
        for place, digests in (folder, stamp["files"]), (folder.parent / HANDOUTS, stamp["outcome"]["handouts"]):
            paths = (path for path in place.iterdir() if path.name in digests)
            found += (path for path in paths if sha256(path.read_bytes()).hexdigest() == digests[path.name])
    return found


def _digests(files: dict[str, bytes]) -> dict[str, str]:
    return {name: sha256(data).hexdigest() for name, data in files.items()}


def _digest(file: InputFile, options: Options) -> str:
    parts = (
        __version__,
        sorted(set(options.formats)),
        options.draft,
        options.long_sheet,
        file.data,
        sorted(file.companions.items()),
    )
    return sha256(repr(parts).encode()).hexdigest()


def _kept(folder: Path, source: str) -> BuiltVariant | None:
    try:
        stamp = json.loads((folder / STAMP).read_bytes())
        places = (folder, stamp["files"]), (folder.parent / HANDOUTS, stamp["outcome"]["handouts"])
        if stamp["source"] == source and all(
            _digests({name: (place / name).read_bytes() for name in digests}) == digests for place, digests in places
        ):
            return BuiltVariant(**stamp["outcome"] | {"skipped": True})
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        pass
    return None


def _key_results(project: Project) -> dict[str, float]:
    values: list[tuple[str, Value]] = [("engine", project.given.engine.shaft_speed)] if project.pumps else []
    values += [(pump.steps.scope, pump.duty.m) for pump in project.pumps]
    values += [(scope, value) for scope, results in project.key_results.items() for value in results]
    return {
        f"{SCOPES[scope].capitalize()}: {value.symbol}, {value.symbol.unit.label}".rstrip(", "): value
        / value.symbol.unit.scale
        for scope, value in values
    }
