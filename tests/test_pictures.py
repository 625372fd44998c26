"""Read the pictures back from their primitives, and compare them with codewords and brute force."""

import cmath
import itertools
import math
import subprocess
import sys

import pytest
from sage.all import GF, Zmod

from sage_zpr import (
    PEncoder,
    RingEncoder,
    ZprBlockCode,
    ZprConvolutionalCode,
    plot_constellation,
    simulate_error_rates,
    zpr_channels,
    zpr_codes,
    zpr_rings,
)

pytest.importorskip("sage.plot.graphics")
from matplotlib.backends.backend_agg import FigureCanvasAgg  # noqa: E402

from sage_zpr.plotting._canvas import BLUE, COLORS, MARKER, PALE, RED  # noqa: E402

ROWS = {
    "binary, 4 states": (2, [["1 + D + D^2", "1 + D^2"]]),
    "binary, 8 states": (2, [["1 + D + D^2 + D^3", "1 + D + D^3"]]),
    "binary, 16 states": (2, [["1 + D^3 + D^4", "1 + D + D^2 + D^4"]]),
    "ternary": (3, [["1 + D", "1 + 2D"]]),
    "Z4, 16 states": (4, [["1 + D + D^2", "2 + D + 2D^2"]]),
    "parallel branches": (4, [["2D", 1]]),
    "not free": (4, [["1 + D", "1 + 3D", "D"], [2, 2, 0]]),
    "Z9": (9, [["1 + D", "1 + 2D"]]),
    "two-digit symbols": (16, [["8 + 4D", "12 + 8D", "4"]]),
    "one state": (4, [[2, 2]]),
}
CODES = {name: ZprConvolutionalCode(rows, ring=Zmod(q)) for name, (q, rows) in ROWS.items()}
every_code = pytest.mark.parametrize("code", CODES.values(), ids=CODES)


def of_kind(picture, kind):
    return [shape for shape in picture if type(shape).__name__ == kind]


def error_rates():
    return simulate_error_rates(SMALL, [zpr_channels.PSKChannel(SMALL, ebn0=2)])


def color(shape):
    return shape.options()["rgbcolor"]


def ends(line):
    return complex(line.xdata[0], line.ydata[0]), complex(line.xdata[-1], line.ydata[-1])


def labels(picture):
    return [(text.string, complex(text.x, text.y)) for text in of_kind(picture, "Text")]


def place_of(picture, label):
    return next(place for text, place in labels(picture) if text == label)


def nearest_label(picture, place):
    return min(labels(picture), key=lambda label: abs(label[1] - place))[0]


def row_of(picture, title):
    start = place_of(picture, title)
    return [text for text, place in labels(picture) if place.imag == start.imag and place.real > start.real]


def spelled(symbols, bound):
    return ("" if bound <= 10 else ",").join(map(str, symbols))


def state_name(code, state):
    return "|".join(spelled(cells, code.prime()) for cells in code.trellis().state(state) if cells) or "-"


def drawn_steps(picture, code, colors):
    """Return (time, state, next state, colour) for each line, from the labels in the margins."""
    left, top = place_of(picture, "state").real, place_of(picture, "state").imag
    times = {round(at.real, 6): int(text[4:]) for text, at in labels(picture) if text.startswith("t = ")}
    names = {state_name(code, s): s for s in range(code.trellis().state_count())}
    states = {round(at.imag, 6): names[t] for t, at in labels(picture) if at.real == left and t in names}
    lines = [line for line in of_kind(picture, "Line") if color(line) in colors and line.ydata[0] < top]
    return sorted(
        (times[round(a.real, 6)], states[round(a.imag, 6)], states[round(b.imag, 6)], color(line))
        for line in lines
        for a, b in [ends(line)]
    )


def blocks_of(word, count):
    return [[int(entry[t]) for entry in word] for t in range(count)]


def assert_legible(picture):
    """Render the picture, and check that no two labels meet."""
    options = picture._extra_kwds
    figure = picture.matplotlib(**options)
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.tight_layout()
    figure.axes[0].apply_aspect()
    boxes = [(text.get_text(), text.get_window_extent(renderer)) for text in figure.axes[0].texts]
    assert len(boxes) == len(labels(picture)) > 0
    assert not [
        (a, b) for (a, first), (b, second) in itertools.combinations(boxes, 2) if first.overlaps(second)
    ]
    assert max(options["figsize"]) < 16


