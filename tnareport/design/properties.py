"""A propellant's properties, from the tables wherever the input does not give them."""

from tnareport.assignment.fields.declaration import OPEN, fill
from tnareport.assignment.fields.model import PROPERTIES, Fluid
from tnareport.calc.text import Text
from tnareport.calc.value import Origin
from tnareport.errors import NoSolution
from tnareport.reference import fluids


def with_properties(fluid: Fluid, path: str) -> Fluid:
    propellant = fluids.find(fluid.fluid)
    if propellant is None:  # the reader accepts an unknown name only with all its properties
        return fluid
    why = Text("обычная температура компонента в баке")
    fluid = fill(fluid, path, "temperature", propellant.usual_temperature, why, Origin.ASSUMED)
    if all(getattr(fluid, name) is not OPEN for name in PROPERTIES):
        return fluid
    try:
        liquid = fluids.saturated(propellant, fluid.temperature)
    except fluids.OutOfTable as error:
        remedy = f"проверьте температуру или задайте {', '.join(PROPERTIES)} в разделе {path}"
        raise NoSolution(
            "engine", "свойства компонента", str(error).rstrip("."), remedy, (f"{path}.temperature",)
        ) from None
    why = Text("{} {}", propellant.credit, propellant.source)
    for name in PROPERTIES:
        fluid = fill(fluid, path, name, getattr(liquid, name), why, Origin.REFERENCE)
    return fluid
