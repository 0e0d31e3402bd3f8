"""Which inputs the book calls the assignment's (§1.2, §2.1 with table 2.1, §3.1). The rest are the student's."""

import re

_ASSIGNED = re.compile(
    r"engine\.(thrust|chamber_pressure|specific_impulse|mixture_ratio)"
    r"|(oxidizer|fuel)\.(fluid|temperature|tank_pressure|mass_flow|density|vapor_pressure)"
    r"|\w+_pump\.(inlet_pressure|outlet_pressure|pressure_factor|axial_force)"
    r"|\w+_line\.(?!tee\.|injector\.(density|viscosity|\w+_coefficient)|.*\.xi$).*"
    r"|turbine\.(mass_flow|temperature|pressure|pressure_ratio|adiabatic_index|gas_constant)"
)


def is_assigned(path: str) -> bool:
    return bool(_ASSIGNED.fullmatch(path))
