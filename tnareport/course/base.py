"""The department's base: what all the variants of a group share. Any project can become one.

Its lines, propellants, formulas, title and templates stay. What its author decided is left to the students, unless the
instructor fixes it, and a datum that hangs on the varied ones follows them or is left to the calculation.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import ROUND_DOWN, Context
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from tnareport.assignment.fields.declaration import SectionSpec
from tnareport.assignment.fields.given import is_assigned
from tnareport.assignment.fields.model import PARTS, PROPERTIES, SECTIONS, SIDES, Assignment
from tnareport.assignment.fields.paths import field_name
from tnareport.assignment.fields.quantities import typed
from tnareport.assignment.fields.spelling import fold, option_spelt, refusal, shown
from tnareport.assignment.fields.turbine import KINDS
from tnareport.assignment.files.decoding import decode
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.overlay import as_yaml, overlaid, switched_on, without
from tnareport.assignment.files.pins import is_pin
from tnareport.assignment.files.reader import beside, contents_of, parse
from tnareport.assignment.files.validation import Companion, Parsed
from tnareport.assignment.files.writer import as_typed
from tnareport.assignment.files.yaml_tree import Node, Pairs, outline
from tnareport.calc.record import Record
from tnareport.calc.value import Value
from tnareport.course.issuing.field_names import meant
from tnareport.design.typical import with_typical
from tnareport.errors import InputError, Problem, locating, place_of
from tnareport.method.engine import mass_flows
from tnareport.pipeline import BASE
from tnareport.readback.inputs import input_of, note_at

DRAWN = "# Жребий: "  # the line that `variants` adds
_SETTLED = "# Основа вариантов. Следуют за расходом и давлением в камере: "
_USUAL = """\
format: 1
parts: [магистрали, насос окислителя, насос горючего, турбина]
engine: {thrust: 300 кН, chamber_pressure: 8 МПа}
oxidizer: {fluid: кислород, tank_pressure: 450 кПа}
fuel: {fluid: керосин, tank_pressure: 300 кПа}
"""
_PERSONAL = "title.student", "title.variant", "note.paragraphs", "note.sources", "handout"
_FOLLOWS = {"turbine.mass_flow": "flow", "fuel_line.gas_generator_flow": "flow", "turbine.pressure": "pressure"}
_BY_LINES = re.compile(r"\w+_pump\.(inlet_pressure|outlet_pressure|pressure_factor)|turbine\.(mass_flow|pressure)")
_DOWN = Context(3, ROUND_DOWN)  # or the turbine's gas might exceed the propellants' flow
_ALL, _NONE = ("all", "все"), ("none", "нет")
_HOW_TO_FIX = "если что-то из этого задаёте вы, закрепите: отметкой на странице или ключом --fix"


class Choice(NamedTuple):
    """A value of the project that the variants do not get as it stands, unless it is fixed."""

    path: str
    text: str
    fate: str  # «decision», «computed» or «follows»

    @property
    def name(self) -> str:
        return field_name(self.path)


@dataclass(frozen=True)
class Base:
    """It need not be a whole input: a table may give the rest."""

    name: str  # as messages call it
    data: bytes
    companions: Mapping[str, bytes] = field(default_factory=dict)
    path: Path | None = None  # of the file that it came from
    is_own: bool = True  # and not the program's
    rewritten: bool = False  # so its lines are not those of that file
    notices: tuple[Problem, ...] = ()

    @property
    def is_settled(self) -> bool:
        """Whether it was made a base before, so that whatever it states is meant."""
        return any(line.startswith((DRAWN, _SETTLED)) for line in decode(self.data).splitlines())

    @property
    def following(self) -> list[str]:
        marks = (line for line in decode(self.data).splitlines() if line.startswith(_SETTLED))
        return [path for path in re.findall(r"[a-z_.]+", next(marks, "")) if path in _FOLLOWS]

    @cached_property
    def file(self) -> InputFile:
        return self._parsed({})

    @cached_property
    def is_whole(self) -> bool:
        try:
            return bool(self.file)
        except InputError:
            return False

    def variant(self, row: Mapping[str, str]) -> InputFile:
        """The input of one variant: the texts of its row, by field path, laid over the base."""
        file, following = self._parsed(row), [path for path in self.following if not row.get(path)]
        if not following:
            return file
        before, now, stated = _drivers(self.file.assignment), _drivers(file.assignment), _stated(self)[1]
        scaled = {}
        for path in following:
            value, driver = stated.get(path), _FOLLOWS[path]
            if isinstance(value, Value) and before[driver] and now[driver] != before[driver]:
                number = value / value.symbol.unit.scale * now[driver] / before[driver]
                digits = _DOWN.create_decimal(f"{number:.9g}")
                scaled[path] = value.symbol.unit.after(typed(float(digits)))
        return self._parsed({**row, **scaled})

    def _parsed(self, row: Mapping[str, str]) -> InputFile:
        try:
            return parse(self.data, self.name, self.companions.__getitem__, row)
        except InputError as error:
            raise InputError(replace(p, line=None) if self.rewritten else p for p in error.problems) from None


USUAL = Base(BASE, _USUAL.encode(), is_own=False)


def base_at(path: Path) -> Base:
    """The project in an input, a note or a handout."""
    if note := note_at(path):
        file = input_of(note, str(path))
        return Base(str(path), file.data, file.companions, path, rewritten=True)
    with locating(file=str(path)):
        base = Base(str(path), contents_of(path), path=path)
    return replace(base, companions=_stated(base, partial(beside, path.parent))[1].companions)


def templates_at(folder: Path | None) -> dict[str, str]:
    from tnareport.render.overrides import packed  # Jinja is slow to import

    return packed(folder) if folder else {}


def parts_of(base: Base) -> list[str]:
    stated = _stated(base)[1]
    return list(stated.get("parts") or (p for p in PARTS if p.endswith("_pump") or stated.has(SECTIONS[p][0])))


def asks_for_tanks(parts: Sequence[str]) -> bool:
    """Chapter 1 alone has the tanks' pressures for its answer (§1.3.6), unless a department's base gives them."""
    return _parts(parts) == ["lines"]


def choices(base: Base, parts: Sequence[str] = ()) -> list[Choice]:
    """What the instructor may fix, if the variants have these parts."""
    parts, found = _parts(parts) or parts_of(base), []
    for path, value in _stated(base)[1].values.items():
        top = path.partition(".")[0]
        if not (isinstance(value, Value) or (path == "turbine.kind" and value)) or top in _idle(parts):
            continue
        text = as_typed(value) if isinstance(value, Value) else KINDS[value][0]
        if path == "turbine.pressure_ratio" or ("lines" in parts and _BY_LINES.fullmatch(path)):
            found.append(Choice(path, text, "computed"))
        elif path in _FOLLOWS and base.is_whole:  # or else there is nothing to scale it from
            found.append(Choice(path, text, "follows"))
        elif re.fullmatch(r"engine|\w+_pump|turbine", top) and not is_assigned(path):
            found.append(Choice(path, text, "decision"))
    return found


def fixed_in(base: Base, parts: Sequence[str] = ()) -> list[str]:
    """What counts as fixed until the instructor says otherwise."""
    following = base.following
    return [each.path for each in choices(base, parts) if each.path not in following] if base.is_settled else []


def settled(
    base: Base,
    *,
    parts: Sequence[str] = (),
    fixed: Sequence[str] | None = None,
    templates: Mapping[str, str] = {},
    title: Mapping[str, str] = {},
) -> Base:
    """The project as a base. `fixed` are fields or sections, by path or by name, or «все», or «нет»."""
    if base.is_settled and fixed is None and not (parts or templates or title):
        return base
    tree, stated = _stated(base)
    wanted, offered = _parts(parts) or parts_of(base), choices(base, parts)
    kept = {*fixed_in(base, parts)} if fixed is None else {path for n in fixed for path in _named(n, offered, stated)}
    reasons = dict(stated.get("reasons") or ())
    pinned = {path for path, words in reasons.items() if is_pin(words) and not path.startswith("papers.")}
    loose = [each for each in offered if each.path not in kept]
    following = [each for each in loose if each.fate == "follows" and each.path not in pinned]
    gone = {*_PERSONAL, *_idle(wanted), *(pinned - kept), *(each.path for each in loose if each not in following)}
    if not base.is_own and asks_for_tanks(wanted):
        gone |= {f"{side}.tank_pressure" for side in SIDES}

    texts = {f"title.{name}": text for name, text in title.items()}
    texts |= {f"templates.{name}": text for name, text in templates.items()}
    texts |= {
        f"reasons.{path}": words
        for path, words in reasons.items()
        if not is_pin(words) and stated.has(path) and not gone & {path, path.partition(".")[0]}
    }
    if wanted != parts_of(base):
        texts["parts"] = ", ".join(PARTS[part][0] for part in wanted)
    tree = overlaid(without(tree, [*gone, "reasons", *["templates"] * bool(templates)]), texts)
    mark = _SETTLED + (", ".join(each.path for each in following) or "нет")
    notices = (replace(notice, file=base.name) for notice in _notices(loose, following, pinned - kept))
    return replace(base, data=f"{mark}\n{as_yaml(tree)}".encode(), rewritten=True, notices=tuple(notices))


def under_table(
    base: Base | None,
    *,
    parts: Sequence[str] = (),
    fixed: Sequence[str] | None = None,
    templates: Mapping[str, str] = {},
) -> Base | None:
    """The base of `batch`. Its decisions hold until `fixed` says which do, as they did before there was a choice."""
    if base is None:
        return settled(USUAL, parts=parts, templates=templates) if parts or templates else None
    if base.is_settled or fixed is not None:
        return settled(base, parts=parts, fixed=fixed, templates=templates)
    count = sum(each.fate == "decision" for each in choices(base, parts))
    cause = f"решения основы выданы всем вариантам как заданные: {count}"
    notices = [Problem(cause, "чтобы их принимали студенты, добавьте ключ --fix нет", file=base.name)] * bool(count)
    changed = settled(base, parts=parts, fixed=_ALL, templates=templates) if parts or templates else base
    return replace(changed, notices=tuple(notices))


def _notices(loose: Sequence[Choice], following: Sequence[Choice], pinned: set[str]) -> Iterator[Problem]:
    def listed(some: Sequence[Choice]) -> str:
        if len(some) <= 8:
            return "; ".join(each.name[0].lower() + each.name[1:] for each in some)
        places = Counter(place_of(each.path) for each in some)
        return "; ".join(f"{place} — {count}" for place, count in places.items())

    if decisions := [each for each in loose if each.fate == "decision"]:
        yield Problem(f"решения основы не выданы, их примут студенты ({listed(decisions)})", _HOW_TO_FIX)
    if computed := [each for each in loose if each.fate == "computed"]:
        yield Problem(f"зависят от данных варианта и будут найдены заново: {listed(computed)}")
    if following:
        yield Problem(f"меняются пропорционально расходу топлива или давлению в камере: {listed(following)}")
    if others := pinned - {each.path for each in loose}:
        yield Problem(f"справочные и типичные величины будут взяты для каждого варианта заново: {len(others)}")


def _stated(base: Base, companion: Companion | None = None) -> tuple[Node, Parsed]:
    """The base's tree and fields. A fault of a field is left for the reader, which meets it in every variant."""
    with locating(file=base.name):
        tree, problems = outline(decode(base.data))
    if problems or not isinstance(tree, Pairs):
        parse(base.data, base.name)  # refuses it in the reader's words
    tree, stated = switched_on(tree, Assignment), Parsed(companion or base.companions.__getitem__)
    stated.read(without(tree, ["format"]), SectionSpec("задание", Assignment), "")
    return tree, stated


