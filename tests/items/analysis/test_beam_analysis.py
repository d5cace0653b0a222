import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import project_text, refusal, result, run_item, run_project

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items
from memcalc.report.formats import memorial

STIFF = {"E": "200 GPa", "I": "5000 cm^4"}
UNIFORM, CENTRAL = {"q": "10 kN/m"}, {"P": "20 kN", "at": "3 m"}
RISING, FALLING = {"q": "0 kN/m", "q_end": "9 kN/m"}, {"q": "9 kN/m", "q_end": "0 kN/m"}


def beam(**keys):
    return run_item("analysis.beam", **{"spans": ["6 m"], "loads": [UNIFORM], **keys})


def source(item, name):
    return next(step.source for step in item.steps if step.id == item.results[name].step)


def test_a_simple_span_prints_its_formulas():
    item = beam(**STIFF)
    assert result(item, "M_max", "kN*m") == pytest.approx(45)
    assert result(item, "M_min", "kN*m") == 0
    assert result(item, "R2", "kN") == pytest.approx(30)
    assert result(item, "deflection", "mm") == pytest.approx(16.875)
    assert {source(item, name) for name in ("M_max", "R1", "V_max", "deflection")} == {"formula"}


@pytest.mark.parametrize(
    ("supports", "loads"),
    [
        *(
            (supports, loads)
            for supports in ("pin roller", "fixed free", "free fixed", "fixed fixed", "fixed pin", "pin fixed")
            for loads in ([UNIFORM], [CENTRAL])
        ),
        *((supports, [load]) for supports in ("pin pin", "fixed free", "free fixed") for load in (RISING, FALLING)),
        *((supports, [UNIFORM, UNIFORM, CENTRAL]) for supports in ("pin pin", "fixed free", "fixed fixed")),
        ("pin pin", [{"P": "20 kN", "at": "1 m"}]),
        ("pin pin", [{"P": "20 kN", "at": "4.5 m"}]),
        ("pin pin", [UNIFORM, {"P": "20 kN", "at": "4 m"}, {"P": "20 kN", "at": "2 m"}]),
        ("fixed free", [{"P": "20 kN", "at": "6 m"}]),
        ("free fixed", [{"P": "20 kN", "at": "0 m"}]),
        ("pin pin pin", [UNIFORM]),
    ],
)
def test_every_closed_formula_agrees_with_the_solver(supports, loads):
    keys = {"supports": supports.split(), "spans": ["6 m"] * supports.count(" "), **STIFF}
    closed = beam(loads=loads, **keys)
    solved = beam(loads=[*loads, {"M": "0 kN*m", "at": "1 m"}], **keys)
    assert (source(closed, "R1"), source(solved, "R1")) == ("formula", "solver")
    for name, found in solved.results.items():
        if not name.startswith("x_"):
            assert closed.results[name].value == pytest.approx(found.value, rel=2e-6, abs=1e-9), name


def test_a_continuous_beam_by_the_three_moment_equation():
    item = beam(spans=["6 m", "4 m"])
    hogging = 10 * (6**3 + 4**3) / (8 * 10)
    assert result(item, "M_support2", "kN*m") == pytest.approx(-hogging)
    assert result(item, "R1", "kN") == pytest.approx(30 - hogging / 6)
    assert result(item, "M_span1", "kN*m") == pytest.approx((30 - hogging / 6) ** 2 / 20)
    assert "deflection" not in item.results
    sums = {step.name: step.line.value for step in item.steps}
    assert (sums["Sigma_R"], sums["Sigma_M_R"]) == pytest.approx((sums["Sigma_F"], sums["Sigma_M_F"]))


def test_reactions_skip_free_ends():
    item = beam(spans=["2 m", "4 m"], supports=["free", "pin", "pin"], loads=[{"P": "10 kN", "at": "0 m"}])
    assert (result(item, "R1", "kN"), result(item, "R2", "kN")) == pytest.approx((15, -5))
    assert result(item, "M_abs", "kN*m") == pytest.approx(20)


