"""The DXF files, read back as a CAD program would."""

import os
import subprocess
import sys
from io import StringIO

import ezdxf
import pytest
from conftest import CASES
from test_figures_section import recorded

from tnareport.figures.drafting.forms import signer
from tnareport.render.dxf import dxf


@pytest.fixture(scope="module")
def files(project):
    return [(pump, ezdxf.read(StringIO(dxf(pump).decode()))) for pump in project.pumps]


def test_the_file_is_sound_and_in_millimetres(files):
    for _, file in files:
        audit = file.audit()
        assert not audit.errors and not audit.fixes
        assert file.header["$INSUNITS"] == 4


def test_dimensions_measure_what_the_record_holds(files):
    for pump, file in files:
        expected = recorded(pump)
        del expected["D_0"], expected["D_ш"]  # one dimension stands for both in the worked cases
        dimensions = file.modelspace().query("DIMENSION")
        assert sorted(d.get_measurement() for d in dimensions) == pytest.approx(sorted(expected.values()))
        for dimension in dimensions:
            assert dimension.dxf.text.endswith("<>")
            (text,) = dimension.get_geometry_block().query("MTEXT")
            printed = text.text.removeprefix(dimension.dxf.text.removesuffix("<>"))
            assert float(printed.replace(",", ".")) == pytest.approx(dimension.get_measurement(), abs=0.0501)


def test_the_impeller_is_full_size_on_its_own_layer(files):
    for pump, file in files:
        outlines = file.modelspace().query('LWPOLYLINE[layer=="Колесо"]')
        heights = [y for outline in outlines for _, y in outline.get_points("xy")]
        assert max(heights) - min(heights) == pytest.approx(1000 * pump.hydraulics.wheel.D_2)


def test_layers_hatches_and_russian_text(files):
    for _, file in files:
        space = file.modelspace()
        used = {entity.dxf.layer for entity in space}
        assert used == {
            "Шнек",
            "Колесо",
            "Корпус",
            "Вал",
            "Импеллер",
            "Осевые линии",
            "Штриховка",
            "Размеры",
            "Надписи",
        }
        assert all(name in file.layers for name in used)
        assert {hatch.dxf.pattern_name for hatch in space.query("HATCH")} == {"ANSI31"}
        assert "показаны условно" in " ".join(text.dxf.text for text in space.query("TEXT"))


def test_the_command_writes_the_same_bytes_in_another_process(kerolox, tmp_path):
    command = [sys.executable, "-m", "tnareport", "build", CASES / "kerolox.yaml", "--format", "dxf", "-o", tmp_path]
    subprocess.run(command, check=True, capture_output=True, env={**os.environ, "PYTHONHASHSEED": "7"})
    assert (tmp_path / "oxidizer_pump.dxf").read_bytes() == dxf(kerolox.oxidizer_pump)
    assert (tmp_path / "fuel_pump.dxf").read_bytes() == dxf(kerolox.fuel_pump)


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
