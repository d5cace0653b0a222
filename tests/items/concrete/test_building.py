"""`concrete.building`: its plan, its load path, its frame and the items that it makes."""

from functools import cache

import pytest
import yaml
from building_support import BEAM, COLUMN, SLAB, THREE, TWO, WALL, WIND, frame, project, reactions, value, whole
from support import refusal, result

from memcalc.items.shared.columns import screening
from memcalc.project.running import Runner
from memcalc.report.outline import Outline


@cache
def room():
    return whole(storeys=[{"name": "s", "height": "3 m", "repeat": 2}], footings={"allowable": "300 kPa"})


# The plan


def test_members_are_named_as_drawings_name_them():
    items = project(
        x=THREE, storeys=[{"name": "a", "height": "3 m", "repeat": 4}, {"name": "r", "height": "3 m"}]
    ).items
    assert [items[name]["lx"] for name in ("L101", "L102", "L201")] == ["5 m", "4 m", "5 m"]
    assert items["V101"].title.details["place"] == "A2-C2"
    assert items["V103"].title.details["place"] == "A1-A2"
    assert [name for name in items if name.startswith("P1")] == ["P1", "P1_3", "P1_5"]
    assert items["P1"].title.details["place"] == "A2"
    assert (items["P1_3"]["nx"], items["P1_5"]["ny"]) == ("P1.nx", "P1_3.ny")
    assert list(items)[-1] == "b"


def test_a_later_entry_overrides_an_earlier_one_key_by_key():
    beams = [BEAM, {"at": "A1-B1", "h": "60 cm"}, {"at": "2", "bar": "16 mm"}, {"at": "B", "omit": True}]
    items = project(x=THREE, beams=beams).items
    found = {
        raw.title.details["place"]: (raw["bw"], raw["h"], raw.get("bar")) for n, raw in items.items() if n[0] == "V"
    }
    assert found == {
        "A2-C2": ("20 cm", "50 cm", "16 mm"), "A1-B1": ("20 cm", "60 cm", None), "B1-C1": ("20 cm", "50 cm", None),
        "A1-A2": ("20 cm", "50 cm", None), "C1-C2": ("20 cm", "50 cm", None),
    }  # fmt: skip
    assert (items["L101"]["lx"], "L102" in items) == ("9 m", False)


@pytest.mark.parametrize(("covered", "edge"), [("2.6 m", "pin"), ("2.7 m", "fixed")])
def test_a_side_is_fixed_when_neighbours_lie_along_two_thirds_of_it(covered, edge):
    keys = {
        "x": THREE,
        "y": {1: "0 m", 2: covered, 3: "4 m"},
        "columns": [COLUMN | {"at": ["A1", "A3", "B1", "B3", "C1"]}],
    }
    items = project(**keys, beams=[BEAM | {"at": ["A1-B3", "B1-C2"]}], slabs=[SLAB | {"at": ["A1-B3", "B1-C2"]}]).items
    assert (items["L101"]["edges"]["right"], items["L102"]["edges"]["left"]) == (edge, "fixed")


