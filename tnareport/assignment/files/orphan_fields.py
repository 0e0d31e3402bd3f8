"""A field switched on under a section that is still commented out, which YAML would give to the section above."""

import re
from collections.abc import Iterator

from tnareport.assignment.fields.declaration import ListSpec, SectionSpec, specs
from tnareport.assignment.fields.model import Assignment
from tnareport.errors import Problem

_KEY = re.compile(r"( *)(#?)((?:- )?)([a-z_]+): *(.*)")


def orphans(text: str) -> Iterator[Problem]:
    """One problem for each such section. Only sections of the model count, so other remarks are free."""
    above: list[tuple[int, type | None, Problem | None]] = [(-1, Assignment, None)]
    for number, line in enumerate(text.splitlines(), 1):
        if not (match := _KEY.fullmatch(line.rstrip().replace("\t", "  "))):
            continue
        margin, off, dash, name, rest = match.groups()
        depth = len(margin + dash)
        while above[-1][0] >= depth:
            above.pop()
        parent, model, problem = above[-1]
        spec = specs(model).get(name) if model else None
        if spec and problem and not off:
            yield problem
            above[-1] = parent, model, None
        inner = spec.item if isinstance(spec, ListSpec) else spec
        if isinstance(inner, SectionSpec) and rest[:1] in ("", "#"):
            cause = f"раздел {name} выключен знаком «#», а поля под ним включены и попали бы в другой раздел"
            problem = Problem(cause, f"уберите «#» перед «{name}:» или поставьте его перед этими полями", line=number)
            above.append((depth, inner.model, problem if off else None))
        elif not off:
            above.append((depth, None, None))
