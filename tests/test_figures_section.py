"""The pumps' sections, channels, forces and sheets: true to the record, and readable for any design."""

from io import BytesIO
from itertools import pairwise
from math import dist, hypot, pi

import pdfplumber
import pytest
from drawing_checks import assert_fits, assert_labels_apart, assert_labels_off_lines, assert_sound, labels, texts

from tnareport.calc.spans import plain
from tnareport.calc.text import Text
from tnareport.figures import pen
from tnareport.figures.drafting.draughtsman import draft, hatching
from tnareport.figures.section import channel_law, meridional_section, rotor_forces
from tnareport.figures.section.channel import channel
from tnareport.figures.section.geometry import section
from tnareport.figures.sheets import pump_sheets
from tnareport.method.pump.symbols import S
from tnareport.note.blocks import Document, Extent, Frame
from tnareport.note.drawings import write_drawings
from tnareport.note.writer import Writer
from tnareport.render.pdf import pdf
from tnareport.typeface import POINT

OX, FUEL = "oxidizer_pump.", "fuel_pump."
SWIRLS = {OX + "impeller.swirl": "0.3", FUEL + "impeller.swirl": "0.3"}
HYDROGEN = {"fuel.fluid": "водород", "fuel.temperature": "20 К", "engine.mixture_ratio": "6"}
KEROSENE = {"fuel.fluid": "керосин", "fuel.temperature": "293 К", "engine.mixture_ratio": "2.6"}
DESIGNS = {
    "kerolox": ("kerolox", {}),
    "hydrolox": ("hydrolox", {}),
    "narrow throat, edge along the axis": (
        "kerolox",
        {**SWIRLS, OX + "impeller.throat_contraction": "1.6", FUEL + "impeller.edge_position": "1"},
    ),
    "wide inlet, seals far apart": (
        "kerolox",
        {
            **SWIRLS,
            OX + "impeller.inlet_contraction": "0.35",
            FUEL + "seals.front_radius": "65 мм",
            FUEL + "seals.rear_radius": "25 мм",
        },
    ),
    "seal inside the throat, thick shaft": (
        "kerolox",
        {OX + "seals.front_radius": "38 мм", OX + "inducer.blades": "4", FUEL + "shaft_radius": "30 мм"},
    ),
    **{
        f"{name}, {thrust} kN": (
            "assignment",
            {**fuel, "engine.thrust": f"{thrust} кН", "engine.chamber_pressure": f"{pressure} МПа"},
        )
        for name, fuel in (("hydrogen", HYDROGEN), ("kerosene", KEROSENE))
        for thrust, pressure in ((30, 15), (2000, 5))
    },
}


@pytest.fixture(scope="module", params=DESIGNS)
def design(request, vary):
    return vary(*DESIGNS[request.param])


def recorded(pump):
    """What each dimension must be, in millimetres."""
    steps, seals, balance = pump.steps, pump.given.seals, pump.hydraulics.balance
    metres = {
        "d_{вт}": steps[S.d_hub],
        "D_ш": steps[S.D_sh],
        "D_ш = D_0": steps[S.D_0],
        "D_0": steps[S.D_0],
        "D_1": steps[S.D_1],
        "D_2": steps[S.D_2],
        "b_1": steps[S.b_1],
        "b_2": steps[S.b_2],
        "L_ш": steps[S.L_sh],
        "L_y": seals.length,
        "δ_y": seals.gap,
        "2r_в": 2 * pump.given.shaft_radius,
        "2r_{2имп}": 2 * steps[S.r_seal],
        "2r_{y1}": 2 * seals.front_radius,
        **({"2r_{y2}": 2 * balance.rear.r_y, "": seals.holes.diameter} if balance else {}),
    }
    return {symbol: 1000 * value for symbol, value in metres.items()}


def distance_to(point, wall):
    def to_segment(a, b):
        along = sum((p - u) * (v - u) for p, u, v in zip(point, a, b, strict=True)) / (dist(a, b) ** 2 or 1)
        return dist(point, pen.between(a, b, min(max(along, 0), 1)))

    return min(to_segment(a, b) for a, b in pairwise(wall))


def test_dimensions_say_and_measure_what_the_record_holds(design):
    for pump in design.pumps:
        expected, dimensions = recorded(pump), section(pump, widen=False).view.dimensions
        assert {"d_{вт}", "D_1", "D_2", "b_1", "b_2", "L_ш", "L_y", "δ_y", "2r_в"} <= {d.symbol for d in dimensions}
        for size in dimensions:
            dx, dy = (abs(a - b) for a, b in zip(size.start, size.end, strict=True))
            measured = {"here": hypot(dx, dy), "top": dx, "left": dy, "right": dy}[size.side]
            assert measured == pytest.approx(expected[size.symbol]), size
            assert float(size.text.removeprefix(size.prefix).replace(",", ".")) == pytest.approx(measured, abs=0.0501)


def test_the_channel_carries_the_impellers_flow_from_throat_to_rim(design):
    for pump in design.pumps:
        passage, steps = channel(pump), pump.steps
        for station in passage.stations:
            assert 2 * pi * station.centre[1] * station.b * 1e-6 * station.v_m == pytest.approx(steps[S.Q_k])
        assert passage.shroud[0][1] == pytest.approx(500 * steps[S.D_0])
        assert passage.hub[0][1] == pytest.approx(500 * steps[S.d_hub])
        assert passage.edge.centre[1] == pytest.approx(500 * steps[S.D_1])
        assert dist(passage.shroud[-1], passage.hub[-1]) == pytest.approx(1000 * steps[S.b_2])


def test_both_walls_touch_every_circle(project):
    for pump in project.pumps:
        passage = channel(pump)
        for station in passage.stations:
            for wall in passage.shroud, passage.hub:
                assert distance_to(station.centre, wall) == pytest.approx(station.b / 2, rel=0.01)