BALCONY = {
    "x": {"A": "0 m", "B": "5 m", "C": "6 m"},
    "columns": [COLUMN | {"at": "A1-B2"}],
    "beams": [BEAM | {"at": "A1-B2"}],
}
STAIR = {"towards": "right", "riser": "17 cm", "going": "28 cm", "h": "20 cm", "occupancy": "private_stairs"}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (BALCONY | {"beams": [*BALCONY["beams"], BEAM | {"at": "C"}], "slabs": []}, "beam C1-C2 (s) has no path"),
        (BALCONY | {"slabs": [SLAB | {"at": "B1-C2"}]}, "slab B1-C2 (s) is a cantilever"),
        (BALCONY | {"slabs": [SLAB, {"at": "A1-B2", "continuous": False}]}, "slab B1-C2 (s) is a cantilever"),
        (BALCONY | {"slabs": [SLAB | {"lattice": "TR 08644"}]}, "ribs need a beam at both ends"),
        (BALCONY | {"slabs": [], "walls": [WALL | {"at": "C"}]}, "wall C1-C2 (s) stands on no beam"),
        (BALCONY | {"loads": [{"at": "C", "g": "1 kN/m"}]}, "load on C1-C2 (s) lies on no beam"),
        (BALCONY | {"tanks": [{"at": "C1", "volume": "1 m^3"}]}, "no column or beam at C1"),
        (BALCONY | {"stairs": [STAIR | {"at": "B1-C2"}]}, "stair B1-C2 has no beam"),
        (BALCONY | {"columns": [COLUMN], "slabs": []}, "no beam meets the top of the column at C"),
        (BALCONY | {"columns": [COLUMN]}, "rests on the column at C1 with no beam"),
        (
            BALCONY
            | {"storeys": TWO, "slabs": [], "columns": [*BALCONY["columns"], COLUMN | {"at": "C1", "storeys": "t"}]},
            "column at C1 (t) stands on no column",
        ),
        (
            {"x": THREE, "beams": [BEAM | {"at": ["A", "C", "A1-B1"]}], "columns": [COLUMN | {"at": ["A", "C"]}]},
            "part of a side",
        ),
        (
            {"x": THREE, "beams": [BEAM | {"at": "A1-C2"}], "slabs": [SLAB, {"at": "A1-B2", "g": "5 kN/m^2"}]},
            "different entries",
        ),
        ({"columns": [COLUMN | {"at": "A7"}]}, "“A7” is no place"),
        ({"slabs": [SLAB | {"at": "A1-B1"}]}, "encloses no bay"),
        ({"slabs": [SLAB | {"storeys": "roof"}]}, "no storey called “roof”"),
        ({"beams": [BEAM, {"at": "A1", "h": "60 cm"}]}, "only a point"),
        (BALCONY | {"beams": [*BALCONY["beams"], {"at": "C", "h": "60 cm"}]}, "reaches no member"),
        ({"x": {"A": "0 m", "B": "5 mm"}}, "less than 5 cm apart"),
        (
            {"x": THREE, "beams": [BEAM, {"at": "A2-B2", "bar": "8 mm"}, {"at": "B2-C2", "bar": "16 mm"}]},
            "beams[3].bar: beam A2-C2 is one member",
        ),
        (
            {
                "x": THREE,
                "columns": [COLUMN | {"at": ["A", "C"]}],
                "beams": [BEAM | {"at": "A1-C2"}, {"at": "A1-B1", "h": "60 cm"}],
            },
            "changes section at B1",
        ),
        ({"beams": [BEAM | {"at": ["1", "2"]}], "slabs": [], "wind": WIND}, "blocks at A1, A2 do not touch"),
        ({"slabs": [{"h": "12 cm"}]}, "item b: slabs[1]: in L101, q"),
    ],
)
def test_what_cannot_stand_or_has_no_reading_is_refused_by_name(keys, words):
    assert words in refusal(whole, **keys)


def test_an_id_of_the_file_is_never_replaced():
    other = {"id": "V101", "type": "text", "text": "mine"}
    assert "makes the item V101" in refusal(project, other)
    assert project(other, prefix="T").items["TV101"].maker == "b"


# The load path


def test_every_load_reaches_the_foundations():
    """Slab 20 m² × 4; beams 18 m × 2.5; columns 12 m × 2.25; walls 18 m × 2; a roof 5 m × 3; a tank 20 + 1; 7 kN."""
    found = frame(
        walls=[WALL],
        loads=[{"at": "1", "g": "3 kN/m", "q": "1 kN/m"}, {"at": "B2", "G": "7 kN", "Q": "2 kN"}],
        tanks=[{"at": ["A1", "A2"], "volume": "2 m^3", "weight": "1 kN"}],
    )
    G, Q = 80 + 45 + 27 + 36 + 15 + 21 + 7, 30 + 5 + 2
    assert (value(found, "Gk"), value(found, "Qk")) == pytest.approx((G * 1e3, Q * 1e3))
    sums = [sum(reactions(found, action).values()) for action in ("permanent", "Gres", "variable")]
    assert sums == pytest.approx([G - 20, 20, Q])


def test_water_never_holds_a_tower_down():
    """The least reaction and the footing's worst uplift are those of the same tower with no tank."""

    def least(**keys):
        runner = Runner(project(wind=WIND | {"V0": "50 m/s"}, slabs=[], footings={"allowable": "300 kPa"}, **keys))
        found = runner.run("b_frame").product.supports["P1"].reactions
        return min(each.values[2] for each in found if each.combination.is_ultimate), value(runner.run("S1"), "contact")

    tank = {"at": "A1-B2", "volume": "2 m^3", "exposed": False}
    assert least(tanks=[tank]) == pytest.approx(least(), rel=1e-3)


