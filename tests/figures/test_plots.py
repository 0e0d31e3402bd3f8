"""The plots and diagrams: sound for any design, and true to the record."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from io import BytesIO
from itertools import product
from math import dist, log10, pi, radians, tan
from xml.etree import ElementTree

import matplotlib
import pytest
from drawing_checks import assert_labels_off_lines, assert_sound, labels, texts
from PIL import Image, ImageOps
from places import CASES, INPUTS

from tnareport.assignment.fields.lines import FITTINGS, Fitting
from tnareport.assignment.files.reader import read
from tnareport.calc.printing import measure
from tnareport.calc.spans import plain
from tnareport.calc.text import Text
from tnareport.figures import axes, pen, power, root_plots
from tnareport.figures.axes import settled
from tnareport.figures.drawing import Circle, Drawing, Path
from tnareport.figures.heads import head_plot, places
from tnareport.figures.plot import Axis, Band, Mark, Plot, Rule, Series
from tnareport.figures.plotting import draw, framed
from tnareport.figures.scheme import feed_scheme
from tnareport.figures.section.channel_construction import channel_law
from tnareport.figures.triangles import Names, Triangle, draw_triangle, pump_triangles, sheet, triangles_of
from tnareport.method.pump.symbols import S
from tnareport.note.blocks import Document, Figure, Sheet
from tnareport.output import write_files
from tnareport.pipeline import solve
from tnareport.render.figure_files import figure_files
from tnareport.render.png import png

ASSIGNMENT = INPUTS / "assignment.yaml"
KEROLOX = CASES / "kerolox.yaml"
DESIGNS = {
    "kerolox": (KEROLOX, {}),
    "hydrolox": (KEROLOX.with_stem("hydrolox"), {}),
    "below the datum": (KEROLOX, {"fuel_line.heights.pump": "-1 м", "fuel_line.heights.jacket": "-2,5 м"}),
    "too little swirl": (KEROLOX, {"oxidizer_pump.impeller.swirl": "0.15"}),
    "force not met": (KEROLOX, {"fuel_pump.axial_force": "5 кН"}),
    "30 kN": (ASSIGNMENT, {"engine.thrust": "30 кН"}),
    "2000 kN": (ASSIGNMENT, {"engine.thrust": "2000 кН"}),
}


@pytest.fixture(scope="module", params=DESIGNS)
def design(request):
    return solve(read(*DESIGNS[request.param]))


def lines_of(project):
    return [line for line in (project.supply.fuel_line, project.supply.oxidizer_line) if line]


def figures_of(project):
    yield feed_scheme(project.given)
    yield from map(head_plot, lines_of(project))
    for pumps in project.pumps, project.pumps[1:]:
        for figure in pump_triangles, channel_law, root_plots.margin_plot, power.power_balance:
            yield figure(pumps)
    if balanced := [pump for pump in project.pumps if pump.hydraulics.balance]:
        yield root_plots.axial_force_plot(balanced)


def test_every_figure_is_sound(design):
    for drawing in figures_of(design):
        assert_sound(drawing)
        assert_labels_off_lines(drawing)
        assert drawing.height < 135


def test_curves_pass_through_the_adopted_points(design):
    for pump in design.pumps:
        matching, balance = pump.hydraulics.matching, pump.hydraulics.balance
        adopted = [(root_plots.margin_curve(pump), (matching.phi_1, matching.margin))]
        if balance:
            adopted.append((root_plots.force_curve(pump), (1000 * balance.rear.r_y, balance.F_z / 1000)))
        for plot, (x, y) in adopted:
            assert plot.marks[0].at == (x, y)
            assert dict(plot.series[0].points)[x] == pytest.approx(y, abs=1e-6)
            _, frame = framed(plot, 80, 54)
            assert frame.shows(frame.at((x, y)))


def test_heads_are_drawn_and_printed_as_recorded(kerolox):
    for line in lines_of(kerolox):
        drawing, count = head_plot(line), len(line.stations)
        dots = [shape.centre for shape in drawing.shapes if isinstance(shape, Circle) and shape.fill == 0]
        for strip, term in enumerate(("position_head", "velocity_head", "pressure_head", "H")):
            values = [getattr(station, term) for station in line.stations]
            heights = [y for _, y in dots[strip * count : (strip + 1) * count]]
            scale = (max(heights) - min(heights)) / (max(values) - min(values))
            assert [y - min(heights) for y in heights] == pytest.approx(
                [scale * (v - min(values)) for v in values], abs=1e-3
            )
            assert {plain(measure(value).spans()) for value in values} <= set(texts(drawing))


def test_heads_have_no_second_scale_and_a_regulator_is_named(vary):
    drawing = head_plot(vary("short", {}).supply.fuel_line)
    assert "регулятор" in texts(drawing) and not any("×" in text for text in texts(drawing))
    shaded = [pen.box(shape) for shape in drawing.shapes if isinstance(shape, Path) and shape.fill]
    numbers = [pen.box(label) for label in labels(drawing) if plain(label.text)[0].isdigit()]
    assert min(area.bottom for area in shaded) > max(area.top for area in numbers)


def test_triangles_agree_with_the_record(design):
    for pump in design.pumps:
        leading, trailing, inlet, outlet = triangles_of(pump)
        assert leading.beta + pump.given.inducer.incidence == pytest.approx(pump.blades.beta_1sh)
        assert trailing.beta == pytest.approx(pump.blades.beta_2sh, rel=1e-3)
        assert inlet.beta + pump.given.impeller.incidence == pytest.approx(pump.hydraulics.matching.beta_1, rel=1e-3)
        assert inlet.c_m**2 + (inlet.u - inlet.c_u) ** 2 == pytest.approx(pump.steps[S.w_1_squared])
        assert trailing.c_u * trailing.u == pytest.approx(inlet.c_u * inlet.u)  # the angular momentum is kept
        assert outlet.c_u * outlet.u == pytest.approx(pump.hydraulics.wheel.rim.H_t)  # Euler


def test_a_triangle_is_drawn_to_scale():
    shapes = draw_triangle(Triangle(100, 40, 30, Names("u", "c", "w")), 0.5)
    assert [shape.points[0] for shape in shapes if isinstance(shape, Path) and shape.fill == 0] == [
        (50, 0),
        (20, 15),
        (20, 15),
    ]


@pytest.mark.parametrize("blade", [15, 30, 60, 90])
def test_flat_and_steep_triangles_stay_readable(blade):
    names = Names("u_2", "c_2", "w_2", "c_{2m}/σ_2", "c_{2u}", "α_2", "β_2", "β_{2л}")
    for slip, c_m in product((10, 25, 40), (2, 5, 12, 25)):
        if (c_u := 100 - slip - c_m / tan(radians(blade))) > 15:
            drawing = sheet([[("а", Triangle(100, c_u, c_m, names, radians(blade)))]])
            assert_sound(drawing)
            assert_labels_off_lines(drawing)


def test_the_power_stream_is_to_scale_and_adds_up(project):
    for pump in project.pumps:
        drawing = power.power_balance([pump])
        shares = [float(text.split("(")[1][:-3].replace(",", ".")) for text in texts(drawing) if "%" in text]
        assert shares[0] == 100
        assert sum(shares[1:]) == pytest.approx(100, abs=0.3)
        outline = drawing.shapes[0].points
        assert dist(outline[-1], outline[-5]) / dist(outline[0], outline[2]) == pytest.approx(pump.powers.eta)


def test_the_scheme_marks_every_station_and_fitting(kerolox):
    shown = texts(feed_scheme(kerolox.given))
    assert {"ж", *(station.letter for line in lines_of(kerolox) for station in line.stations)} <= set(shown)
    assert sorted(text for text in shown if "ξ" in text) == sorted(f"ξ_{i}" for i in (1, 2, 3, 4, 5, 1, 2, 3))


def test_a_fuel_rich_generator_leaves_the_oxidizer_to_the_chambers_injectors(kerolox, hydrolox):
    assert "форсунки окислителя" in plain(feed_scheme(hydrolox.given).legend).replace("\u00a0", " ")
    assert "форсунки горючего" in plain(feed_scheme(kerolox.given).legend).replace("\u00a0", " ")


def test_the_scheme_without_lines_has_no_stations(hydrolox):
    drawing = feed_scheme(hydrolox.given)
    assert not {"а", "КС", "ξ_1"} & set(texts(drawing))
    assert "сечения" not in plain(drawing.legend)


@pytest.mark.parametrize("count", [0, 1, 6, 12])
def test_the_scheme_has_room_for_any_fittings(kerolox, count):
    fittings = tuple(Fitting(kind=kind) for kind in [*FITTINGS, *FITTINGS][:count])

    def refitted(line):
        pipe = replace(line.suction, fittings=fittings)
        return replace(line, suction=pipe, discharge=pipe)

    given = kerolox.given
    drawing = feed_scheme(
        replace(given, fuel_line=refitted(given.fuel_line), oxidizer_line=refitted(given.oxidizer_line))
    )
    assert_sound(drawing)
    assert_labels_off_lines(drawing)
    assert plain(drawing.legend).count("ξ") == 4 * count


@pytest.mark.parametrize(
    ("axis", "data", "printed"),
    [
        (Axis(), [-0.13, 0.27], "−0,2 −0,1 0 0,1 0,2 0,3"),
        (Axis(low=0, high=1100), [5], "0 500 1000"),
        (Axis(log=True), [3, 40], "2 5 10 20 50"),
        (Axis(log=True), [2e3, 3e6], "10^3 10^4 10^5 10^6 10^7"),
    ],
)
def test_ticks_are_round(axis, data, printed):
    assert " ".join(str(Text("{}", text)) for _, text in settled(axis, data, 5).ticks) == printed


@pytest.mark.parametrize("y", [0.0, 7.0, -3e5])
def test_a_constant_can_be_plotted(y):
    assert_sound(draw(Plot(Axis("x"), Axis("y"), [Series([(0, y), (1, y)])])))


def test_a_logarithmic_axis_gives_decades_equal_room():
    _, frame = framed(Plot(Axis(log=True), Axis(), [Series([(1, 0), (1000, 1)])]), 100, 60)
    left, _, right, _ = frame.box
    assert frame.at((30, 0))[0] == pytest.approx(left + (right - left) * log10(30) / 3, abs=1e-3)


def test_a_curve_is_cut_at_the_axes():
    plot = Plot(Axis(), Axis(low=0, high=1), [Series([(0, 0), (1, 2), (2, 0)])], marks=[Mark((1, 2), "вершина")])
    drawing, frame = framed(plot, 100, 60)
    runs = [shape.points for shape in drawing.shapes if isinstance(shape, Path) and shape.width == pen.THICK]
    assert [runs[0][-1], runs[1][0]] == [pytest.approx(frame.at((x, 1)), abs=0.02) for x in (0.5, 1.5)]
    assert "вершина" not in texts(drawing)


def test_the_key_stands_above_the_axes():
    zigzag = Plot(Axis(), Axis(), [Series([(i, i % 2) for i in range(21)], "пила")])
    drawing = draw(zigzag, 100, 60)
    assert_sound(drawing)
    assert pen.box(labels(drawing)[-1]).bottom > framed(zigzag, 100, 60)[1].box.top


def test_the_png_has_the_drawings_size_and_shapes():
    square = Path(pen.Box(0, 0, 12.7, 12.7).corners, 0, closed=True, fill=0.5)
    image = Image.open(BytesIO(png(Drawing(50.8, 25.4, [square]), dpi=100)))
    assert (image.mode, image.size) == ("L", (200, 100))
    assert (image.getpixel((25, 75)), image.getpixel((25, 25))) == (128, 255)


@pytest.mark.parametrize("angle", [0, 90])
def test_the_png_sets_text_where_it_was_measured(angle):
    label = pen.label((20, 10), Text("Напор $H_ш$"), 12, "center", angle)
    left, top, right, bottom = ImageOps.invert(Image.open(BytesIO(png(Drawing(40, 30, [label]), 254)))).getbbox()
    assert (left / 10, 30 - bottom / 10, right / 10, 30 - top / 10) == pytest.approx(pen.box(label), abs=0.5)


def test_pipes_are_to_scale_unless_too_short_to_read():
    (_, a, b, c, d), stretched = places("зиклм", (3.0, 1.5))
    assert (b - a) / (d - c) == pytest.approx(2) and not stretched
    (_, a, b, *_), stretched = places("зиклм", (0.01, 90.0))
    assert b - a > 10 and stretched


def test_the_channels_table_keeps_continuity(kerolox):
    for pump in kerolox.pumps:
        drawing = channel_law([pump])
        cells = [text.replace(",", ".") for text in texts(drawing)[5:35]]
        for r, b, v_m in zip(cells[2::5], cells[3::5], cells[4::5], strict=True):
            flow = 2 * pi * float(r) * float(b) * float(v_m) / 1e6
            assert flow == pytest.approx(pump.hydraulics.wheel.Q_k, rel=2e-3)
        ties = {span.tie for label in labels(drawing) for span in label.text}
        assert {pump.hydraulics.wheel.b_1.id, pump.hydraulics.wheel.b_2.id} <= ties


def test_the_trial_radii_are_marked(kerolox):
    pump = kerolox.pumps[0]
    drawing, frame = framed(root_plots.force_curve(pump), 80, 54)
    light = [shape.centre for shape in drawing.shapes if isinstance(shape, Circle) and shape.fill == 1]
    assert len(light) == 5
    assert light == [frame.at((1000 * trial.r_y2, trial.F_z / 1000)) for trial in pump.force_trials]


def test_a_plot_is_the_same_in_threads_and_under_the_callers_settings():
    plot = Plot(Axis("x"), Axis("y"), [Series([(0, 1), (1, 71)], "прямая", "dashed", "square")])
    plain_plot = draw(plot)
    settings = {"axes.spines.top": False, "font.size": 20, "axes.autolimit_mode": "round_numbers"}
    with matplotlib.rc_context(settings), ThreadPoolExecutor(3) as pool:
        assert list(pool.map(draw, [plot] * 3)) == [plain_plot] * 3
        assert matplotlib.rcParams["font.size"] == 20


def test_a_plot_owes_nothing_to_those_drawn_before_it():
    bare = Plot(Axis("", 0, 1), Axis(), [Series([(0, 0), (1, 2)])])
    full = Plot(
        Axis("x", -500, 9000),
        Axis("y"),
        [Series([(-500, 7), (9000, 300)], "прямая", "dashed", "square")],
        [Band(100, 200), Band(0, 50, vertical=True)],
        [Rule(20), Rule(400, vertical=True)],
        [Mark((4000, 100), "точка", drop=True)],
    )
    axes._axes.cache_clear()
    first = draw(bare, 60, 30)
    wide = draw(full)
    assert draw(bare, 60, 30) == first
    axes._axes.cache_clear()
    assert draw(full) == wide


def test_matplotlib_waits_until_something_is_drawn():
    modules = "tnareport.cli, tnareport.review, tnareport.web.jobs, tnareport.note.document"
    subprocess.run([sys.executable, "-c", f"import sys, {modules}; assert 'matplotlib' not in sys.modules"], check=True)


def slides(*numbers):
    drawing = pen.fitted([pen.label((0, 0), "a < b")])
    figures = [Figure(number, Text("Напор & расход").spans(), drawing, "", Text("ключ").spans()) for number in numbers]
    return figure_files(Document("", "", (*figures, Sheet("Насос", drawing, ""))))


def test_a_figure_for_slides_has_its_key_and_needs_no_font():
    files = slides("2.3")
    assert set(files) == {f"figures/{name}.{kind}" for name in ("2.3", "sheet-1") for kind in ("svg", "png")}
    picture = ElementTree.fromstring(files["figures/2.3.svg"])
    assert picture.find("{*}title").text == "Напор & расход" and picture.find(".//{*}text") is None
    assert [path.get("aria-label") for path in picture.findall("{*}path[@aria-label]")] == ["a < b", "ключ"]


def test_figures_of_an_earlier_build_go_and_the_students_own_stay(tmp_path):
    write_files(tmp_path, slides("2.3", "2.4", "В.1"))
    folder = tmp_path / "figures"
    (folder / "2.9.png").write_bytes(b"mine")
    (folder / "для доклада.svg").write_bytes((folder / "2.4.svg").read_bytes())
    write_files(tmp_path, slides("2.3"))
    assert {path.stem for path in folder.iterdir()} == {"2.3", "sheet-1", "2.9", "для доклада"}
