"""A pump's meridional section as a small figure, for the browser page."""

from tnareport.calc.text import Text, joined, plural
from tnareport.figures.drafting.draughtsman import figure
from tnareport.figures.drawing import Drawing
from tnareport.figures.section.geometry import CONVENTIONAL, section
from tnareport.method.pump.calculation import PumpDesign


def meridional_section(pump: PumpDesign) -> Drawing:
    found = section(pump, complete=False)
    blades = plural(round(pump.given.inducer.blades), "лопасть", "лопасти", "лопастей")
    details = {
        "шнек": Text(" ({}, шаг от {} до {})", blades, pump.blades.S_1, pump.blades.S_2),
        "центробежное колесо": Text(
            " ({})", plural(round(pump.given.impeller.blades), "лопасть", "лопасти", "лопастей")
        ),
    }
    names = [Text("{}\u00a0— {}{}", number, name, details.get(name, "")) for number, name in enumerate(found.names, 1)]
    return figure(
        found.view,
        joined(
            [joined([*names], "; "), *found.remarks, f"{CONVENTIONAL}, зазоры увеличены", "Размеры в миллиметрах"], ". "
        ),
    )