def test_a_balcony_that_lifts_its_back_span_lifts_the_columns_behind():
    """By statics: 3 m × 4 m of slab at 1.5 kN/m² stand on lines 1 m apart, with their centre 0.5 m past the second."""
    for x, box, back in (
        ({"A": "0 m", "B": "1 m", "C": "3 m"}, "A1-B2", "P1"),
        ({"A": "0 m", "B": "2 m", "C": "3 m"}, "B1-C2", "P2"),
    ):
        found = frame(x=x, columns=[COLUMN | {"at": box}], beams=[BEAM | {"at": box}])
        assert value(found, "Qk") == pytest.approx(18e3)
        moment = sum(
            sum(each.values[[2, 4]] * [support.point[0], -1])
            for support in found.product.supports.values()
            for each in support.reactions
            if each.combination.name == "variable"
        )
        assert moment == pytest.approx(18e3 * 1.5)
        assert reactions(found, "variable")[back] < 0


def test_a_wall_on_a_slab_and_a_balcony_never_lose_load():
    keys = BALCONY | {"y": {1: "0 m", "m": "2 m", 2: "4 m"}, "columns": [COLUMN | {"at": ["A1", "A2", "B1", "B2"]}]}
    found, bare = frame(**keys, walls=[WALL | {"at": ["Am-Bm", "C"]}]), 24 * 4 + 45 + 27
    assert bare + 18 < value(found, "Gk") / 1e3 < 1.1 * (bare + 18)


def test_a_stair_loads_the_floor_that_it_leaves_and_the_one_that_it_reaches():
    keys = {"storeys": TWO, "slabs": [], "y": {1: "0 m", 2: "1 m"}}
    found = frame(**keys, stairs=[STAIR | {"at": "A1-B2", "storeys": "t"}])
    live = reactions(found, "variable")
    assert sum(live.values()) == pytest.approx(2.5 * 5)
    assert live["P1"] == pytest.approx(live["P2"], rel=0.01)


def test_a_column_on_a_beam_hands_its_load_to_the_ends():
    columns = [COLUMN | {"at": ["A", "C"]}, COLUMN | {"at": "B", "storeys": "t"}]
    keys = {"x": {"A": "0 m", "B": "2 m", "C": "4 m"}, "storeys": TWO, "slabs": [], "columns": columns}
    found = frame(**keys, loads=[{"at": "B", "storeys": "t", "Q": "10 kN"}])
    assert list(reactions(found, "variable").values()) == pytest.approx([5] * 4)


@pytest.mark.parametrize(
    ("keys", "floors"), [({}, 1 + 1 + 1 + 0.8 + 0.6 + 0.4 + 0.4), ({"reduce_live_load": False}, 7)]
)
def test_columns_take_the_reduced_live_load_and_beams_the_whole(keys, floors):
    found = frame(storeys=[{"name": "s", "height": "3 m", "repeat": 7}], **keys)
    assert value(found, "Qk") == pytest.approx(7 * 30e3)
    assert sum(reactions(found, "variable").values()) == pytest.approx(floors * 30)
    rare = {
        tuple(each.combination.factors): each
        for each in found.product.bars["P1/1"].forces
        if each.combination.kind == "rare"
    }
    assert rare["permanent",].N[0] - rare["permanent", "variable"].N[0] == pytest.approx(floors * 30e3 / 4)


def test_a_garage_is_not_reduced_and_a_change_of_use_starts_the_count_again():
    storeys = [{"name": name, "height": "3 m", "repeat": 4} for name in ("garage", "office", "home")]
    slabs = [SLAB, {"storeys": "garage", "occupancy": "garage"}, {"storeys": "office", "occupancy": "office"}]
    found = frame(storeys=storeys, slabs=slabs, columns=[{"hx": "50 cm", "hy": "50 cm"}])
    assert sum(reactions(found, "variable").values()) == pytest.approx(20 * (4 * 3 + 3.8 * 2.5 + 3.8 * 1.5))


@pytest.mark.parametrize(("q", "alternates"), [("4 kN/m^2", False), ("4.1 kN/m^2", True)])
def test_a_live_load_over_half_the_whole_takes_alternate_spans(q, alternates):
    found = frame(x=THREE, slabs=[SLAB | {"q": q}])
    forces = [each for each in found.product.bars["V101.1/1"].forces if each.combination.is_ultimate]
    worst = max(forces, key=lambda each: each.Mx.max())
    assert ("variable" not in worst.combination.factors) == alternates


