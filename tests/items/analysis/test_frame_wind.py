"""The key `wind` of `analysis.frame`, against statics worked out here."""

import math

import numpy as np
import pytest
from support import project_text, refusal, run_project

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items

SITE = {"id": "W", "type": "loads.wind", "V0": "40 m/s", "terrain": "III", "use": "normal"}
SHED = SITE | {"length": "54 m", "width": "15 m", "eaves": "6 m", "pitch": "10 deg", "cpi": [0.2, -0.3]}
TOWER = SITE | {"V0": "35 m/s", "terrain": "IV", "length": "8 m", "width": "6 m", "storeys": ["3 m"], "Ca": 1.2}
Q_0, Q_90, RISE = 814.2, 712.6, 7.5 * math.tan(math.radians(10))
DRAG = 1.2 * 470.3 * 1.5  # per metre of the tower's façade, in N
BARS = {"id": "F", "type": "analysis.frame", "E": "200 GPa", "A": "50 cm^2", "I": "30000 cm^4", "drift": False}
PORTAL = BARS | {"portal": {"span": "15 m", "height": "6 m", "slope": "10 deg"}, "wind": {"from": "W", "width": "6 m"}}


def applied(wind, frame, **keys):
    """By action, the forces that the supports balance, and their moments about the origin."""
    text = project_text(wind, frame | {"wind": frame["wind"] | keys})
    found = {}
    for support in run_items(read(text.encode(), "", Files(None)))["F"].product.supports.values():
        for reaction in (each for each in support.reactions if each.combination.kind == "characteristic"):
            (name,), force = reaction.combination.factors, reaction.values[:3]
            found[name] = found.get(name, 0) - np.array([*force, *reaction.values[3:] + np.cross(support.point, force)])
    return found


def near(*values):
    return pytest.approx(values, rel=0.001, abs=1e-3)


def test_a_portal_takes_every_case_in_both_senses():
    found = applied(SHED, PORTAL)
    push, lift = 6 * Q_90 * (1.2 * 6 - 0.8 * RISE), 6 * Q_90 * 7.5 * (1.4 + 0.6)
    assert len(found) == 8
    assert found["W90a"][:3] == near(push, 0, lift)
    assert found["W270a"][:3] == near(-push, 0, lift)
    assert found["W0a"][:3] == near(0, 0, 6 * Q_0 * 15 * 1.0)
    assert found["W180b"][:3] == near(0, 0, -6 * Q_0 * 15 * 0.1)


def test_a_placed_frame_takes_the_mean_of_its_zones():
    assert applied(SHED, PORTAL, at="12 m")["W0a"][:3] == near(0, 0, 6 * Q_0 * 15 * 0.9)
    assert "W180a" not in applied(SHED, PORTAL, at="27 m")


def test_a_roof_truss_takes_the_roof_alone_at_its_nodes():
    truss = PORTAL | {"portal": None, "truss": {"pattern": "howe", "span": "15 m", "slope": "10 deg", "panels": 6}}
    del truss["portal"]
    assert applied(SHED, truss)["W90a"][:3] == near(-6 * Q_90 * 0.8 * RISE, 0, 6 * Q_90 * 15)
    frame = run_project(SHED, truss)["F"]
    assert frame.results["M_BS1"].value == pytest.approx(0, abs=1e-6)


def test_one_beam_is_divided_between_the_zones_of_a_flat_roof():
    found = applied(SHED | {"pitch": "0 deg"}, PORTAL | {"portal": {"span": "15 m", "height": "6 m"}})["W90a"]
    w = 6 * 0.613 * (40 * 0.93 * 0.95 * 0.6**0.115) ** 2
    assert found[[0, 2, 4]] == near(w * 1.2 * 6, w * 7.5 * 1.6, w * (1.2 * 18 - 7.5 * (3.75 + 0.6 * 11.25)))


@pytest.mark.parametrize("structure", [{}, {"structure": "canopy", "cpi": None, "eaves": "8 m"}])
def test_a_mono_pitch_frame_may_rise_either_way(structure):
    wind = {key: value for key, value in (SHED | {"roof": "mono_pitch"} | structure).items() if value}

    def forces(left, right):
        nodes = {"A": ["0 m", "0 m"], "B": ["0 m", f"{left} m"], "C": ["15 m", f"{right} m"], "D": ["15 m", "0 m"]}
        bars = {"P1": {"from": "A", "to": "B"}, "V": {"from": "C", "to": "B"}, "P2": {"from": "D", "to": "C"}}
        faces = {"roof": ["V"]} | ({} if structure else {"left": ["P1"], "right": ["P2"]})
        frame = BARS | {"nodes": nodes, "bars": bars, "supports": {"A": "pin", "D": "pin"}, "wind": PORTAL["wind"]}
        return applied(wind, frame, faces=faces)

    falling, rising = forces(8.645, 6), forces(6, 8.645)
    assert falling["W90a"][0] > 0 < falling["W90a"][2]
    for name, (Fx, _, Fz, _, My, _) in falling.items():
        assert rising[name][[0, 2, 4]] == near(-Fx, Fz, -My - 15 * Fz)


def box(length, width, height):
    corners = {"A": (0, 0), "B": (width, 0), "C": (width, length), "D": (0, length)}
    nodes = {f"{n}{i}": [f"{x} m", f"{y} m", f"{i * height} m"] for n, (x, y) in corners.items() for i in (0, 1)}
    bars = {f"P{n}": {"from": f"{n}0", "to": f"{n}1"} for n in corners}
    bars |= {one + other: {"from": f"{one}1", "to": f"{other}1"} for one, other in ("AB", "BC", "CD", "DA")}
    supports = {f"{n}0": "fixed" for n in corners}
    return BARS | {
        "G": "80 GPa",
        "J": "100 cm^4",
        "Iy": "30000 cm^4",
        "nodes": nodes,
        "bars": bars,
        "supports": supports,
    }