def test_the_figures_fit_and_no_label_is_crossed(design):
    assert_sound(channel_law(design.pumps))
    for pump in design.pumps:
        drawings = [meridional_section(pump), *([rotor_forces(pump)] if pump.hydraulics.balance else [])]
        for drawing in drawings:
            assert_sound(drawing)
            assert_fits(drawing, height=135)
            assert_labels_off_lines(drawing)


def test_the_figure_has_the_scale_that_its_legend_states(project):
    for pump in project.pumps:
        drawing = meridional_section(pump)
        paper, real = (float(x.replace(",", ".")) for x in plain(drawing.legend).split()[-1].split(":"))
        lines = [shape.points for shape in drawing.shapes if len(getattr(shape, "points", ())) == 2]
        longest_upright = max(dist(a, b) for a, b in lines if a[0] == pytest.approx(b[0]))
        assert longest_upright == pytest.approx(1000 * pump.steps[S.D_2] * paper / real)


def test_two_entries_are_drawn_as_two(hydrolox):
    def blades(pump):
        width = pytest.approx(1000 * pump.steps[S.b_2])
        return sum(len(line.points) == 2 and dist(*line.points) == width for line in section(pump).view.lines)

    assert (blades(hydrolox.oxidizer_pump), blades(hydrolox.fuel_pump)) == (4, 2)  # trailing edges, in both halves


def test_the_legend_says_where_the_drawing_departs_from_the_design(hydrolox, vary):
    assert "первая ступень из 3" in plain(meridional_section(hydrolox.fuel_pump).legend)
    oxidizer, fuel = vary(*DESIGNS["seal inside the throat, thick shaft"]).pumps
    assert "не охватывает горловину" in plain(meridional_section(oxidizer).legend)
    assert "2r_{y1}" not in [size.symbol for size in section(oxidizer).view.dimensions]
    assert "не помещаются" in plain(meridional_section(fuel).legend)


def test_every_force_is_shown_with_its_value(kerolox):
    pump = kerolox.oxidizer_pump
    shown = texts(rotor_forces(pump))
    for symbol in S.force_1, S.force_2, S.force_3, S.force_4, S.force_5, S.force_6, S.F_z:
        assert " ".join(str(Text("{=}", pump.steps[symbol])).split()) in shown


def test_hatching_covers_a_concave_part_and_nothing_else():
    u_shape = [(0, 0), (30, 0), (30, 20), (20, 20), (20, 10), (10, 10), (10, 20), (0, 20)]
    assert 0.1 * sum(dist(*stroke) for stroke in hatching(u_shape, 45, 0.1)) == pytest.approx(500, rel=0.005)


def test_dimension_lines_are_to_scale_on_paper(kerolox):
    for placed in draft(section(kerolox.fuel_pump, widen=False).view, 0.5).dimensions:
        assert dist(*placed.line) == pytest.approx(placed.dimension.value / 2)


def test_sheets_are_standard_and_readable(design):
    papers = {"А3": (420, 297), "А2": (594, 420), "А1": (841, 594)}
    for sheet in pump_sheets(design):
        assert (sheet.drawing.width, sheet.drawing.height) == papers[sheet.paper]
        assert sheet.scale in (4, 2.5, 2, 1, 1 / 2, 1 / 2.5, 1 / 4)
        assert_fits(sheet.drawing, *papers[sheet.paper])
        assert_labels_apart(sheet.drawing)
        assert_labels_off_lines(sheet.drawing)


def test_the_worked_cases_are_drawn_full_size_on_the_smallest_sheet(project):
    assert [(sheet.paper, sheet.scale) for sheet in pump_sheets(project)] == [("А3", 1)] * 2


def test_long_names_stay_in_the_title_block(vary):
    student = "Константинопольская-Преображенская <b>К. К.</b>"
    changes = {"title.student": student, "title.designation": "Ш" * 40, "title.group": "Щ" * 40}
    drawing = pump_sheets(vary("kerolox", changes))[0].drawing
    (name,) = (label for label in labels(drawing) if plain(label.text) == student)
    assert pen.Box(247, 30, 270, 35).holds(pen.box(name))  # the cell of ГОСТ 2.104 on an А3 sheet
    assert texts(drawing).count("Ш" * 40 + ".01 ТЧ") + texts(drawing).count("ТЧ") == 2
    assert_labels_apart(drawing)
    assert_labels_off_lines(drawing)


@pytest.mark.parametrize("is_draft", [False, True], ids=["archival", "draft"])
def test_a_sheet_is_a_page_of_its_own_at_its_true_scale(kerolox, is_draft):
    w = Writer(kerolox.record, kerolox.given, ["drawings"])
    w.blocks.append(Extent("Всего ", " с.", ""))
    w.appendix("drawings", "Чертежи")
    write_drawings(w, kerolox)
    document = Document("Записка", "", tuple(w.blocks), frame=Frame("КП ПЗ", "Записка"))
    with pdfplumber.open(BytesIO(pdf(document, [], draft=is_draft))) as file:
        millimetres = [(round(page.width * POINT), round(page.height * POINT)) for page in file.pages]
        assert millimetres == [(210, 297)] * 2 + [(420, 297)] * 2
        assert "Всего 4 с." in file.pages[0].extract_text()
        for pump, page in zip(kerolox.pumps, file.pages[2:], strict=True):
            assert "ПЗ" not in page.extract_text()
            uprights = [edge["height"] * POINT for edge in page.edges if edge["orientation"] == "v"]
            for length in 287, 1000 * pump.steps[S.D_2], 1000 * pump.steps[S.D_1]:  # the frame and two dimensions
                assert pytest.approx(length, abs=0.05) in uprights