def test_a_variable_force_on_a_cantilever_does_not_relieve_the_span_behind():
    def sagging(*loads):
        keys = {"columns": BALCONY["columns"], "slabs": [SLAB | {"at": "A1-B2"}], "loads": list(loads)}
        forces = frame(x=BALCONY["x"], **keys).product.bars["V101.1/1"].forces
        return max(each.Mx.max() for each in forces if each.combination.is_ultimate)

    assert sagging({"at": "C", "Q": "20 kN"}) >= 0.995 * sagging()


def test_the_sizes_of_a_footing_are_overridden_one_by_one():
    own = [{"at": "A2", "footing": sizes} for sizes in ({"lx": "50 cm", "h": "40 cm"}, {"h": "50 cm"})]
    footing = project(columns=[COLUMN, *own], footings={"allowable": "300 kPa"}).items["S1"]
    assert (footing["lx"], footing["h"]) == ("50 cm", "50 cm")


# The frame

IRREGULAR = [(0, 0), (5, 0), (9, 0), (0, 4), (5, 4)]


def placed(turn):
    """An L of columns under a slab, a wall and wind, with the plan mirrored or turned. By each column's own place."""
    places = [sorted({turn(point)[along] for point in IRREGULAR}) for along in (0, 1)]
    x, y = ({f"{'XY'[along]}{n}": f"{place} m" for n, place in enumerate(places[along])} for along in (0, 1))

    def at(*points):
        names = [{text: name for name, text in axes.items()} for axes in (x, y)]
        return "-".join(names[0][f"{u} m"] + names[1][f"{v} m"] for u, v in map(turn, points))

    hx, hy = (f"{abs(side)} cm" for side in turn((25, 45)))
    found = frame(
        x=x, y=y, wind=WIND, columns=[{"at": [at(point) for point in IRREGULAR], "hx": hx, "hy": hy}],
        beams=[BEAM | {"at": [at((0, 0), (5, 4)), at((5, 0), (9, 0))]}], slabs=[SLAB | {"at": at((0, 0), (5, 4))}],
        walls=[WALL | {"at": at((0, 0), (9, 0))}],
    )  # fmt: skip
    supports = {tuple(each.point[:2]): each for each in found.product.supports.values()}
    greatest = [max(each.values[2] for each in supports[turn(point)].reactions) for point in IRREGULAR]
    return greatest, value(found, "drift"), value(found, "gamma_z")


@pytest.mark.parametrize("turn", [lambda p: (-p[0], p[1]), lambda p: (-p[1], p[0])], ids=["mirrored", "turned"])
def test_a_mirrored_or_turned_plan_gives_the_mirrored_or_turned_result(turn):
    for found, expected in zip(placed(turn), placed(tuple), strict=True):
        assert found == pytest.approx(expected, rel=1e-6)


def test_a_symmetric_building_sways_as_its_plane_frames():
    """A portal with fixed bases: Δ = F·h³·(2 + 3k) / (12·E·Ic·(1 + 6k)), with k = Ib·h / (Ic·l)."""
    found = frame(wind=WIND)
    E, Ic, Ib = 0.875 * 5600e6 * 30**0.5, 0.3**4 / 12, 0.2 * 0.5**3 / 12
    for axis, span in (("x", 5), ("y", 4)):
        F, k = 0.3 * value(found, f"Fa_{axis}") / 2, Ib * 3 / (Ic * span)
        assert value(found, f"drift_{axis}") == pytest.approx(
            F * 27 * (2 + 3 * k) / (12 * E * Ic * (1 + 6 * k)), rel=0.005
        )


@pytest.mark.parametrize(("storeys", "check"), [(6, "top_drift"), (30, "stab")], ids=["flexible", "unstable"])
def test_a_building_that_is_too_flexible_or_unstable_fails(storeys, check):
    keys = {"storeys": [{"name": "s", "height": "3 m", "repeat": storeys}], "columns": [{"hx": "19 cm", "hy": "19 cm"}]}
    found = frame(**keys, wind=WIND)
    assert any(check in str(verdict.about) for verdict in found.sheet.log.verdicts if not verdict.ok)


# The members

UPPER = {"storeys": TWO, "slabs": [SLAB | {"storeys": "t"}]}