def test_variable_loads_alternate_and_take_their_factors():
    loads = [{"q": "8 kN/m", "action": "permanent"}, {"q": "16 kN/m", "action": "variable"}]
    keys = {"spans": ["1 m", "1 m"], "loads": loads, "gamma_g": 1.25, "gamma_q": 1.5}
    item = beam(**keys)
    assert result(item, "R1", "kN") == pytest.approx(10 * 3 / 8 + 24 * 7 / 16)
    assert result(item, "R1_min", "kN") == pytest.approx(8 * 7 / 16 - (10 + 24) / 16)
    assert (result(item, "Rg2", "kN"), result(item, "Rq2", "kN")) == pytest.approx((10, 20))
    assert result(beam(alternate=False, **keys), "R1", "kN") == pytest.approx(34 * 3 / 8)


def test_a_load_on_an_overhang_alone_takes_its_own_factor():
    loads = [{"q": "10 kN/m", "span": 1, "action": "permanent"}, {"P": "20 kN", "at": "8 m", "action": "permanent"}]
    item = beam(spans=["6 m", "2 m"], supports=["pin", "pin", "free"], loads=loads, gamma_g=1.4)
    assert result(item, "M_max", "kN*m") == pytest.approx((42 - 40 / 6) ** 2 / 28)
    assert result(item, "R1_min", "kN") == pytest.approx(30 - 56 / 6)
    assert not item.warnings


def test_a_support_that_lifts_off_earns_a_warning_unless_it_is_anchored():
    loads = [{"q": "10 kN/m", "action": "permanent"}]
    keys = {"spans": ["4 m", "3.6 m"], "supports": ["pin", "pin", "free"], "loads": loads, "gamma_g": 1.4}
    item = beam(**keys)
    assert result(item, "R1_min", "kN") == pytest.approx(20 - 14 * 3.6**2 / 8)
    assert ["apoio 1" in warning for warning in item.warnings] == [True]
    assert not beam(anchored=True, **keys).warnings


@pytest.mark.parametrize(("place", "warned"), [("3 cm", True), ("300 cm", False), ("0.03 m", False), ("0 cm", False)])
def test_a_place_in_the_wrong_unit_earns_a_warning(place, warned):
    assert bool(beam(loads=[{"P": "20 kN", "at": place}]).warnings) is warned


def test_deflections_are_never_factored():
    item = beam(loads=[UNIFORM | {"action": "variable"}], gamma_q=1.5, **STIFF)
    assert result(item, "M_max", "kN*m") == pytest.approx(67.5)
    assert result(item, "deflection", "mm") == pytest.approx(16.875)
    assert beam(gamma_g=1.4).warnings


def test_suction_does_not_relieve_a_live_load():
    item = beam(loads=[UNIFORM | {"action": "variable"}, {"q": "-4 kN/m", "action": "variable"}])
    assert (result(item, "M_max", "kN*m"), result(item, "M_min", "kN*m")) == pytest.approx((45, -18))


def test_springs():
    item = beam(supports=["spring", "spring"], k=["3000 kN/m"] * 2, **STIFF)
    assert result(item, "deflection", "mm") == pytest.approx(26.875)
    item = beam(supports=["rotational_spring", "pin"], k_rotation=["5000 kN*m/rad"], **STIFF)
    assert result(item, "M_min", "kN*m") == pytest.approx(-45 / 2)


def test_a_near_mechanism_fails():
    assert not beam(supports=["pin", "spring"], k=["1e-20 kN/m"], **STIFF).ok


