"""What `tnareport build` prints when it is done."""

from pathlib import Path

from tnareport.calc.text import Text
from tnareport.errors import SCOPES
from tnareport.method.project import Project


def summary(project: Project, written: list[Path]) -> str:
    record = project.record
    lines = [str(Text("Частота вращения: {=}", project.given.engine.shaft_speed))]
    for pump in project.pumps:
        results = pump.hydraulics.wheel.D_2, pump.sizing.n_s, pump.powers.N, pump.powers.eta
        lines.append(str(Text("{}: {=}; {=}; {=}; {=}", SCOPES[pump.steps.scope].capitalize(), *results)))
    if turbine := project.turbine:
        results = turbine.nozzle.D, turbine.demand.pi_t, turbine.power.N, turbine.power.eta
        lines.append(str(Text("Турбина: {=}; {=}; {=}; {=}", *results)))

    unmet = [check for check in record.checks if not check.passed]
    lines += ["", f"Выполнено условий: {len(record.checks) - len(unmet)} из {len(record.checks)}."]
    for check in unmet:
        lines.append(f"НЕ ВЫПОЛНЕНО ({SCOPES[check.scope]}): {check.condition}. Получено: {check.finding}.")
        lines.append(f"  Что сделать: {check.remedy}.")
    lines += [f"Предупреждение ({SCOPES[warning.scope]}): {warning.message}." for warning in record.warnings]
    return "\n".join([*lines, "", "Записаны файлы:", *(f"  {path}" for path in written)])
