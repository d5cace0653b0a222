"""`loads.wind`: its results, the cases that it hands on, and the actions that they become."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import failed, project_text, refusal, result, run_item, run_project

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import Runner

SITE = {"V0": "40 m/s", "terrain": "III", "use": "normal"}
SHED = SITE | {"length": "54 m", "width": "15 m", "eaves": "6 m", "pitch": "10 deg", "cpi": [0.2, -0.3]}
CANOPY = SITE | {"structure": "canopy", "length": "20 m", "width": "8 m", "eaves": "5 m", "pitch": "10 deg"}
WALL = SITE | {"structure": "wall", "length": "20 m", "height": "2 m"}
TOWER = SITE | {"length": "20 m", "width": "12 m", "storeys": ["3 m"] * 4}
ACTIONS = [{"name": "G", "action": "permanent", "category": "steel"}]
DOORS = [{"face": "back", "area": "20 m^2"}, {"face": "left", "area": "10 m^2", "at": "5 m"}]
BLOWN = {"id": "B", "type": "analysis.beam", "spans": ["5 m"], "loads": [{"action": "W0a", "q": "1 kN/m"}]}
few = settings(max_examples=12, derandomize=True, deadline=None)


def item(keys, id="W"):
    return {"id": id, "type": "loads.wind", **{key: value for key, value in keys.items() if value is not None}}


def product(keys, of="W", others=(), **header):
    return Runner(read(project_text(item(keys), *others, **header).encode(), "", Files(None))).run(of).product


def cases(keys):
    return {case.name: case for case in product(keys).cases}


def test_the_shed_of_pravia_drehmer_and_mesacasa():
    shed = run_item("loads.wind", **SHED)
    assert [result(shed, name, "Pa") for name in ("q_90", "q_0")] == pytest.approx([712.6, 814.2], rel=0.001)
    assert [result(shed, f"Ce_{zone}") for zone in ("A_90", "B_90", "EF_90", "GH_90", "B1_0")] == [
        0.7,
        -0.5,
        -1.2,
        -0.4,
        -0.8,
    ]
    assert result(shed, "Ff_0", "N") == pytest.approx(0.04 * 814.2 * 27 * 30, rel=0.001)
    assert result(shed, "q_cladding", "Pa") == pytest.approx(0.92**2 * 814.2, rel=0.001)
    assert shed.ok
    assert not shed.warnings


@pytest.mark.parametrize(
    "keys",
    [
        SHED | {"roof": "mono_pitch", "hill": {"slope": "30 deg", "rise": "40 m", "downhill": "9 m"}},
        SHED | {"cpi": None, "openings": [*DOORS, {"face": "right", "area": "15 m^2"}], "valley": True},
        SHED | {"cpi": None, "openings": DOORS, "permeability": "gables", "period": "0.4 s"},
        CANOPY,
        CANOPY | {"roof": "mono_pitch", "obstructed": True},
        WALL | {"clearance": "3 m"},
        TOWER | {"turbulence": "high", "neighbour": {"gap": "9 m", "height": "5 m"}, "parapet": "1 m"},
    ],
)
def test_each_structure_keeps_the_promises_in_1988(keys):
    assert run_item("loads.wind", standards=["NBR 6123:1988"], **keys).ok


sheds = st.fixed_dictionaries(
    {
        "length": st.integers(15, 60).map("{} m".format),
        "eaves": st.integers(3, 25).map("{} m".format),
        "pitch": st.integers(0, 30).map("{} deg".format),
        "roof": st.sampled_from(["duo_pitch", "mono_pitch"]),
    }
)


@few
@given(sheds, st.floats(-0.9, 0.9))
def test_cpi_cancels_in_the_total_horizontal_force(shape, cpi):
    def forces(cpi):
        wind = product(SHED | shape | {"cpi": [round(cpi, 2)]})
        whole, rise, b = (0, wind.length), wind.top - wind.eaves, wind.width
        for case in wind.cases:
            left, right = (case.mean(face, whole, (0, 1)) for face in ("left", "right"))
            first, second = (case.mean("roof", whole, half) for half in ((0, b / 2), (b / 2, b)))
            if wind.is_mono_pitch:
                yield left * wind.top - right * wind.eaves - (first + second) * rise / 2
            else:
                yield (left - right) * wind.eaves + (first - second) * rise
            yield case.mean("front", (0, b), (0, 1)) - case.mean("back", (0, b), (0, 1))

    assert list(forces(cpi)) == pytest.approx(list(forces(0)), abs=1e-6)


@few
@given(st.sampled_from([SHED, CANOPY, WALL, TOWER]), st.integers(30, 49), st.integers(1, 10))
def test_more_speed_never_lowers_a_pressure(keys, V0, more):
    slow, fast = (product(keys | {"V0": f"{speed} m/s"}).cases for speed in (V0, V0 + more))
    for before, after in zip(slow, fast, strict=True):
        assert after.q.value == pytest.approx(before.q.value * (1 + more / V0) ** 2)
        assert after.zones == before.zones
        assert all(high.force.value > low.force.value for low, high in zip(before.floors, after.floors, strict=True))


@few
@given(sheds, st.floats(0, 1), st.floats(0, 1), st.booleans())
def test_opposite_winds_mirror_one_another(shape, along, across, local):
    wind = product(SHED | shape | {"roof": "duo_pitch"})
    found, a, b = {case.name: case for case in wind.cases}, wind.length, wind.width
    u, v = (along * (a - 1), along * (a - 1) + 1), (across * (b - 1), across * (b - 1) + 1)
    far_u, far_v, low = (a - u[1], a - u[0]), (b - v[1], b - v[0]), (0, 1)
    for one, other in (
        (("W0a", "roof", u, v), ("W180a", "roof", far_u, v)),
        (("W0b", "left", u, low), ("W180b", "right", far_u, low)),
        (("W90a", "roof", u, v), ("W270a", "roof", u, far_v)),
        (("W90b", "left", u, low), ("W270b", "right", u, low)),
        (("W90b", "front", v, low), ("W270b", "back", far_v, low)),
    ):
        assert found[one[0]].mean(*one[1:], local=local) == pytest.approx(found[other[0]].mean(*other[1:], local=local))


def test_a_purlin_meets_the_peaks_at_its_place():
    found = cases(SHED)
    assert found["W0a"].stretches("roof", (0, 6), (3, 4.5)) == [(0, 2.25, -1.6), (2.25, 6, -1.0)]
    assert found["W90a"].mean("roof", (24, 30), (8, 9.5), local=True) == pytest.approx(-1.4)
    assert found["W90a"].mean("roof", (24, 30), (9, 10.5), local=True) == pytest.approx((-1.4 - 0.6) / 2)
    assert found["W90a"].mean("roof", (24, 30), (8, 9.5)) == pytest.approx(-0.6)
    assert found["W0b"].mean("roof", (48, 54), (7, 8), local=True) == pytest.approx(0.1)
    assert found["W0a"].stretches("left", (0, 6), (2, 3)) == [(0, 3, -1.2), (3, 6, -1.0)]


def test_a_door_gives_each_direction_its_own_internal_pressure():
    wind = product(SHED | {"cpi": None, "openings": DOORS})
    assert {case.name: case.cpi for case in wind.cases} == {"W0": -0.3, "W90": -0.9, "W180": 0.5, "W270": -0.9}
    assert wind.worst_section == 54


def test_repeated_cases_are_dropped():
    assert list(cases(SHED | {"cpi": [0.2, 0.2]})) == ["W0", "W90", "W180", "W270"]


def test_a_mono_pitch_canopy_is_loaded_both_ways_from_each_side():
    found, slope = cases(CANOPY | {"roof": "mono_pitch"}), 0.17633
    edges = [found[name].mean("roof", (1, 1), (v, v)) for name in ("W90a", "W90b", "W270a") for v in (0, 8)]
    assert edges == pytest.approx([-2, -slope, 2, slope, slope, 2], rel=1e-4)


def test_a_low_canopy_is_a_closed_roof_with_no_walls():
    found = cases(CANOPY | {"eaves": "3 m"})
    assert [found[name].mean("roof", (9, 9), (1, 1)) for name in ("W90a", "W90b")] == pytest.approx([-2, -0.9])
    assert {zone.face for zone in found["W90a"].zones} == {"roof"}


def test_an_oblique_wind_keeps_its_force_and_its_place_on_a_wall():
    found = cases(WALL)
    assert found["W50"].stretches("left", (0, 20), (0, 2)) == [(0, 12, 2.5), (12, 20, 0)]
    assert found["W230"].stretches("left", (0, 20), (0, 2)) == [(0, 8, 0), (8, 20, -2.5)]


def test_a_building_has_both_eccentricities_in_each_direction():
    found = {name: case.eccentricity for name, case in cases(TOWER).items()}
    sizes = {0: 0.9, 90: 1.5, 180: 0.9, 270: 1.5}
    assert found == pytest.approx({f"W{at}{x}": s * e for at, e in sizes.items() for x, s in (("a", 1), ("b", -1))})


@pytest.mark.parametrize("header", [{}, {"actions": ACTIONS}])
def test_the_cases_join_the_combinations_one_at_a_time(header):
    found, names = product(SHED, "actions", [BLOWN], **header), set(cases(SHED))
    assert all(len(names & set(each.factors)) <= 1 for each in found.all)
    permanent = "G" if header else "permanent"
    for name in names:
        assert {permanent: 1, name: 1.4} in [each.factors for each in found.all if each.is_ultimate]
        assert {permanent: 1, name: 0.3} in [each.factors for each in found.all if each.kind == "frequent"]


def test_two_winds_keep_their_cases_apart():
    assert {"W.W90a", "M.W90"} <= set(product(SHED, "actions", [item(WALL, "M"), BLOWN]).actions)


@pytest.mark.parametrize(("action", "printed"), [("W0a", True), ("variable", False)])
def test_the_combinations_are_printed_only_if_an_item_takes_the_wind(action, printed):
    beam = BLOWN | {"loads": [{"action": action, "q": "1 kN/m"}]}
    assert ("actions" in [each.id for each in run_project(item(SHED), beam).items]) == printed
    assert [each.id for each in run_project(item(SHED)).items] == ["W"]


@pytest.mark.parametrize("keys", [{"pitch": "65 deg"}, {"length": "10 m"}, {"period": "1.2 s"}])
def test_outside_the_standard_it_fails(keys):
    assert len(failed(run_item("loads.wind", **SHED | keys))) == 1
    assert not product(SHED | keys).is_sound


@pytest.mark.parametrize("keys", [{"V0": "25 m/s"}, {"eaves": "30 m"}, {"hill": {"slope": "45 deg", "rise": "4 m"}}])
def test_doubtful_sites_and_tall_sheds_warn(keys):
    assert len(run_item("loads.wind", **SHED | keys).warnings) == 1


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        (SHED | {"cpi": None}, "cpi"),
        (SHED | {"cpi": [2]}, "cpi"),
        (SHED | {"eaves": None}, "eaves"),
        (SHED | {"pitch": "90 deg"}, "pitch"),
        (SHED | {"Ca": 1.2}, "Ca"),
        (SHED | {"openings": [{"face": "front", "area": "1 m^2", "at": "16 m"}]}, "openings"),
        (TOWER | {"cpi": [0]}, "cpi"),
    ],
)
def test_refusals_name_their_key(keys, key):
    assert key in refusal(run_item, "loads.wind", **keys)


def test_a_declared_action_may_not_take_the_name_of_a_case():
    assert "W0a" in refusal(run_project, item(SHED), actions=[ACTIONS[0] | {"name": "W0a"}])


def test_an_interpolated_coefficient_near_zero_keeps_its_value():
    site = {"V0": "35 m/s", "terrain": "II", "use": "normal", "cpi": ["0"]}
    item = run_item("loads.wind", **site, length="25 m", width="20 m", eaves="16 m", pitch="40 deg")
    assert [result(item, "Ce_EF_90"), result(item, "Ce_A3_0")] == pytest.approx([0.2 / 3, -0.425], rel=0.01)