def test_other_items_get_the_moment_diagram():
    item = {"id": "A", "type": "analysis.beam", "spans": ["6 m", "2 m"], "supports": ["pin", "pin", "free"]}
    text = project_text(item | {"loads": [UNIFORM]})
    span, overhang = run_items(read(text.encode(), "test.yaml", Files(None, None)))["A"].product.effects.bars.values()
    assert (span.length, span.ends, overhang.ends) == (6, ("hinged", "continuous"), ("continuous", "free"))
    (forces,) = span.forces
    assert forces.Mx[abs(forces.x - 3).argmin()] == pytest.approx(35e3)
    assert forces.Mx.max() == pytest.approx((80e3 / 3) ** 2 / 20e3)
    assert overhang.forces[0].Mx.min() == pytest.approx(-20e3)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"supports": ["pin"]}, "supports"),
        ({"supports": ["pin", "free"]}, "mechanism"),
        ({"spans": ["2 m"] * 2, "supports": ["pin", "free", "pin"]}, "supports[2]"),
        ({"spans": ["2 m"] * 51}, "spans"),
        ({"spans": ["90 m", "1 mm"]}, "spans[2]"),
        ({"E": "200 GPa"}, "E"),
        ({"supports": ["pin", "spring"], **STIFF}, ": k:"),
        ({"supports": ["pin", "spring"], "k": ["1 kN/m"]}, ": E:"),
        ({"loads": [{"P": "1 kN"}]}, "loads[1].at"),
        ({"loads": [{"P": "1 kN", "at": "7 m"}]}, "loads[1].at"),
        ({"loads": [UNIFORM | CENTRAL]}, "loads[1]"),
        ({"loads": [UNIFORM | {"at": "1 m"}]}, "loads[1].at"),
        ({"loads": [UNIFORM | {"from": "3 m", "to": "2 m"}]}, "loads[1].to"),
        ({"loads": [UNIFORM | {"from": "3 m", "span": 1}]}, "loads[1].span"),
        ({"loads": [UNIFORM | {"span": 2}]}, "loads[1].span"),
    ],
)
def test_refusals(keys, key):
    assert key in refusal(beam, **keys)


@st.composite
def beams(draw):
    spans = draw(st.lists(st.sampled_from([0.05, 1.5, 4, 6.3, 80]), min_size=1, max_size=4))
    size = st.sampled_from([-300, -2.5, 0, 0.01, 12, 5000])
    place = st.sampled_from([0, 0.25, 0.5, 1]).map(lambda share: f"{share * sum(spans):.4f} m")
    action = {"action": st.sampled_from(["permanent", "variable"])}
    line = size.map("{} kN/m".format)
    load = st.one_of(
        st.fixed_dictionaries({"q": line}, optional={"q_end": line, "span": st.integers(1, len(spans)), **action}),
        st.fixed_dictionaries({"P": size.map("{} kN".format), "at": place}, optional=action),
        st.fixed_dictionaries({"M": size.map("{} kN*m".format), "at": place}, optional=action),
    )
    held = [draw(st.sampled_from(["pin", "fixed"])) for _ in spans]
    first = draw(st.sampled_from(["pin", "fixed", "free"] if len(spans) > 1 or held == ["fixed"] else ["pin"]))
    loads = draw(st.lists(load, min_size=1, max_size=4))
    return {"spans": [f"{span} m" for span in spans], "supports": [first, *held], "loads": loads, **STIFF}


@given(beams(), st.sampled_from(["pt-BR", "en"]))
def test_any_beam_balances_and_is_drawn(keys, language):
    trace = run_project({"id": "A", "type": "analysis.beam", **keys}, language=language)
    assert trace.ok
    assert b"<svg" in memorial(trace, "html", "summary")


def test_units_do_not_change_a_result():
    metric = beam(spans=["6 m", "4 m"], **STIFF)
    other = beam(spans=["600 cm", "4000 mm"], loads=[{"q": "10 N/mm"}], E="20000 kN/cm^2", I="5e7 mm^4")
    for name, found in metric.results.items():
        assert other.results[name].value == pytest.approx(found.value)