@pytest.mark.parametrize(
    ("keys", "lengths"),
    [
        ({"storeys": TWO}, (None, None)),
        ({"slabs": []}, (None, None)),
        (UPPER | {"beams": [BEAM | {"storeys": "t"}, BEAM | {"at": ["1", "2"]}]}, (None, "6 m")),
        (UPPER | {"beams": [BEAM | {"storeys": "t"}, BEAM | {"at": ["A", "B"]}]}, ("6 m", None)),
        (UPPER | {"beams": [BEAM | {"storeys": "t"}, BEAM | {"at": "1"}]}, ("6 m", "6 m")),
        ({"columns": [COLUMN | {"at": "A"}]}, ("6 m", None)),
    ],
    ids=["held", "ring of beams", "beams along x", "beams along y", "no beam", "one line of columns"],
)
def test_a_column_buckles_between_the_floors_that_hold_it_in_each_direction(keys, lengths):
    column = project(**keys).items["P1"]
    assert (column.get("lex"), column.get("ley")) == lengths


@pytest.mark.parametrize(
    ("keys", "warnings"),
    [
        (
            {"storeys": TWO, "columns": [COLUMN, {"storeys": "t", "hx": "40 cm", "hy": "20 cm"}]},
            ["overhanging_columns"],
        ),
        ({"storeys": TWO, "columns": [COLUMN, {"storeys": "t", "hy": "20 cm"}]}, []),
        ({"beams": [BEAM | {"h": "20 cm"}], "slabs": [SLAB | {"h": "20 cm"}]}, ["shallow_beams"]),
        ({"storeys": [{"name": "ground", "height": "0.6 m"}, *TWO]}, []),
        ({"wind": WIND | {"Ca": 0.12}}, ["errors:unusual"]),
    ],
)
def test_a_doubtful_plan_earns_one_warning_and_a_sound_one_none(keys, warnings):
    runner = Runner(project(**{"wind": WIND} | keys))
    remarks = [remark for name in ("b_plan", "b_wind") for remark in runner.run(name).sheet.log.remarks]
    assert [words.key for kind, words, _ in remarks if kind == "warnings"] == warnings


def test_a_beam_gets_more_top_bars_to_anchor_in_a_narrow_column():
    """Hooked Ø8 in C25 and poor bond need 0.7 × 43 cm × As,req / As, and a column of 20 cm leaves them 17 cm."""
    keys = {"columns": [{"hx": "20 cm", "hy": "40 cm"}], "beams": [{"bw": "15 cm", "h": "40 cm"}], "concrete": "C25"}
    beam = Runner(project(**keys, walls=[WALL])).run("V101")
    assert beam.sheet.ok
    assert value(beam, "As_support1") >= 0.7 * 43 / 17 * value(beam, "As_req_support1")


def test_the_totals_count_every_floor_of_a_repeated_member():
    trace = room()
    assert trace.ok
    own = [(item.materials.concrete, item.id[0]) for item in trace.items if item.materials]
    volume = sum(each if letter in "SP" else 2 * each for each, letter in own)
    assert result(trace["b"], "concrete_volume", "m^3") == pytest.approx(volume)
    assert trace.totals[-1].rows[-1][1].value == pytest.approx(volume)
    assert trace["L101"].materials.concrete == pytest.approx((5 - 0.072) * (4 - 0.072) * 0.12)


def test_the_bars_of_the_top_storey_of_a_lift_stop_under_the_cover():
    column = room()["P1"]
    highest, lower = column.materials.bars[:2]
    assert highest.count == lower.count == result(column, "bars", "")
    assert highest.length == pytest.approx(3 - 0.03)
    assert lower.length == pytest.approx(3 + result(column, "lap", "m"), abs=0.01)


def test_the_columns_and_footings_of_a_symmetric_room_share_one_drawing():
    page = repr(room()["b"])
    assert "P1 = P2 = P3 = P4" in page and "S1 = S2 = S3 = S4" in page


def test_a_column_with_other_bars_shares_no_drawing():
    page = repr(whole(columns=[COLUMN, {"at": "A2", "bar": "16 mm"}])["b"])
    assert "P2 = P3 = P4" in page and "P1 =" not in page


def test_a_repeated_beam_is_designed_for_the_worst_of_its_floors():
    apart = Runner(project(storeys=TWO))
    for name in ("Md", "Md_neg", "Vd"):
        worst = max(abs(value(apart.run(beam), name)) for beam in ("V101", "V201"))
        assert abs(room()["V101"].results[name].value) == pytest.approx(worst, rel=1e-3)


def test_every_member_passes_when_typed_in_alone():
    """Each is written out as a user would write it, under another id, and takes its forces from the building."""
    keys = {"storeys": [{"name": "s", "height": "3 m", "repeat": 2}], "footings": {"allowable": "300 kPa"}}
    made = {name: raw for name, raw in project(**keys).items.items() if name[0] in "LVPS"}
    typed = [yaml.safe_load(yaml.safe_dump(_plain(raw | {"id": f"own{name}"}))) for name, raw in made.items()]
    runner = Runner(project(*typed, **keys))
    for name in made:
        alone = runner.run(f"own{name}").sheet
        assert alone.ok and alone.utilisation == pytest.approx(room()[name].utilisation)


