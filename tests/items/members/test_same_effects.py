"""A member gets the same answer from the same forces, whichever key brings them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from member_support import near, table, warns
from support import CURRENT_EDITIONS, FIRST_EDITIONS, project_text, refusal, result, run_project

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items

WOOD = {"fc0k": "40 MPa", "fvk": "6 MPa", "E": "14500 MPa", "density": "750 kg/m^3"}
ROLLED = {"type": "steel.member", "profile": "W 150 x 13", "grade": "A36"}
FOLDED = {"type": "cold_formed.member", "profile": "U 200 x 75 x 4.75", "grade": "A36"}
TIMBER = {"type": "timber.member", "timber": WOOD, "duration": "short", "moisture_class": 2, "b": "10 cm", "h": "20 cm"}
ACTIONS = [
    {"name": "G", "action": "permanent", "category": "steel"},
    {"name": "Q", "action": "variable", "occupancy": "roof"},
    {"name": "W", "action": "variable", "category": "wind"},
]
FACTORS = {"gamma_g": 1.4, "gamma_q": 1.5}

families = pytest.mark.parametrize("member", [ROLLED, FOLDED, TIMBER], ids=["rolled", "cold-formed", "timber"])
editions = st.sampled_from([FIRST_EDITIONS, CURRENT_EDITIONS])
sizes, lengths = st.integers(-40, 40).filter(bool).map(lambda n: n / 10), st.integers(10, 30).map(lambda n: n / 10)
force_sets = st.lists(st.tuples(sizes, sizes, sizes, sizes), min_size=1, max_size=2)
bracing = st.fixed_dictionaries({}, optional=dict.fromkeys(["KLy", "Lb", "Lb_bottom"], lengths.map("{} m".format)))
few = settings(max_examples=4)


def both(member, released, source, *items, standards=CURRENT_EDITIONS, run=run_project, **header):
    """The member with its `released` keys, and the same one taking the effects of `source`."""
    first, second = member | {"id": "A"} | released, member | {"id": "B", "forces": {"from": source}}
    found = run(*items, first, second, standards=standards, **header)
    return found["A"], found["B"]


def sheets(*items, **header):
    outcomes = run_items(read(project_text(*items, **header).encode(), "test.yaml", Files(None, None)))
    return {name: outcome.sheet for name, outcome in outcomes.items()}


def beam(*loads, spans=("3 m",), **keys):
    return {"id": "a", "type": "analysis.beam", "spans": list(spans), "loads": list(loads), **keys}


def load(q, action=None):
    return {"q": f"{q} kN/m"} | ({"action": action} if action else {})


def typed(N, Mx, My, Vy):
    axial = {"Nc" if N < 0 else "Nt": f"{5 * abs(N)} kN"}
    return axial | {"Mx": f"{Mx} kN*m", "My": f"{My / 10:.2f} kN*m", "Vy": f"{Vy} kN"}


def rows(case, N, Mx=0, My=0, Vy=0):
    return [f"1; {x}; {case}; {5 * N}; {Vy}; 0; 0; {My / 10:.2f}; {Mx}" for x in (0, 3)]


@families
@few
@given(editions, force_sets, bracing)
def test_typed_forces_and_their_effects_agree(member, edition, sets, braces):
    released = {"length": "3 m", "combinations": [typed(*forces) for forces in sets]}
    first, second = both(member | braces, released, "A", standards=edition, run=sheets)
    assert (second.ok, second.utilisation) == (first.ok, near(first.utilisation))


@families
@few
@given(editions, force_sets, bracing)
def test_a_table_and_its_effects_agree_where_the_peaks_act_together(member, edition, sets, braces):
    forces = table(*(row for n, forces in enumerate(sets) for row in rows(f"ELU{n}", *forces)))
    released = {"length": "3 m", "forces": {"table": "t"}}
    first, second = both(member | braces, released, "t", forces, standards=edition, run=sheets)
    assert (second.ok, second.utilisation) == (first.ok, near(first.utilisation))


@families
@few
@given(editions, st.tuples(lengths, lengths), st.sampled_from(["free", "pin", "fixed"]), sizes, sizes, st.data())
def test_a_named_beam_is_never_more_lenient_than_its_effects(member, edition, spans, end, g, q, data):
    """With `beam`, the peaks act together and one Cb serves the whole member. Held all along, the two agree."""
    actions = data.draw(st.sampled_from([(None, None), ("permanent", "variable"), ("permanent", "permanent")]))
    Lb = data.draw(st.sampled_from([0, 0.8, min(spans)]))
    loads = [load(g, actions[0]), {"P": f"{q} kN", "at": "0.7 m"} | ({"action": actions[1]} if actions[1] else {})]
    analysis = beam(*loads, spans=[f"{span} m" for span in spans], supports=["pin", "pin", end], **FACTORS)
    released = {"length": f"{max(spans)} m", "beam": "a"}
    first, second = both(member | {"Lb": f"{Lb} m"}, released, "a", analysis, standards=edition, run=sheets)
    assert first.utilisation >= 0.997 * second.utilisation
    if not Lb and member is not FOLDED:
        assert first.utilisation == near(second.utilisation)


def test_Cb_is_exact_between_the_stations_by_either_key():
    """The second fifth of a simple span would have its quarter points between stations; so has the middle one."""
    for item in both(ROLLED | {"Lb": "1 m"}, {"length": "5 m", "beam": "a"}, "a", beam(load(4), spans=["5 m"])):
        assert result(item, "Cb") == pytest.approx(12.5 / (2.5 + 4 + 6 * (1 - (0.25 / 2.5) ** 2)), rel=1e-9)


def test_a_named_beam_gives_the_deflection():
    analysis = beam(load(2, "permanent"), load(1, "variable"), E="200 GPa", I="1000 cm^4", **FACTORS)
    member = ROLLED | {"deflection": {"use": "floor beam"}}
    for item in both(member, {"length": "3 m", "beam": "a"}, "a", analysis):
        assert result(item, "deflection", "m") == near(5 * 3 * 3**4 / (384 * 200e6 * result(item, "Ix", "m^4")))


def test_loads_as_given_act_alone_when_the_variable_ones_relieve():
    analysis = beam(load(4), load(-2, "variable"), gamma_q=1.4)
    for item in both(ROLLED, {"length": "3 m", "beam": "a"}, "a", analysis):
        assert result(item, "ratio_bending_x") * result(item, "MxRd", "kN*m") == near(4 * 3**2 / 8)
        assert warns(item, "From the analysis a") or warns(item, "Da análise a")


@pytest.mark.parametrize("keys", [{"beam": "a"}, {"Mx": "a.M_max"}])
def test_an_action_with_no_factor_warns_though_the_other_has_one(keys):
    analysis = beam(load(1, "permanent"), load(3, "variable"), gamma_g=1.4)
    assert warns(run_project(analysis, ROLLED | {"id": "A", "length": "3 m"} | keys)["A"], "gamma_q")


def test_timber_under_permanent_loads_only_takes_their_kmod():
    analysis = beam(load(2, "permanent"), **FACTORS)
    lasting, _ = both(TIMBER | {"duration": "permanent"}, {"length": "3 m", "beam": "a"}, "a", analysis)
    for item in both(TIMBER, {"length": "3 m", "beam": "a"}, "a", analysis):
        assert item.utilisation == near(lasting.utilisation)


def test_timber_takes_the_kmod_of_wind_only_where_it_leads():
    analysis, member = beam(load(0.2, "G"), load(3, "Q"), load(0.1, "W")), TIMBER | {"duration": "instantaneous"}
    short, _ = both(TIMBER, {"length": "3 m", "beam": "a"}, "a", analysis, actions=ACTIONS)
    for item in both(member, {"length": "3 m", "beam": "a"}, "a", analysis, actions=ACTIONS):
        assert item.utilisation == near(short.utilisation)


def test_a_typed_combination_keeps_its_own_duration():
    sets = [{"name": "G", "Mx": "4 kN*m", "duration": "permanent"}, {"name": "GQ", "Mx": "4.1 kN*m"}]
    first, second = both(TIMBER, {"length": "3 m", "combinations": sets}, "A")
    assert second.utilisation == near(first.utilisation)
    assert first.utilisation > both(TIMBER, {"length": "3 m", "Mx": "4.1 kN*m"}, "A")[0].utilisation


def test_the_permanent_compression_counts_beside_a_table():
    released = {"length": "3 m", "forces": {"table": "t"}}
    first, second = both(TIMBER | {"Ngk": "35 kN"}, released, "t", table(*rows("ELU", -10)))
    assert second.utilisation == near(first.utilisation)
    assert first.utilisation > both(TIMBER, released, "t", table(*rows("ELU", -10)))[0].utilisation


def test_a_cantilever_that_the_keys_declare_is_one_under_a_table_too():
    member = ROLLED | {"Cb": 2, "deflection": {"P": "0.5 kN", "cantilever": True, "limit": "30 mm"}}
    for item in both(member, {"length": "3 m", "forces": {"table": "t"}}, "t", table(*rows("ELU", -1, -2))):
        assert (result(item, "Cb"), result(item, "lambda_x") * result(item, "rx", "m")) == (1, near(6))


@pytest.mark.parametrize(("edition", "times"), [(FIRST_EDITIONS, 2), (CURRENT_EDITIONS, 2.1)])
def test_a_timber_cantilever_buckles_over_the_length_of_its_edition(edition, times):
    analysis = beam(load(1), spans=["1.5 m"], supports=["fixed", "free"])
    for item in both(TIMBER, {"length": "1.5 m", "beam": "a", "Nc": "10 kN"}, "A", analysis, standards=edition):
        assert result(item, "lambda_x") == near(times * 1.5 / (0.2 / 12**0.5))


def test_a_compressed_overhang_buckles_over_twice_its_length():
    analysis = beam(load(1), spans=["2 m", "1.5 m"], supports=["pin", "pin", "free"])
    item = run_project(analysis, ROLLED | {"id": "A", "length": "2 m", "beam": "a", "Nc": "5 kN"})["A"]
    assert result(item, "lambda_x") * result(item, "rx", "m") == near(3)


def test_braces_that_let_the_section_twist_warn_by_either_key():
    member = ROLLED | {"Lb": "1 m", "KLz": "5 m"}
    for item in both(member, {"length": "5 m", "beam": "a"}, "a", beam(load(5), spans=["5 m"])):
        assert item.ok and warns(item, "KLz") | warns(item, "L_z")


def test_exceptional_factors_fail_under_the_normal_combinations_of_either_key():
    analysis = beam(load(1, "G"), load(1, "Q"))
    found = both(ROLLED | {"exceptional": True}, {"length": "3 m", "beam": "a"}, "a", analysis, actions=ACTIONS)
    assert not any(item.ok for item in found)


def test_the_governing_place_names_the_spans_that_were_loaded():
    analysis = beam(load(1, "permanent"), load(3, "variable"), spans=["6 m", "6 m"], **FACTORS)
    member = ROLLED | {"id": "A", "forces": {"from": "a"}, "Lb": "6 m", "Lb_bottom": "0 m"}
    item = run_project(analysis, member, language="en")["A"]
    assert any(
        "(variable on span" in getattr(entry, "text", "") and "Governing" in entry.text for entry in item.entries
    )


@pytest.mark.parametrize(("keys", "Cb"), [({}, 12.5 / 11), ({"gamma_g": 1}, 1), ({"gamma_g": 1.4}, 1)])
def test_a_named_beam_with_any_factor_has_no_gradient(keys, Cb):
    member = ROLLED | {"id": "A", "length": "3 m", "beam": "a"}
    assert result(run_project(beam(load(2, "permanent"), **keys), member)["A"], "Cb") == near(Cb)


@pytest.mark.parametrize(
    ("parts", "neglect", "is_doubted"), [(1, [], True), (3, [], True), (5, [], False), (1, ["Mx"], False)]
)
def test_a_peak_between_the_stations_of_a_table_warns_by_either_key(parts, neglect, is_doubted):
    """A simple span of 3 m under 8 kN/m peaks at 9 kN·m. Its thirds show 8, and its fifths 8.64."""
    places = [3 * n / parts for n in range(parts + 1)]
    forces = table(*(f"1; {x}; ELU; -1; {8 * x - 12:.2f}; 0; 0; 0; {4 * x * (3 - x):.2f}" for x in places))
    released = {"length": "3 m", "forces": {"table": "t"}}
    for item in both(ROLLED | {"neglect": neglect}, released, "t", forces, language="en"):
        assert warns(item, "reaches 9") == is_doubted


def test_a_bare_lightest_searches_the_family_that_was_analysed():
    first = ROLLED | {"id": "P", "profile": "U 152 x 12.2", "length": "2 m", "Nt": "150 kN"}
    bare, named = ({"type": "steel.member", "profile": name} for name in ("lightest", "lightest U"))
    found = run_project(first, *(keys | {"id": n, "forces": {"from": "P"}} for n, keys in (("A", bare), ("B", named))))
    assert result(found["A"], "mass", "kg/m") == result(found["B"], "mass", "kg/m") < 12
    assert "lightest" in refusal(run_project, first | bare)


def test_a_typed_concrete_column_is_a_bar_without_its_own_factors():
    """At 15 cm, γn is 1.2. It must count once."""
    bars = {"type": "concrete.column", "exposure": "II", "bar": "12.5 mm", "nx": 2, "ny": 3}
    forces = {"Nd": "300 kN", "Mdy_top": "30 kN*m", "Mdy_base": "-20 kN*m", "Mdx_top": "3 kN*m"}
    typed = bars | forces | {"id": "A", "concrete": "C30", "hx": "15 cm", "hy": "40 cm", "height": "2.8 m"}
    found = sheets(typed, bars | {"id": "B", "forces": {"from": "A"}})
    assert found["B"].utilisation == near(found["A"].utilisation)
    for name in ("Nd", "Mtot_x", "Mtot_y"):
        assert found["B"].log.results[name].value == near(found["A"].log.results[name].value)


@families
@pytest.mark.parametrize("keys", [{"KLx": "7 m"}, {"KLy": "4 m"}, {"Lb": "9 m"}])
def test_lengths_past_the_bar_go_with_its_effects(member, keys):
    first, second = both(member, {"length": "3 m", "Nc": "10 kN", "Mx": "2 kN*m"} | keys, "A", run=sheets)
    assert second.utilisation == near(first.utilisation)


def test_an_equivalent_length_past_the_height_goes_with_a_concrete_column():
    bars = {"type": "concrete.column", "exposure": "II", "bar": "12.5 mm", "nx": 2, "ny": 2}
    keys = {"concrete": "C30", "hx": "30 cm", "hy": "30 cm", "height": "3 m", "le": "6 m", "Nd": "300 kN"}
    assert both(bars, keys, "A", run=sheets)[1].log.results["lex"].value == near(6)