@every_code
def test_trellis_shows_each_branch_that_can_be_reached(code):
    branches, blocks = code.trellis().branches(), 5
    inputs = sorted({digits for _, _, digits, _ in branches})
    expected, reached = [], {0}
    for time in range(blocks):
        taken = [branch for branch in branches if branch[0] in reached]
        expected += [(time, s, t, COLORS[inputs.index(digits)]) for s, t, digits, _ in taken]
        reached = {branch[1] for branch in taken}
    picture = code.plot_trellis(blocks)
    assert drawn_steps(picture, code, COLORS) == sorted(expected)
    assert_legible(picture)


@every_code
def test_trellis_highlights_the_codeword(code):
    message = code.p_encoder().random_message(2, seed=3)
    word, p, q = code.encode(message), code.prime(), code.coefficient_ring().order()
    picture = code.trellis().plot(7, path=word)
    assert row_of(picture, "codeword") == [spelled(block, q) for block in blocks_of(word, 7)]
    assert row_of(picture, "message") == [spelled(block, p) for block in blocks_of(message, 7)]
    path = [(time, s, t, MARKER) for time, (s, t, _, _) in enumerate(code.trellis().path(word, 7))]
    assert drawn_steps(picture, code, [MARKER]) == path


def test_a_small_trellis_has_each_label_on_its_branch():
    code = CODES["binary, 4 states"]
    picture, names = code.plot_trellis(3), {}
    for s, t, digits, output in code.trellis().branches():
        names[s, t] = f"{digits[0]}/{spelled(output, 2)}"
    height = {round(place_of(picture, state_name(code, s)).imag, 6): s for s in range(4)}
    lines = of_kind(picture, "Line")
    for a, b in map(ends, lines):
        on_line = [text for text, at in labels(picture) if abs(at - a) + abs(b - at) - abs(b - a) < 1e-9]
        assert on_line == [names[height[round(a.imag, 6)], height[round(b.imag, 6)]]]
    assert len(lines) == 2 + 4 + 8


@pytest.mark.parametrize("method", ["plot_trellis", "plot_state_diagram"])
def test_the_table_lists_the_outputs_of_each_state(method):
    code = CODES["Z9"]
    picture, trellis = getattr(code, method)(), code.trellis()
    head = place_of(picture, "state")
    columns = {t: at.real for t, at in labels(picture) if at.imag == head.imag and at.real < head.real}
    rows = {text: at.imag for text, at in labels(picture) if at.real == head.real}
    for s, _, digits, output in trellis.branches():
        cell = complex(columns[spelled(digits, 3)], rows[state_name(code, s)])
        assert nearest_label(picture, cell) == spelled(output, 9)