def _plain(raw):
    if isinstance(raw, dict):
        return {str(key): _plain(each) for key, each in raw.items()}
    return [_plain(each) for each in raw] if isinstance(raw, list) else str(raw)


def test_a_member_that_fails_fails_the_building_by_name():
    trace = whole(beams=[BEAM, {"at": "1", "bar": "6.3 mm", "n_bars": 2}])
    assert [item.id for item in trace.items if not item.ok] == ["V102", "b"]
    assert "V102" in trace["b"].governing


def test_footings_that_overlap_fail_the_building():
    runner = Runner(
        project(y={1: "0 m", 2: "1.2 m"}, footings={"allowable": "300 kPa", "lx": "130 cm", "ly": "130 cm"})
    )
    assert [verdict.about for verdict in runner.run("b").sheet.log.verdicts].count("foundations_apart") == 2


def test_a_beam_works_out_the_support_that_governs_it():
    beam = whole(x=THREE)["V101"]
    assert -beam.results["Md_support2"].value > beam.results["Md"].value
    assert any(step.name == "A_s_nec_a2" and not step.quiet for step in beam.steps)


def test_a_building_with_no_wind_says_so():
    assert any("wind" in warning.lower() or "vento" in warning for warning in room()["b_frame"].warnings)


@pytest.mark.parametrize(("length", "warns"), [("12 m", False), ("12.1 m", True)])
def test_a_floor_longer_than_three_times_its_width_is_not_taken_as_rigid_in_silence(length, warns):
    remarks = Runner(project(x={"A": "0 m", "B": length})).run("b_plan").sheet.log.remarks
    assert any(kind == "warnings" for kind, _, _ in remarks) == warns


@pytest.mark.parametrize(("hx", "hy"), [("19 cm", "40 cm"), ("35 cm", "25 cm")])
def test_screening_a_columns_combinations_changes_none_of_its_results(hx, hy, monkeypatch):
    runner = Runner(project(storeys=TWO, wind=WIND, walls=[WALL | {"at": "1"}], columns=[{"hx": hx, "hy": hy}]))
    screened = runner.run("P3")
    monkeypatch.setattr(screening, "_FEWEST", 10**6)
    every = runner.attempt(runner.project.items["P3"])
    assert len(screened.product.cases) < len(every.product.cases) / 2
    assert screened.standing.results == pytest.approx(every.standing.results)
    assert screened.sheet.utilisation == pytest.approx(every.sheet.utilisation)


def test_its_own_chapters_are_headed_without_their_ids():
    headings = {chapter.item.id: chapter.title for chapter in Outline(room()).chapters}
    assert headings["b_frame"] == room()["b_frame"].title
    assert headings["b"].startswith("b – ")


def test_members_cite_the_analysis_by_its_title():
    for name in ("V101", "P1"):
        said = repr((room()[name].entries, room()[name].assumptions))
        assert f"“{room()['b_frame'].title}”" in said and "b_frame" not in said


def test_a_beam_changes_section_on_a_beam_that_holds_it_and_never_under_one_that_it_carries():
    keys = {"x": THREE, "y": {1: "0 m", 2: "2 m", 3: "4 m"}, "slabs": []}
    keys["columns"] = [COLUMN | {"at": ["A1", "A3", "C1", "C3"]}]
    words = refusal(whole, **keys, beams=[BEAM | {"at": ["A1-C3", "B"]}, {"at": "A1-B1", "h": "60 cm"}])
    assert "beams[2]: the beam changes section at B1 (s), within a span: beam B1-B3 rests on it" in words
    assert words.count("\n") == 0
    keys["columns"] = [COLUMN | {"at": ["1", "3"]}]
    assert Runner(project(**keys, beams=[BEAM, {"at": "A2-B2", "h": "40 cm"}])).run("V102").sheet.ok


def test_a_later_entry_removes_walls():
    """Of the 18 m of walls at 2 kN/m, 5 m go."""
    assert value(frame(walls=[WALL, {"at": "1", "omit": True}]), "Gk") - value(frame(), "Gk") == pytest.approx(26e3)
    assert "walls[1].height" in refusal(whole, walls=[{"thickness": "10 cm", "unit_weight": "10 kN/m^3"}])
