"""How the note names a propellant and credits its properties."""

from tnareport.assignment.fields.model import Assignment, Fluid
from tnareport.calc.text import Text, joined
from tnareport.calc.value import Origin
from tnareport.note.basis import because
from tnareport.note.writer import Writer
from tnareport.reference import fluids


def propellant_name(fluid: Fluid) -> str:
    propellant = fluids.find(fluid.fluid)
    return propellant.name if propellant else fluid.fluid


def propellants(given: Assignment, capital: bool = False) -> Text:
    """«окислитель — …, горючее — …», or the one that is named."""
    named = {"окислитель": given.oxidizer, "горючее": given.fuel}
    names = {role: propellant_name(fluid) for role, fluid in named.items() if fluid.fluid}
    template = ", ".join(role + " — {}" for role in names)
    return Text(template.capitalize() if capital else template, *names.values())


def pumps_named(given: Assignment) -> str:
    """In the genitive: «обоих насосов», «насоса окислителя»."""
    sides = given.pump_sides
    return "обоих насосов" if sides[1:] else f"насоса {'окислителя' if 'oxidizer' in sides else 'горючего'}"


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