@pytest.mark.parametrize("mode", ["zero-tail", "truncated"])
@pytest.mark.parametrize("name", ["binary, 4 states", "Z4, 16 states", "parallel branches", "not free"])
def test_survivors_agree_with_brute_force(name, mode):
    code = CODES[name]
    encoder, n, k, q = code.p_encoder(), code.length(), code.p_dimension(), code.coefficient_ring().order()
    tail = code.row_degrees()[0] * (mode == "zero-tail")
    received = [(i * i + i // 3) % q for i in range((3 + tail) * n)]
    received[1] = None
    step = {(s, digits): (t, output) for s, t, digits, output in code.trellis().branches()}
    least = {(0, 0): 0}
    for digits in itertools.product(range(2), repeat=3 * k):
        state, metric, digits = 0, 0, digits + (0,) * k * tail
        for time in range(3 + tail):
            state, output = step[state, digits[time * k : (time + 1) * k]]
            pairs = zip(output, received[time * n :], strict=False)
            metric += sum(min((x - y) % q, (y - x) % q) for x, y in pairs if y is not None)
            least[time + 1, state] = min(metric, least.get((time + 1, state), metric))
    picture = code.plot_survivors(received, "lee", mode)
    left = place_of(picture, "state").real
    for (time, state), metric in least.items():
        y = next(at.imag for t, at in labels(picture) if at.real == left and t == state_name(code, state))
        assert nearest_label(picture, complex(place_of(picture, f"t = {time}").real, y)) == str(metric)
    survivors = [step[:3] for step in drawn_steps(picture, code, [BLUE])]
    assert sorted((time + 1, t) for time, _, t in survivors) == sorted(set(least) - {(0, 0)})
    assert {step[:3] for step in drawn_steps(picture, code, [MARKER])} <= set(survivors)
    assert bool(drawn_steps(picture, code, [PALE]))
    decided = code.decoder("Viterbi", weight="lee").decode_symbols(received, mode)
    assert "".join(row_of(picture, "codeword")) == spelled(encoder.encode_symbols(decided, mode), q)
    assert "".join(row_of(picture, "received")) == spelled(received, q).replace("None", "?")
    assert_legible(picture)


def test_received_blocks_may_be_wider_than_any_output():
    code = ZprConvolutionalCode([["8 + 8D"] * 7], ring=Zmod(16))
    assert_legible(code.plot_survivors([15] * 7 * 8))


@every_code
def test_state_diagram_has_an_arrow_and_a_label_for_each_branch(code):
    picture, p, q = code.plot_state_diagram(), code.prime(), code.coefficient_ring().order()
    centres = [complex(disc.x, disc.y) for disc in of_kind(picture, "Circle")]
    expected = {}
    for s, t, digits, output in code.trellis().branches():
        label = f"{spelled(digits, p)}/{spelled(output, q)}"
        expected.setdefault((state_name(code, s), state_name(code, t)), []).append(label)
    arrows = [line for line in of_kind(picture, "Line") if len(line.xdata) > 2]
    drawn = {}
    for line, head in zip(arrows, of_kind(picture, "Polygon"), strict=True):
        assert ends(head)[0] == ends(line)[1]
        states = (min(centres, key=lambda centre: abs(centre - end)) for end in ends(line))
        drawn[tuple(nearest_label(picture, centre) for centre in states)] = line
    assert drawn.keys() == expected.keys() and len(arrows) == len(drawn)
    for (s, t), line in drawn.items() if code.trellis().branch_count() <= 64 else ():
        points = list(map(complex, line.xdata, line.ydata))
        places = [at for text, at in labels(picture) if text == "\n".join(expected[s, t])]
        assert min(abs(at - point) for at in places for point in points) < (0.6 if s == t else 1e-9)
    assert_legible(picture)


@pytest.mark.parametrize(
    "code", [*CODES.values(), zpr_codes.MDSCode(Zmod(169), 3, 3, 3)], ids=[*CODES, "lifted"]
)
def test_circuit_multiplies_each_tap_by_its_coefficient(code):
    picture, encoder = code.plot_circuit(), code.p_encoder()
    G = encoder.generator_matrix()
    inputs = [place_of(picture, f"$u_{{{i}}}$").real for i in range(G.nrows())]
    outputs = [place_of(picture, f"$v_{{{c}}}$").imag for c in range(G.ncols())]
    cells = [at.real for text, at in labels(picture) if text == "D"]
    wires = {b: a for a, b in map(ends, of_kind(picture, "Line")) if a.imag == b.imag}
    read, D = G.parent().zero().__copy__(), G.base_ring().gen()
    for adder in of_kind(picture, "Circle"):
        corner = min((b for b in wires if b.real == adder.x and b.imag > adder.y), key=lambda b: b.imag)
        tap = wires[corner].real
        i = max(i for i, x in enumerate(inputs) if x <= tap)
        factor = next((int(text[1:]) for text, at in labels(picture) if at == corner), 1)
        read[i, outputs.index(adder.y)] += factor * D ** sum(inputs[i] < x < tap for x in cells)
    assert read == G and len(cells) == code.p_degree()
    assert_legible(picture)


FEEDBACK = [
    RingEncoder.from_octal("13 15", "matlab", feedback="13"),
    RingEncoder([1, "(2 + D + 2D^2)/(1 + D + D^2)"], Zmod(4)),
    RingEncoder([["1", "D/(1 + D)"], ["1/(1 + 2D)", "2"]], GF(3)),
]


@pytest.mark.parametrize("encoder", FEEDBACK)
def test_circuit_feeds_back_minus_each_denominator(encoder):
    picture, G = encoder.plot_circuit(), encoder.generator_matrix()
    inputs = [place_of(picture, f"$u_{{{i}}}$").real for i in range(G.nrows())]
    cells = [at.real for text, at in labels(picture) if text == "D"]
    D = encoder.code().base_ring().gen()
    read = [D**0] * G.nrows()
    for start, corner in (ends(line) for line in of_kind(picture, "Line") if color(line) == RED):
        if start.imag == corner.imag and 0 < start.imag < 1:
            i = max(i for i, x in enumerate(inputs) if x <= start.real)
            factor = next((int(text[1:]) for text, at in labels(picture) if at == corner), 1)
            read[i] -= factor * D ** sum(inputs[i] < x < start.real for x in cells)
    assert all(q != 1 and (q * f).denominator() == 1 for q, row in zip(read, G, strict=True) for f in row)
    assert_legible(picture)


def test_a_circuit_with_coupled_registers():
    code = ZprConvolutionalCode("[1 + D, D, 1 + D; D^2, 1, 1 + D + D^2]", GF(2))
    assert_legible(code.encoder("Systematic").plot_circuit())


@pytest.mark.parametrize("encoder", FEEDBACK)
def test_survivors_bear_their_inputs_and_outputs(encoder):
    frame = encoder.encode_symbols([1, 0, 1, 1])
    picture, n = encoder.plot_survivors([None, *frame[1:]]), encoder.code().length()
    assert "".join(row_of(picture, "codeword")) == spelled(frame, 10)
    inputs = row_of(picture, "message")
    assert "".join(inputs)[:4] == "1011"
    texts = [(text.string, text.x) for text in of_kind(picture, "Text")]
    times = [place_of(picture, f"t = {t}").real for t in range(len(inputs) + 1)]
    for t, block in enumerate(inputs):
        wanted = f"{block}/{spelled(frame[t * n : (t + 1) * n], 10)}"
        assert any(text == wanted and times[t] < x < times[t + 1] for text, x in texts)
    assert_legible(picture)


@pytest.mark.parametrize(
    ("ring", "rows", "outputs", "key"),
    [
        (GF(4, "a"), [["1 + D", "1 + aD"]], "00 11 22 33 12 03 30 21", "2 is a, 3 is a + 1"),
        (
            zpr_rings.TruncatedRing(GF(2), 2),
            [["1 + D", "1 + uD"]],
            "00 22 11 33 12 30 03 21",
            "2 is u, 3 is u + 1",
        ),
        (
            zpr_rings.GaloisRing(2, 2, 2),
            [["2 + 2D", "2 + 2aD"]],
            "0,0 2,2 8,8 10,10 2,8 0,10 10,0 8,2",
            "4 is a, 5 is a + 1, 8 is 2*a",
        ),
    ],
)
def test_pictures_number_the_elements_and_say_how(ring, rows, outputs, key):
    code = ZprConvolutionalCode(rows, ring)
    pictures = code.plot_trellis(3), code.plot_state_diagram(), code.plot_survivors([1, 1, 2, 0, 0, 3])
    for picture in pictures:
        assert f"Symbols are numbered: {key}." in dict(labels(picture))
        assert_legible(picture)
    texts, left = labels(pictures[0]), place_of(pictures[0], "state")
    table = sorted(
        (-at.imag, at.real, text) for text, at in texts if at.real < left.real and at.imag < left.imag
    )
    assert " ".join(text for _, _, text in table).startswith(outputs)


def test_a_legend_keeps_the_brackets_of_an_element():
    picture = ZprBlockCode("[u, u]", zpr_rings.TruncatedRing(GF(4, "a"), 2)).minimal_trellis().plot()
    legend = {shape.options().get("legend_label") for shape in picture} - {None}
    assert legend == {"0", "u", "a*u", "(a + 1)*u"}


def test_a_circuit_writes_its_taps_as_elements():
    picture = ZprConvolutionalCode([["a + (a + 1)D + D^2", "1 + aD"]], GF(4, "a")).plot_circuit()
    assert sorted(text for text, _ in labels(picture) if text.startswith("×")) == ["×(a+1)", "×a", "×a"]
    assert_legible(picture)


def test_distances_stand_at_their_heights():
    picture = CODES["binary, 8 states"].plot_distances(9)
    ticks = {text: at.imag for text, at in labels(picture) if at.real < 0}

    def read(shade):
        line = next(line for line in of_kind(picture, "Line") if color(line) == shade)
        return [round(y / ticks["1"], 6) for y in line.ydata]

    code = CODES["binary, 8 states"]
    assert read(BLUE) == code.column_distances(9)
    assert (read(RED), read(MARKER)) == ([7] + [6] * 9, [6, 6])
    dashed = next(line for line in of_kind(picture, "Line") if line.options().get("linestyle") == "--")
    assert dashed.ydata == pytest.approx([ticks["8"]] * 2) and place_of(picture, "Singleton bound 8")
    assert_legible(picture)


@pytest.mark.parametrize("weight", ["lee", "psk", [0, 1e-3, 3e-3, 1e-3], [0, 500, 900, 500]])
def test_other_weights_have_no_singleton_bound(weight):
    picture = CODES["Z4, 16 states"].plot_distances(40, weight)
    assert not any("Singleton" in text for text, _ in labels(picture))
    assert_legible(picture)


def test_spectrum_bars_are_logarithmic():
    picture = CODES["binary, 4 states"].plot_spectrum(12)  # A_d = 2^(d - 5)
    one, ten = place_of(picture, "10⁰").imag, place_of(picture, "10¹").imag
    for d, bar in enumerate(of_kind(picture, "Polygon"), 5):
        x, y = sum(bar.xdata) / 4, max(bar.ydata)
        assert 10 ** ((y - one) / (ten - one)) == pytest.approx(2 ** (d - 5))
        assert nearest_label(picture, complex(x, y + 0.1)) == str(2 ** (d - 5))
        assert nearest_label(picture, complex(x, -0.15)) == str(d)
    assert d == 16
    assert_legible(picture)


def test_spectrum_marks_rounded_counts():
    code = CODES["Z9"]
    picture, largest = code.plot_spectrum(16), str(code.distance_spectrum(16)[19])
    assert len(largest) > 7
    assert [text for text, _ in labels(picture) if text.startswith("≈")][-1][1] == largest[0]
    assert_legible(picture)
    assert_legible(code.plot_spectrum(6, "psk"))


@pytest.mark.parametrize(("q", "gray"), [(2, False), (8, True), (9, True), (16, True), (64, False)])
def test_constellation_names_each_point(q, gray):
    picture = plot_constellation(Zmod(q), gray=gray)
    [points] = of_kind(picture, "Point")
    for x, point in enumerate(map(complex, points.xdata, points.ydata)):
        assert point / abs(point) == pytest.approx(cmath.exp(2j * math.pi * x / q))
        assert nearest_label(picture, 1.2 * point).split("\n")[0] == str(x)
    assert_legible(picture)


def test_constellation_marks_the_samples_that_cross_a_boundary():
    picture = plot_constellation(Zmod(4), [1 + 0.9j, 1 + 1.1j, -2j, -1 - 0.1j], [0, 0, 3, 1], gray=True)
    dots = {color(dots): list(map(complex, dots.xdata, dots.ydata)) for dots in of_kind(picture, "Point")}
    unit = abs(dots[BLUE][1]) / 2
    assert dots[BLUE] == pytest.approx([unit * (1 + 0.9j), unit * -2j])
    assert dots[RED] == pytest.approx([unit * (1 + 1.1j), unit * (-1 - 0.1j)])
    assert [text for text, _ in labels(picture)] == ["0\n00", "1\n01", "2\n11", "3\n10"]


def test_pictures_of_a_gray_image_a_block_encoder_and_the_zero_code():
    gray = CODES["parallel branches"].gray_image()
    assert row_of(gray.trellis().plot(2, gray.encode([1, 0])), "codeword") == ["0001", "1100"]
    block = ZprBlockCode([[1, 3]], ring=Zmod(4)).p_encoder()
    assert "00/00\n01/22\n10/13\n11/31" in dict(labels(block.plot_state_diagram()))
    assert row_of(block.plot_trellis(path=[1, 3]), "codeword") == ["13"]
    assert "-/00" in dict(labels(ZprConvolutionalCode([[0, 0]], ring=Zmod(4)).plot_trellis()))


def test_an_encoder_is_drawn_with_its_own_rows():
    encoder = PEncoder.from_generators([["1 + 2D"]], ring=Zmod(4))
    assert len(of_kind(encoder.plot_state_diagram(), "Circle")) == 2
    assert len(of_kind(encoder.code().plot_state_diagram(), "Circle")) == 1


SMALL = CODES["binary, 4 states"]
HUGE = ZprConvolutionalCode([["1 + D^30", "1 + 2D^30"]], ring=GF(2**61 - 1))


@pytest.mark.parametrize(
    ("draw", "error", "message"),
    [
        (HUGE.plot_trellis, ValueError, "at most 32 states"),
        (HUGE.plot_state_diagram, ValueError, "at most 16 states"),
        (lambda: HUGE.plot_survivors([0, 0]), ValueError, "at most 32 states"),
        (HUGE.plot_circuit, ValueError, "at most 24 inputs and register cells, got 31"),
        (ZprConvolutionalCode([[1, 1]], ring=Zmod(25)).plot_trellis, ValueError, "16 branches from a state"),
        (lambda: SMALL.plot_trellis(10**9), ValueError, "at most 20 blocks"),
        (lambda: SMALL.plot_trellis(0), ValueError, "blocks must be at least 1"),
        (lambda: SMALL.plot_trellis(3, path=[1, 0]), Exception, "must be in the code"),
        (lambda: SMALL.plot_trellis(colour="red"), TypeError, "got 'colour'"),
        (lambda: ZprBlockCode([[1, 1]], Zmod(4)).minimal_trellis().plot(colour=0), TypeError, "got 'colour'"),
        (ZprBlockCode([[1, 1]], Zmod(81)).minimal_trellis().plot, ValueError, "64 branches at each.*got 81"),
        (lambda: error_rates().plot(colour="red"), TypeError, "got 'colour'"),
        (lambda: SMALL.plot_survivors([0] * 42), ValueError, "at most 20 blocks, got 21"),
        (lambda: SMALL.plot_survivors([]), ValueError, "must hold a block"),
        (lambda: SMALL.plot_survivors([0] * 8, mode="tail-biting"), ValueError, "mode must be one of"),
        (lambda: SMALL.plot_distances(41), ValueError, "at most 40"),
        (lambda: SMALL.plot_spectrum(25), ValueError, "at most 24 terms"),
        (ZprConvolutionalCode([[0]], ring=GF(2)).plot_distances, ValueError, "the zero code"),
        (ZprBlockCode([[1]], ring=GF(2)).p_encoder().plot_circuit, ValueError, "must be convolutional"),
        (lambda: plot_constellation(Zmod(4), [1, 1j], [0]), ValueError, "each of 2 samples, got 1"),
        (lambda: plot_constellation(Zmod(32), gray=True), ValueError, "symbols in a Gray image"),
    ],
)
def test_refusals(draw, error, message):
    with pytest.raises(error, match=message):
        draw()


def test_options_reach_show(tmp_path):
    picture = SMALL.plot_circuit(figsize=3, title="An encoder")
    assert picture._extra_kwds["figsize"] == 3
    picture.save(str(tmp_path / "circuit.svg"))
    assert "An encoder" in (tmp_path / "circuit.svg").read_text()


def test_importing_the_package_draws_nothing_in():
    program = (
        "import sys, sage.all; before = set(sys.modules); import sage_zpr; "
        "print([m for m in set(sys.modules) - before if m.startswith(('sage.plot', 'matplotlib'))], "
        "'sage_zpr.plotting._canvas' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[] False"