def test_a_space_frame_takes_the_storey_forces_with_their_eccentricity():
    found = applied(TOWER, box(8, 6, 3) | {"wind": {"from": "W"}})
    assert found["W90a"][[0, 1, 5]] == near(8 * DRAG, 0, -8 * DRAG * (4 + 0.6))
    assert found["W180b"][[0, 1, 5]] == near(0, -6 * DRAG, -6 * DRAG * (3 - 0.45))


def test_a_space_canopy_takes_the_friction():
    wind = SITE | {
        "structure": "canopy",
        "roof": "mono_pitch",
        "length": "8 m",
        "width": "6 m",
        "eaves": "3 m",
        "pitch": "0 deg",
    }
    found = applied(wind, box(8, 6, 3) | {"wind": {"from": "W", "width": "4 m", "faces": {"roof": ["AB", "CD"]}}})
    q = 0.613 * (40 * 0.94 * 0.5**0.1) ** 2
    assert found["W180"][:3] == near(0, -0.05 * q * 48, 0)
    assert found["W90a"][:3] == near(0, 0, q * 48)


def test_a_plane_frame_takes_its_share_of_the_storey_forces():
    frame = PORTAL | {"portal": {"span": "6 m", "height": "3 m"}}
    found = applied(TOWER, frame, width="4 m")
    assert {name: force[0] for name, force in found.items()} == pytest.approx(
        {"W90a": 4 * DRAG, "W270a": -4 * DRAG}, rel=0.001
    )
    assert list(applied(TOWER, frame, x_along="length")) == ["W0a", "W180a"]


def test_the_frame_uses_the_combinations_of_the_project_and_stays_quiet():
    actions = [{"name": "G", "action": "permanent", "category": "steel"}]
    loads = [{"action": "G", "bar": "roof", "q": "1 kN/m"}]
    frame = run_project(SHED, PORTAL | {"loads": loads, "anchored": True}, actions=actions)["F"]
    weight = 1000 * 7.5 / math.cos(math.radians(10))
    wall, roof = 1.2 * 18, 7.5 * (1.4 * 11.25 + 0.6 * 3.75) - 0.8 * RISE * (6 + RISE / 2)
    assert (frame.results["Rz_A_min"].value,) == near(weight - 1.4 * 6 * Q_90 * (wall + roof) / 15)
    assert not frame.warnings


def test_a_frame_unlike_its_wind_warns_and_an_unsound_wind_fails_it():
    other = PORTAL | {"portal": {"span": "20 m", "height": "9 m", "slope": "20 deg"}, "anchored": True}
    assert len(run_project(SHED, other)["F"].warnings) == 3
    assert not run_project(SHED | {"period": "2 s"}, PORTAL)["F"].ok


@pytest.mark.parametrize(
    ("wind", "keys", "word"),
    [
        (SHED, {"wind": {"from": "W"}}, "width"),
        (SHED, {"wind": {"from": "X", "width": "6 m"}}, "X"),
        (SHED, {"wind": {"from": "W", "width": "6 m", "at": "60 m"}}, "54"),
        (SHED, {"wind": {"from": "W", "width": "6 m", "faces": {"front": ["P1"]}}}, "front"),
        (SHED, {"loads": [{"bar": "roof", "q": "1 kN/m"}]}, "action"),
        (TOWER, {}, "z0"),
    ],
)
def test_refusals(wind, keys, word):
    assert word in refusal(run_project, wind, PORTAL | keys)


EAVE = {"nodes": {"X": ["-1.5 m", f"{6 - RISE / 5} m"]}, "bars": {"O": {"from": "X", "to": "B"}}}


def test_an_overhang_takes_the_wall_under_it_and_the_other_faces_keep_their_groups():
    plain, found = applied(SHED, PORTAL), applied(SHED, PORTAL | EAVE, faces={"roof": ["O", "roof"]})
    lifts = {"W90a": Q_90 * (1.2 + 0.7), "W90b": Q_90 * (1.2 + 0.7), "W270a": Q_90 * (0.4 - 0.5), "W0a": 0}
    for name, pressure in lifts.items():
        added = (found[name] - plain[name])[[0, 2]]
        assert added == near(-6 * pressure * RISE / 5, 6 * pressure * 1.5)


def test_a_part_of_the_outline_that_takes_no_wind_is_named():
    def doubts(frame, **faces):
        wind = frame["wind"] | ({"faces": faces} if faces else {})
        return " ".join(run_project(SHED, frame | {"wind": wind, "anchored": True})["F"].warnings)

    points = {"A": (0, 0), "B": (0, 6), "C": (7.5, 6 + RISE), "D": (15, 6), "E": (15, 0)}
    typed = BARS | {
        "nodes": {name: [f"{x} m", f"{z} m"] for name, (x, z) in points.items()},
        "bars": {name: {"from": name[0], "to": name[1]} for name in ("AB", "BC", "CD", "ED")},
        "supports": {"A": "pin", "E": "pin"},
        "wind": PORTAL["wind"],
    }
    assert "dos 16,5\xa0m" in doubts(PORTAL | EAVE)
    assert "dos 15\xa0m" in doubts(PORTAL, roof=["V1"])
    assert "parede right" in doubts(typed, roof=["BC", "CD"], left=["AB"])
    assert not doubts(typed, roof=["BC", "CD"], left=["AB"], right=[])
    assert "Exchange" in refusal(doubts, PORTAL, left=["P2"], right=["P1"])