def _parts(names: Sequence[str]) -> list[str]:
    if unknown := [name for name in names if not option_spelt(name, PARTS)]:
        listed = ", ".join(spellings[0] for spellings in PARTS.values())
        raise refusal(f"нет такой части проекта: {shown(unknown[0])}", f"выберите из: {listed}")
    return [part for part in PARTS if part in {option_spelt(name, PARTS) for name in names}]


def _idle(parts: Sequence[str]) -> list[str]:
    """The sections and the propellants' properties that these parts have no use for."""
    sides = [side for side in SIDES if not {"lines", f"{side}_pump"} & set(parts)]
    fields = [f"{side}.{name}" for side in sides for name in ("temperature", "tank_pressure", *PROPERTIES)]
    return [*(section for part in PARTS if part not in parts for section in SECTIONS[part]), *fields]


def _named(name: str, offered: Sequence[Choice], stated: Parsed) -> list[str]:
    if fold(name) in map(fold, (*_ALL, *_NONE)):
        return [each.path for each in offered] if fold(name) in map(fold, _ALL) else []
    sections = [part for part, spellings in PARTS.items() if fold(name) in map(fold, spellings)]
    if not (paths := [path for path in sections or meant(name) if stated.has(path)]):
        remedy = "назовите её поле или раздел: «обороты», «oxidizer_pump.stages», «турбина», либо напишите «все»"
        raise refusal(f"в основе не задано то, что нужно закрепить: {shown(name)}", remedy)
    return [each.path for each in offered if any(f"{each.path}.".startswith(f"{path}.") for path in paths)]


def _drivers(given: Assignment) -> dict[str, float]:
    flows = mass_flows(Record(), with_typical(given))
    return {"flow": sum(flows.values()), "pressure": float(given.engine.chamber_pressure or 0)}
