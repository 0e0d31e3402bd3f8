"""A pump's views, and the values that their dimensions must show."""

from tnareport.figures.sheets import views
from tnareport.method.pump.symbols import S


def recorded(pump):
    """The value behind each dimension, by the dimension's symbol, and how many times the dimension holds it."""
    steps, given, balance = pump.steps, pump.given, pump.hydraulics.balance
    gland, seals = given.shaft_seal, given.seals
    sizes = [steps[symbol] for symbol in (S.d_hub, S.D_sh, S.D_0, S.D_1, S.D_2, S.b_1, S.b_2, S.L_sh)]
    sizes += seals.length, seals.gap, given.disc_gap, pump.shaft.d_neck
    sizes += gland.smooth_gap, gland.disc_thickness, gland.vane_height, gland.vane_gap
    radii = [given.shaft_radius, steps[S.r_seal], seals.front_radius, *([balance.rear.r_y] if balance else [])]
    return {size.symbol.markup: (size, 1) for size in sizes} | {f"2{r.symbol.markup}": (r, 2) for r in radii}


def all_views(machine, widen=False):
    found = views(machine, widen)
    return [found.view, *(aside.view for aside in found.asides)]
