"""The DXF files, read back as a CAD program would."""

import os
import subprocess
import sys
from io import StringIO
from math import radians

import ezdxf
import pytest
from places import CASES
from pump_views import all_views, recorded

from tnareport.figures.drafting.forms import signer
from tnareport.figures.sheets import machines
from tnareport.render.dxf import dxf

LAYERS = {"Шнек", "Колесо", "Корпус", "Вал", "Импеллер", "Осевые линии", "Штриховка", "Размеры", "Надписи"}


@pytest.fixture(scope="module")
def drawings(project):
    return [(machine, ezdxf.read(StringIO(dxf(machine).decode()))) for machine in machines(project)]


@pytest.fixture(scope="module")
def files(drawings):
    """The pumps'."""
    return drawings[:2]


@pytest.mark.quick
def test_the_file_is_sound_and_in_millimetres(drawings):
    for _, file in drawings:
        audit = file.audit()
        assert not audit.errors and not audit.fixes
        assert file.header["$INSUNITS"] == 4


def measurements(file):
    return [d.get_measurement() for d in file.modelspace().query("DIMENSION") if d.dimtype == d.LINEAR]


def test_dimensions_measure_what_the_record_holds(drawings):
    *pumps, (turbine, file) = drawings
    for value in turbine.nozzle.D, turbine.nozzle.height, turbine.rotor.height, turbine.rotor.D_tip:
        assert pytest.approx(1000 * value) in measurements(file)
    for pump, file in pumps:
        for value, times in recorded(pump).values():
            assert pytest.approx(1000 * times * value) in measurements(file)
        (cone,) = (d for d in file.modelspace().query("DIMENSION") if d.dimtype == d.ANGULAR)
        assert radians(cone.get_measurement()) == pytest.approx(pump.given.volute.cone_angle)


def test_dimensions_read_as_on_the_sheet(drawings):
    for machine, file in drawings:
        space = file.modelspace()
        shown = [text.text for d in space.query("DIMENSION") for text in d.get_geometry_block().query("MTEXT")]
        shown += (text.dxf.text for text in space.query('TEXT[layer=="Размеры"]'))
        expected = [size.text for view in all_views(machine) for size in view.dimensions]
        assert sorted(text.replace("%%c", "Ø") for text in shown if text.strip()) == sorted(expected)


def test_librecad_finds_a_font_with_cyrillic_and_the_dimensions_settings(drawings):
    for _, file in drawings:
        assert {text.dxf.style for text in file.modelspace().query("TEXT")} == {"unicode"} == {file.header["$DIMTXSTY"]}
        assert file.header["$DIMTXT"] == 3.5


def test_the_impeller_is_full_size_on_its_own_layer(files):
    for pump, file in files:
        outlines = file.modelspace().query('LWPOLYLINE[layer=="Колесо"]')
        heights = [[y for _, y in outline.get_points("xy")] for outline in outlines]
        assert max(map(max, heights)) == pytest.approx(500 * pump.hydraulics.wheel.D_2)


def test_layers_hatches_and_russian_text(files):
    for _, file in files:
        space = file.modelspace()
        used = {entity.dxf.layer for entity in space}
        assert used == LAYERS
        assert all(name in file.layers for name in used)
        assert {hatch.dxf.pattern_name for hatch in space.query("HATCH")} == {"ANSI31"}
        assert "показаны условно" in " ".join(text.dxf.text for text in space.query("TEXT"))


def test_the_command_writes_the_same_bytes_in_another_process(kerolox, tmp_path):
    command = [sys.executable, "-m", "tnareport", "build", CASES / "kerolox.yaml", "--format", "dxf", "-o", tmp_path]
    subprocess.run(command, check=True, capture_output=True, env={**os.environ, "PYTHONHASHSEED": "7"})
    assert (tmp_path / "oxidizer_pump.dxf").read_bytes() == dxf(kerolox.oxidizer_pump)
    assert (tmp_path / "fuel_pump.dxf").read_bytes() == dxf(kerolox.fuel_pump)
    assert (tmp_path / "turbine.dxf").read_bytes() == dxf(kerolox.turbine)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("д-р техн. наук, профессор Преображенский Филипп Филиппович", "Преображенский Ф. Ф."),
        ("Петрова Анна Ильинична", "Петрова А. И."),
        ("Нгуен Ван Тхань Хоанг Минь", "Нгуен Ван Тхань Хоанг Минь"),
        ("доц. Иванов И. И.", "доц. Иванов И. И."),
    ],
)
def test_a_long_name_is_shortened_for_the_title_block(typed, printed):
    assert signer(typed) == printed
