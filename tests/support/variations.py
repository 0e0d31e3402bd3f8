"""Changes to the kerolox case that several modules make, and what its note takes from the book."""

FROM_CHARTS = {
    "fuel_line.tee": None,
    "fuel_line.suction.fittings.1.xi": None,
    "fuel_line.suction.fittings.2.xi": None,
    "fuel_line.discharge.fittings.2.xi": None,
    "fuel_line.discharge.fittings.3.xi": None,
    "fuel_line.injector.density": None,
    "fuel_line.injector.velocity_coefficient": None,
    "fuel_line.injector.contraction_coefficient": None,
}
WIDE = {"oxidizer_pump.seals.front_radius": 62, "oxidizer_pump.seals.rear_radius": 62}
# Rows of the book's tables; a row of two quantities there is two rows here.
PUMP_TABLES = {"2.1": 16, "2.2": 15, "2.3": 11, "2.4": 14, "2.5": 17, "2.6": 13, "2.7": 18, "2.8": 13}
