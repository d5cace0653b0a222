"""The variable load on alternate panels, against continuous beams and plates that are solved whole."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from slab_support import HELD, LINE, M, assert_results, edge, keys, project, slab
from support import result

HEAVY = {"h": "16 cm", "q": "8 kN/m^2", "alternate": True, "support_width": "20 cm"}
STRIP = HEAVY | {"ly": "14 m", "beam_strip": True}
G, Q = 1.4 * 4, 1.4 * 8
"""Design loads, in kN/m²."""


def three_moments(spans, loads):
    """The hogging moment over each support of a continuous beam with pinned ends."""
    inner = range(len(spans) - 1)
    matrix = np.diag([2 * (spans[i] + spans[i + 1]) for i in inner]) + sum(np.diag(spans[1:-1], k) for k in (-1, 1))
    terms = [(loads[i] * spans[i] ** 3 + loads[i + 1] * spans[i + 1] ** 3) / 4 for i in inner]
    return [0, *np.linalg.solve(matrix, terms), 0]


def diagrams(spans):
    """Under every pattern of the variable load: by pattern, span and station."""
    along, found = np.linspace(0, 1, 201), []
    for loads in itertools.product((G, G + Q), repeat=len(spans)):
        X = three_moments(spans, loads)
        found.append(
            [
                p * span**2 * along * (1 - along) / 2 - left * (1 - along) - right * along
                for p, span, (left, right) in zip(loads, spans, itertools.pairwise(X), strict=True)
            ]
        )
    return np.array(found)


def row(spans, **changes):
    codes = ["pFpp", *["FFpp"] * (len(spans) - 2), "Fppp"]
    slabs = [keys(code, f"L{n}", lx=f"{spans[n]} m", **STRIP | changes) for n, code in enumerate(codes)]
    return project(*slabs, *(edge(f"E{n}", left=f"L{n}", right=f"L{n + 1}") for n in range(len(spans) - 1)))


def sagging(trace, number, count):
    """That of a slab, or the one that an edge corrects it to."""
    places = [(f"E{n}", f"M_span_{1 + number - n}") for n in (number - 1, number) if 0 <= n < count - 1]
    corrected = [result(trace[item], name, M) for item, name in places if name in trace[item].results]
    return max([result(trace[f"L{number}"], "Mx", M), *corrected])


@pytest.mark.parametrize("spans", [[4, 4], [4, 4, 4], [4.5, 3.5, 4], [3.5, 4.5, 4, 3.5]], ids=str)
def test_a_row_of_strips_covers_the_envelope_of_the_continuous_beam(spans):
    trace, exact = row(spans), diagrams(spans)
    for n in range(len(spans)):
        most = 1.1 if n in (0, len(spans) - 1) else 1.4  # no credit is taken for a greater moment at an end
        assert 0.98 < sagging(trace, n, len(spans)) / exact[:, n].max() < most, n
    for n in range(len(spans) - 1):
        assert result(trace[f"E{n}"], "Md", M) == pytest.approx(exact[:, n, -1].min(), rel=0.06), n


def test_without_it_the_spans_fall_well_short_of_that_envelope():
    trace = row([4, 4], alternate=None)
    assert result(trace["L0"], "Mx", M) == pytest.approx(9 / 128 * (G + Q) * 16, rel=1e-3)
    assert result(trace["L0"], "Mx", M) < 0.85 * diagrams([4, 4])[:, 0].max()
    assert any("alternate: true" in warning for warning in trace["L0"].warnings)
    assert not row([4, 4])["L0"].warnings


def test_top_bars_pass_the_hogging_of_a_bare_span():
    """With its neighbour loaded, X = (2G + Q)·l²/16, and the bare span hogs over 2X/(G·l): half of its length."""
    reach = next(step.line.value for step in row([4, 4])["E0"].steps if step.name == "l_sup_1")
    assert reach > (2 * G + Q) * 4 / (8 * G) == pytest.approx(2)


def test_an_inner_strip_by_the_beam_formulas():
    item, steady, swinging = slab("FFpp", **STRIP), G + Q / 2, Q / 2
    assert_results(item, Mx=(16 * (steady / 24 + swinging / 8), M), Mx_neg=(-16 * (steady / 12 + swinging / 8), M))
    assert_results(item, Mq_left=(-16 * (4 / 12 + 4 / 8), M), Mg_left=(-16 * 4 / 12, M))
    stiffness = 0.8625 * 5600 * 5e3 * result(item, "I_eq", "m^4/m")  # Ecs of C25, in kN/m²
    lasting = (4 + 0.3 * 4) / 384 + 0.3 * 4 * 5 / 384
    assert_results(item, a_i=(lasting * 4**4 / stiffness, "m"), a_q=(4 * 6 / 384 * 4**4 / stiffness, "m"))


def test_an_inner_square_by_timoshenko():
    """With ν = 0.3: 0.0231 and −0.0513 when fixed, 0.0479 when pinned, and −0.084 with one edge fixed."""
    item, steady, swinging = slab("FFFF", ly="4 m", poisson="0.3", **HEAVY), 16 * (G + Q / 2), 16 * Q / 2
    assert_results(item, 0.01, Mx=(0.0231 * steady + 0.0479 * swinging, M))
    assert_results(item, 0.01, Mx_neg=(-0.0513 * steady - 0.084 * swinging, M))


def test_shear_grows_and_the_reactions_still_sum_to_the_load():
    """A lone fixed edge of a square takes the triangle cut at 60°, less its tip: 0.4019·l² in place of l²/4."""
    item = slab("FFFF", ly="4 m", **HEAVY)
    assert_results(item, Rq_left=(8, LINE), Vd_left=((G + Q / 2) * 1 + Q / 2 * 0.4019 * 4, LINE))


def test_half_of_a_variable_point_load_acts_on_the_pinned_plate():
    load = {"action": "variable", "P": "20 kN", "x": "2 m", "y": "2 m", "size": "40 cm"}
    alone = HEAVY | {"ly": "4 m", "q": "0 kN/m^2"}

    def added(code, alternate):
        loaded, bare = (slab(code, **alone | {"alternate": alternate}, point_loads=each) for each in ([load], []))
        return result(loaded, "Mx", M) - result(bare, "Mx", M)

    assert added("FFFF", True) == pytest.approx((added("FFFF", False) + added("pppp", False)) / 2, rel=0.01)


@settings(max_examples=5, derandomize=True, deadline=None)
@given(st.sampled_from(HELD), st.sampled_from(["3 m", "5 m", "9 m"]))
def test_it_lowers_nothing(code, ly):
    plain, alternated = (slab(code, **HEAVY | {"lx": "3 m", "ly": ly, "alternate": each}) for each in (False, True))
    for name in ("Mx", "My", "Mx_neg", "My_neg", "Mxy", "Mx_twist", "My_twist", "Vd_left", "Vd_top"):
        if name in plain.results:
            assert abs(alternated.results[name].value) >= abs(plain.results[name].value) * (1 - 1e-9), name


@pytest.mark.parametrize("code", ["pppp", "F---"])
def test_a_lone_slab_or_a_cantilever_has_nothing_to_alternate(code):
    plain, alternated = (slab(code, **HEAVY | {"lx": "1.5 m", "alternate": each}) for each in (False, True))
    assert [step.name for step in alternated.steps if step.source != "input"] == [
        step.name for step in plain.steps if step.source != "input"
    ]


def test_a_light_slab_beside_a_heavy_one_is_told_to_alternate_too():
    def warnings(alternate):
        light = keys("Fppp", "L2", **HEAVY | {"q": None, "alternate": alternate})
        return project(keys("pFpp", "L1", **HEAVY), light, edge(left="L1", right="L2"))["E"].warnings

    assert any("(alternate: true) em L2" in warning for warning in warnings(False))
    assert not any("alternate" in warning for warning in warnings(True))


def test_a_span_behind_a_balcony_counts_on_none_of_its_load():
    """The span is an end panel, pinned at the balcony, whose whole load gives the moment over that edge."""
    balcony = keys("F---", "B", **HEAVY | {"lx": "1.2 m", "ly": "14 m"})
    trace = project(keys("Fppp", "L", **STRIP), balcony, edge(left="L", right="B"))
    assert_results(trace["L"], Mx=(16 * (9 / 128 * (G + Q / 2) + Q / 2 / 8), M))
    assert_results(trace["E"], Md=(-1.15 * (G + Q) * 1.2**2 / 2, M))
