"""Rewrite inputs/records/*.csv: calculated stand-ins for a pump's test records, for inputs/papers.yaml.

python tools/make_synthetic_records.py

Nothing here comes from the package, so that recovering a_OT from these files tests it. The package integrates the
flow from the pressure; here the flow is prescribed, and the pressure follows from the same equation exactly.
"""

from math import cos, pi, sin, tau
from pathlib import Path
from random import Random

FOLDER = Path(__file__).parents[1] / "inputs" / "records"
SEED, RECORDS = 2014, 20
MEAN, DEVIATION = 125.0, 12.0  # of the a_OT that the records are made with
PERIODS, SAMPLES = 4, 32  # samples to a period
FLOW_NOISE, PRESSURE_NOISE = 0.1, 100.0  # kg/s, Pa

# The oxidizer's inducer of inputs/papers.yaml, and its bench.
G, DENSITY, SPEED, ONSET = 9.80665, 1142.0, 300.0, 0.5
DIAMETER, HUB, PITCH = 0.08245, 0.02886, 0.05235
TANK, LENGTH, BORE, LOSS, SENSOR = 0.35e6, 0.8, 0.096, 4.0, 0.1


def record(a_OT: float, random: Random) -> str:
    """In terms of the pipe's velocity w: p = p_tank − ξρw²/2 − ρ·l·dw/dt, where backflow lengthens the pipe."""
    area = pi * BORE**2 / 4
    w_onset = (DIAMETER**2 - HUB**2) / BORE**2 * SPEED * PITCH * ONSET
    middle, swing, frequency = random.uniform(0.5, 0.65), random.uniform(0.25, 0.33), random.uniform(6, 10)
    lines = [
        "# Синтетическая запись: получена расчётом (tools/make_synthetic_records.py), это не измерение",
        f"# Заложенный коэффициент a_ОТ = {a_OT:.2f}".replace(".", ","),
        "Время, мс;Давление, кПа;Расход, кг/с",
    ]
    for i in range(PERIODS * SAMPLES + 1):
        angle = tau * i / SAMPLES
        phi = middle + swing * (sin(angle) + 0.15 * sin(2 * angle))
        acceleration = w_onset * swing * tau * frequency * (cos(angle) + 0.3 * cos(2 * angle))
        length = LENGTH - SENSOR + G * area * a_OT * max(1 - phi, 0) ** 2 / (w_onset**2 / 2)
        pressure = TANK - DENSITY * (LOSS * (phi * w_onset) ** 2 / 2 + length * acceleration)
        pressure += random.gauss(0, PRESSURE_NOISE)
        flow = DENSITY * area * phi * w_onset + random.gauss(0, FLOW_NOISE)
        lines.append(f"{1000 * i / SAMPLES / frequency:.3f};{pressure / 1000:.2f};{flow:.2f}".replace(".", ","))
    return "\n".join(lines) + "\n"


def records() -> dict[str, str]:
    random = Random(SEED)
    return {f"synthetic-{i:02}.csv": record(random.gauss(MEAN, DEVIATION), random) for i in range(1, RECORDS + 1)}


if __name__ == "__main__":
    for name, text in records().items():
        (FOLDER / name).write_text(text, encoding="utf-8-sig", newline="\n")  # the mark tells Excel the encoding
