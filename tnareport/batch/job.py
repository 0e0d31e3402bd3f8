"""Building one variant, unless its folder already holds that very build."""

import json
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path

from tnareport.assignment.file import InputFile
from tnareport.batch.variants import Variant
from tnareport.calc.value import Value
from tnareport.errors import SCOPES, InputError, TnareportError
from tnareport.method.project import Project
from tnareport.pipeline import INPUT, Options, products, solve
from tnareport.review.report import condition_text, unmet_conditions
from tnareport.version import __version__

STAMP = ".tnareport.json"  # what the folder was built from, and its row of the summary


@dataclass(frozen=True)
class Job:
    variant: Variant
    folder: Path
    options: Options


@dataclass(frozen=True)
class Outcome:
    student: str = ""
    results: dict[str, float] = field(default_factory=dict)  # by the head of their column
    unmet: list[str] = field(default_factory=list)
    error: str = ""
    skipped: bool = False


Built = tuple[Outcome, dict[str, bytes]]  # and the files to write


def build(job: Job) -> Built:
    try:
        file = job.variant.read()
        source = _digest(file, job.options)
        if outcome := _kept(job.folder, source):
            return outcome, {}
        project = solve(file)
        files = {**products(file, project, job.options), INPUT: file.data}
    except InputError as error:
        return Outcome(error=str(InputError(map(job.variant.locate, error.problems)))), {}
    except TnareportError as error:
        return Outcome(error=str(error)), {}
    except Exception as error:  # one variant must not stop the rest
        return Outcome(error=f"Внутренняя ошибка программы ({type(error).__name__}: {error})."), {}
    unmet = [str(condition_text(check)) for check in unmet_conditions(project.record)]
    outcome = Outcome(project.given.title.student, _key_results(project), unmet)
    digests = {name: sha256(data).hexdigest() for name, data in files.items()}
    stamp = {"source": source, "files": digests, "outcome": asdict(outcome)}
    return outcome, {**files, STAMP: json.dumps(stamp).encode()}


def _digest(file: InputFile, options: Options) -> str:
    draft = options.draft or options.forced_draft
    parts = __version__, sorted(set(options.formats)), draft, file.data, sorted(file.companions.items())
    return sha256(repr(parts).encode()).hexdigest()


def _kept(folder: Path, source: str) -> Outcome | None:
    try:
        stamp = json.loads((folder / STAMP).read_bytes())
        if stamp["source"] == source and all(
            sha256((folder / name).read_bytes()).hexdigest() == digest for name, digest in stamp["files"].items()
        ):
            return Outcome(**stamp["outcome"] | {"skipped": True})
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
