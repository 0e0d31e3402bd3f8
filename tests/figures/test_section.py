"""The sections, sheets, channels and forces: true to the record, and readable for any design."""

from io import BytesIO
from itertools import pairwise
from math import atan, dist, hypot, pi
from types import SimpleNamespace

import pdfplumber
import pytest
from drawing_checks import assert_fits, assert_labels_apart, assert_labels_off_lines, assert_sound, labels, texts
from pump_views import all_views, recorded

from tnareport.calc.printing import measure
from tnareport.calc.spans import plain
from tnareport.calc.text import Text
from tnareport.figures import pen
from tnareport.figures.drafting.draughtsman import draft, hatching
from tnareport.figures.drafting.paper import LETTERING
from tnareport.figures.section.channel import channel
from tnareport.figures.section.channel_construction import channel_law
from tnareport.figures.section.forces import rotor_forces
from tnareport.figures.section.geometry import section
from tnareport.figures.section.meridional import meridional_section
from tnareport.figures.sheets import machines, sheets, views
from tnareport.figures.turbine.section import flow_section
from tnareport.method.pump.symbols import S
from tnareport.note.blocks import Document, Extent, Frame
from tnareport.note.drawings import write_drawings
from tnareport.note.writer import Writer
from tnareport.render.pdf import pdf
from tnareport.typeface import POINT

