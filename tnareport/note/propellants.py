"""How the note names a propellant and credits its properties."""

from tnareport.assignment.model import Fluid
from tnareport.calc.text import Text, joined
from tnareport.calc.value import Origin
from tnareport.note.basis import because
from tnareport.note.writer import Writer
from tnareport.reference import fluids


def propellant_name(fluid: Fluid) -> str:
    propellant = fluids.find(fluid.fluid)
    return propellant.name if propellant else fluid.fluid


def properties(w: Writer, role: str, fluid: Fluid) -> Text:
    """A sentence or two: «Горючее — керосин при T = …: плотность …»."""
    values = {
        "плотность": fluid.density,
        "вязкость": fluid.viscosity,
        "давление насыщенных паров": fluid.vapor_pressure,
    }
    looked_up = {name: value for name, value in values.items() if value.origin is Origin.REFERENCE}
    credit: Text | str = ""
    if looked_up:
        which = "" if len(looked_up) == len(values) else f" ({', '.join(looked_up)})"
        remark = next(iter(looked_up.values())).remark or ""
        credit = Text(" Использованы справочные данные{}: {}.", which, remark)
    # The viscosity goes without its letter, which the sections give to discharge coefficients.
    listed = joined(
        [
            Text("{} {}{}" if v is fluid.viscosity else "{} {=}{}", name, v, "" if name in looked_up else because(w, v))
            for name, v in values.items()
        ]
    )
    if fluid.viscosity.origin is Origin.GIVEN:
        credit = Text(" Вязкость в задание не входит и принята.{}", credit)
    return Text("{} — {} при температуре {=}: {}.{}", role, propellant_name(fluid), fluid.temperature, listed, credit)