OX, FUEL = "oxidizer_pump.", "fuel_pump."
SCALES = 10, 5, 4, 2.5, 2, 1, 1 / 2, 1 / 2.5, 1 / 4, 1 / 5, 1 / 10, 1 / 15, 1 / 20  # ГОСТ 2.302
SWIRLS = {OX + "impeller.swirl": "0.3", FUEL + "impeller.swirl": "0.3"}
HYDROGEN = {"fuel.fluid": "водород", "fuel.temperature": "20 К", "engine.mixture_ratio": "6"}
KEROSENE = {"fuel.fluid": "керосин", "fuel.temperature": "293 К", "engine.mixture_ratio": "2.6"}
DESIGNS = {
    "kerolox": ("kerolox", {}),
    "hydrolox": ("hydrolox", {}),
    "three turbine stages": ("hydrolox", {"turbine.stages": "3", "turbine.kind": "осевая"}),
    "rounded": ("kerolox", {"method.round_sizes": "true"}),
    "no diffuser": ("kerolox", {OX + "volute.outlet_velocity": "70 м/с"}),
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


def span(size):
    dx, dy = (abs(a - b) for a, b in zip(size.start, size.end, strict=True))
    return {"here": hypot(dx, dy), "top": dx, "bottom": dx, "left": dy, "right": dy}[size.side]


def crosses(first, second):
    def apart(line, ends):
        (x, y), (u, v) = line
        one, other = ((u - x) * (b - y) - (v - y) * (a - x) for a, b in ends)
        return one * other < -1e-6

    return apart(first, second) and apart(second, first)


def distance_to(point, wall):
    def to_segment(a, b):
        along = sum((p - u) * (v - u) for p, u, v in zip(point, a, b, strict=True)) / (dist(a, b) ** 2 or 1)
        return dist(point, pen.between(a, b, min(max(along, 0), 1)))

    return min(to_segment(a, b) for a, b in pairwise(wall))


def test_every_size_is_dimensioned_to_a_tenth_of_the_notes_number(design):
    for pump in design.pumps:
        expected = recorded(pump)
        if pump.given.seals.front_radius <= pump.steps[S.D_0] / 2:
            del expected[f"2{pump.given.seals.front_radius.symbol.markup}"]
        if min(r for _, r in channel(pump).hub) <= 500 * pump.shaft.d_neck:
            assert "не помещается во втулке" in " ".join(views(pump).remarks)
            del expected[pump.shaft.d_neck.symbol.markup]
        elif pump.shaft.d_neck == pytest.approx(2 * pump.given.shaft_radius):  # one diameter is dimensioned once
            del expected[pump.shaft.d_neck.symbol.markup]
        sizes = {name: d for view in all_views(pump) for d in view.dimensions for name in d.symbol.split(" = ") if name}
        assert set(sizes) == set(expected)
        for name, (value, times) in expected.items():
            assert span(sizes[name]) == pytest.approx(1000 * times * value), name
            shown = float(sizes[name].text.removeprefix("Ø").replace(",", "."))
            given = pump.given
            gaps = given.seals.gap, given.disc_gap, given.shaft_seal.smooth_gap, given.shaft_seal.vane_gap
            slack = 1e-9 if any(value is gap for gap in gaps) else 0.05001
            assert shown == pytest.approx(1000 * times * measure(value).value, abs=slack), name


def test_only_a_gap_has_hundredths(design):
    for machine in machines(design):
        for size in (size for view in all_views(machine) for size in view.dimensions):
            assert size.is_gap or size.value < 1 or len(size.digits.partition(",")[2]) < 2, size


def test_no_extension_lines_merge_and_the_neck_is_measured_on_the_neck(design):
    for pump, sheet in zip(design.pumps, sheets(design), strict=False):
        view = views(pump).view
        sizes = [placed.dimension for placed in draft(view, sheet.scale, LETTERING).dimensions]
        for side in "left", "right":
            radii = sorted(sheet.scale * size.value / 2 for size in sizes if size.side == side)
            assert all(outer - inner >= 1 for inner, outer in pairwise(radii)), radii
        for neck in (size for size in sizes if size.symbol == pump.shaft.d_neck.symbol.markup):
            bore = [x for area in view.areas for x, r in area.points if r == pytest.approx(neck.value / 2)]
            assert neck.side == "here" and min(bore) < neck.start[0] < max(bore)


def test_the_shaft_seals_vanes_are_closed_by_a_rim(kerolox):
    for pump in kerolox.pumps:
        seal, disc = pump.given.shaft_seal, all_views(pump)[2].areas[0].points
        rim = [x for x, r in disc if r == pytest.approx(1000 * pump.powers.r_seal)]
        assert max(rim) - min(rim) == pytest.approx(1000 * (seal.disc_thickness + seal.vane_height))


def test_the_diffuser_has_the_computed_areas_and_angle(design):
    for pump in design.pumps:
        sizes = {size.side: span(size) for size in all_views(pump)[1].dimensions}
        throat, outlet = (sizes["left"], sizes["right"])[:: 1 if pump is design.oxidizer_pump else -1]
        assert pi * throat**2 / 4e6 == pytest.approx(pump.steps[S.F_throat])
        assert pi * outlet**2 / 4e6 == pytest.approx(pump.steps[S.F_out])
        if outlet > throat:
            opening = 2 * atan((outlet - throat) / 2 / sizes["top"])
            assert opening == pytest.approx(pump.given.volute.cone_angle)
        else:
            assert "top" not in sizes and "диффузора нет" in " ".join(views(pump).remarks)


@pytest.mark.parametrize(
    ("scope", "sign", "way"), [("oxidizer_pump", 1, "по часовой"), ("fuel_pump", -1, "против часовой")]
)
def test_the_inducer_the_volute_and_the_note_agree_on_the_rotation(kerolox, scope, sign, way):
    pump = getattr(kerolox, scope)
    main, volute, _ = all_views(pump)
    # A left-handed screw, which pumps when turned clockwise, has its near blades rise to the right.
    edges = [leg for line in main.lines if line.part == "Шнек" for leg in pairwise(line.points)]
    slopes = [(v - y) * (u - x) for (x, y), (u, v) in edges if y * v < 0 and x != u]
    assert slopes and all(sign * slope > 0 for slope in slopes)
    # Clockwise flow leaves the top of the volute to the right.
    assert sign * volute.lines[0].points[0][0] > 0
    arrow = next(line.points for line in volute.lines if line.style == "thin")
    assert sign * (arrow[-1][0] - arrow[0][0]) > 0
    assert way in " ".join(views(pump).remarks)


def test_the_holes_lie_on_their_pitch_circle(kerolox):
    for pump in kerolox.pumps:
        view, holes = all_views(pump)[1], pump.given.seals.holes
        (pitch,) = (size for size in view.dimensions if size.side == "bottom")
        rings = [(line.points[0], line.points[len(line.points) // 2]) for line in view.lines if line.part == "Колесо"]
        centres = [pen.between(*ring) for ring in rings if dist(*ring) == pytest.approx(1000 * holes.diameter)]
        radii = [dist(centre, pen.between(pitch.start, pitch.end)) for centre in centres]
        assert radii == pytest.approx([pitch.value / 2] * round(holes.count))


def test_the_bore_is_the_shafts_neck_and_the_inlet_is_free_of_the_shaft(project):
    for pump in project.pumps:
        view = section(pump).view
        wheel, inducer, shaft = (
            [point for line in view.lines if line.part == part for point in line.points]
            for part in ("Колесо", "Шнек", "Вал")
        )
        bore = min(abs(r) for area in view.areas if area.angle for _, r in area.points)
        assert bore == pytest.approx(500 * pump.shaft.d_neck) and bore in {r for _, r in wheel}
        assert min(shaft) > min(inducer)


def test_the_turbines_shaft_is_not_hatched(design):
    if design.turbine:
        for area in views(design.turbine).view.areas:
            assert len({r > 0 for _, r in area.points}) == 1


def test_no_leader_crosses_a_dimension_and_no_text_is_split(design):
    for machine, sheet in zip(machines(design), sheets(design), strict=True):
        drawn = draft(views(machine).view, sheet.scale, LETTERING)
        leaders = [placed.leader for placed in drawn.dimensions] + [getattr(s, "points", ()) for s in drawn.numbers]
        for placed in drawn.dimensions:
            assert not any(crosses(leg, placed.line) for leader in leaders for leg in pairwise(leader)), placed
        assert not any(text.startswith("(") for text in texts(sheet.drawing))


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
        drawings = {135: meridional_section(pump)} | ({80: rotor_forces(pump)} if pump.hydraulics.balance else {})
        for height, drawing in drawings.items():
            assert_sound(drawing)
            assert_fits(drawing, height=height)
            assert_labels_off_lines(drawing)


def test_a_figure_names_its_scale_only_if_it_is_standard(design):
    figures = [(meridional_section(pump), pump.steps[S.D_2]) for pump in design.pumps]
    if (turbine := design.turbine) and not turbine.radial:
        figures.append((flow_section(turbine), turbine.rotor.D_tip))
    for drawing, largest in figures:
        lines = [shape.points for shape in drawing.shapes if len(getattr(shape, "points", ())) == 2]
        scale = max(dist(a, b) for a, b in lines if a[0] == pytest.approx(b[0])) / (1000 * largest)
        _, named, name = plain(drawing.legend).partition("Масштаб")
        assert bool(named) == (pytest.approx(scale) in SCALES)
        if named:
            paper, real = (float(x.replace(",", ".")) for x in name.split(":"))
            assert paper / real == pytest.approx(scale)


def test_two_entries_are_drawn_as_two(hydrolox):
    def blades(pump):
        width = pytest.approx(1000 * pump.steps[S.b_2])
        return sum(len(line.points) == 2 and dist(*line.points) == width for line in section(pump).view.lines)

    assert (blades(hydrolox.oxidizer_pump), blades(hydrolox.fuel_pump)) == (4, 2)  # trailing edges, in both halves


def test_the_legend_says_where_the_drawing_departs_from_the_design(hydrolox, vary):
    assert "первая ступень из 3" in plain(meridional_section(hydrolox.fuel_pump).legend)
    oxidizer, fuel = vary(*DESIGNS["seal inside the throat, thick shaft"]).pumps
    assert "не охватывает горловину" in plain(meridional_section(oxidizer).legend)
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
    for sheet in sheets(design):
        assert (sheet.drawing.width, sheet.drawing.height) == papers[sheet.paper]
        assert sheet.scale in SCALES
        assert_fits(sheet.drawing, *papers[sheet.paper])
        assert_labels_apart(sheet.drawing)
        assert_labels_off_lines(sheet.drawing)


@pytest.mark.quick
def test_a_usual_engine_is_drawn_full_size(kerolox):
    assert [(sheet.paper, sheet.scale) for sheet in sheets(kerolox)] == [("А2", 1), ("А2", 1), ("А3", 1)]


def test_a_machine_alone_keeps_its_designation(kerolox):
    for pumps, turbine, number in ((kerolox.fuel_pump,), None, "02"), ((), kerolox.turbine, "03"):
        (sheet,) = sheets(SimpleNamespace(pumps=pumps, turbine=turbine, given=kerolox.given))
        assert sheet.designation.endswith(f".{number} ТЧ")


def test_long_names_stay_in_the_title_block(vary):
    student = "Константинопольская-Преображенская <b>К. К.</b>"
    changes = {"title.student": student, "title.designation": "Ш" * 40, "title.group": "Щ" * 40}
    drawing = sheets(vary("kerolox", changes))[0].drawing
    (name,) = (label for label in labels(drawing) if plain(label.text) == student)
    assert pen.Box(421, 30, 444, 35).holds(pen.box(name))  # the cell of ГОСТ 2.104 on an А2 sheet
    assert texts(drawing).count("Ш" * 40 + ".01 ТЧ") + texts(drawing).count("ТЧ") == 2
    assert_labels_apart(drawing)
    assert_labels_off_lines(drawing)


@pytest.mark.parametrize("is_draft", [False, True], ids=["weasyprint", "plutoprint"])
def test_a_sheet_is_a_page_of_its_own_at_its_true_scale(kerolox, is_draft):
    w = Writer(kerolox.record, kerolox.given, ["drawings"])
    w.blocks.append(Extent("Всего ", " с.", ""))
    w.appendix("drawings", "Чертежи")
    write_drawings(w, sheets(kerolox))
    document = Document("Записка", "", tuple(w.blocks), frame=Frame("КП ПЗ", "Записка"))
    with pdfplumber.open(BytesIO(pdf(document, [], draft=is_draft))) as file:
        millimetres = [(round(page.width * POINT), round(page.height * POINT)) for page in file.pages]
        assert millimetres == [(210, 297)] * 2 + [(594, 420)] * 2 + [(420, 297)]
        assert "Всего 5 с." in file.pages[0].extract_text()
        for pump, page in zip(kerolox.pumps, file.pages[2:4], strict=True):
            assert "ПЗ" not in page.extract_text()
            uprights = [edge["height"] * POINT for edge in page.edges if edge["orientation"] == "v"]
            for length in 410, 1000 * pump.steps[S.D_2], 1000 * pump.steps[S.D_1]:  # the frame and two dimensions
                assert pytest.approx(length, abs=0.05) in uprights
