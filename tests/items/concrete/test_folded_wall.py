"""L and U walls, against structuralcodes, closed forms worked here, and the straight wall."""

import math

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support import failed, project_text, refusal, result, run_item, run_project, run_text

ELL = {"concrete": "C30", "exposure": "II", "shape": "L", "length": "200 cm", "flange": "140 cm", "thickness": "20 cm"}
ELL |= {"height": "3.2 m", "bar": "16 mm", "spacings": ["15 cm"], "d_prime": "5 cm", "Nd": "4000 kN"}
RINGS = {
    "L": [(0, 0), (2000, 0), (2000, 200), (200, 200), (200, 1400), (0, 1400)],
    "U": [(0, 0), (2000, 0), (2000, 1400), (1800, 1400), (1800, 200), (200, 200), (200, 1400), (0, 1400)],
}


def wall(**keys):
    return run_item("concrete.wall", **(ELL | keys))


def bent(Mx, My, **keys):
    return wall(Md_in=f"{Mx} kN*m", Md_out=f"{My} kN*m", **{"senses": "given"} | keys)


def step(item, name):
    return next(each.line.value for each in item.steps if each.name == name)


def peer(shape):
    """The section about its centroid, in N and mm, with the bars placed one by one."""
    from shapely import Polygon
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
    from structuralcodes.sections import BeamSection

    web = [50, *np.linspace(150, 1950, 13)] if shape == "L" else [50, *np.linspace(150, 1850, 13), 1950]
    faces = (50, 150) if shape == "L" else (50, 150, 1850, 1950)
    bars = [(x, y) for x in web for y in (50, 150)] + [(x, y) for x in faces for y in np.linspace(300, 1350, 8)]
    centroid = np.array(Polygon(RINGS[shape]).centroid.coords[0])
    concrete = GenericMaterial(2500, ParabolaRectangle(0.85 * 30 / 1.4, -0.002, -0.0035, 2))
    geometry = SurfaceGeometry(Polygon(RINGS[shape] - centroid), concrete, concrete=True)
    steel = GenericMaterial(7850, ElasticPlastic(210e3, 500 / 1.15, eps_su=0.01))
    for point in bars - centroid:
        geometry = add_reinforcement(geometry, tuple(point), 16, steel)
    return BeamSection(geometry), len(bars)


@pytest.mark.parametrize(("shape", "angle"), [("L", 0.7), ("L", 3.5), ("U", 1.2), ("U", 5)])
def test_half_of_the_moments_that_structuralcodes_resists_is_half_the_resistance(shape, angle):
    section, bars = peer(shape)
    theirs = section.section_calculator.calculate_bending_strength(theta=angle - math.pi / 2, n=-4e6)
    item = bent(round(theirs.m_z / 2e6, 2), round(-theirs.m_y / 2e6, 2), shape=shape)
    assert result(item, "bars") == bars
    assert result(item, "ratio_bending") == pytest.approx(0.5, rel=2e-3)


def test_the_inertias_are_those_of_the_polygon():
    x, y = (np.array(RINGS["L"]) / 1e3 - (0.6625, 0.3625)).T
    u, v = np.roll(x, -1), np.roll(y, -1)
    twice = x * v - u * y
    Ix, Iy = twice @ (x * x + x * u + u * u) / 12, twice @ (y * y + y * v + v * v) / 12
    Ixy = twice @ (x * v + 2 * x * y + 2 * u * v + u * y) / 24
    item = wall()
    assert [result(item, name, "m^4") for name in ("Ix", "Iy", "Ixy")] == pytest.approx([Ix, Iy, Ixy])
    assert [result(item, name, "m^4") for name in ("Iv", "Iu")] == pytest.approx(
        np.linalg.eigvalsh([[Ix, Ixy], [Ixy, Iy]])
    )
    assert abs(result(wall(flange="200 cm"), "theta", "deg")) == pytest.approx(45)


def test_a_strip_takes_the_linear_stress_at_its_centre():
    """Strip 4 of the web is 50 cm wide, centred at (1.75, 0.1) m from the corner."""
    gradient = np.linalg.solve([[0.2556333, -0.0945], [-0.0945, 0.1036333]], [900, 300])
    expected = (4000 / 0.64 + gradient @ (1.75 - 0.6625, 0.1 - 0.3625)) * 0.1
    assert step(bent(900, 300), "N_w_4") / 1e3 == pytest.approx(expected, rel=1e-5)


@settings(max_examples=3, phases=[Phase.generate])
@given(
    st.sampled_from("LU"),
    st.integers(-1500, 1500),
    st.integers(-600, 600),
    st.sampled_from([(-1, 1), (1, -1), (-1, -1)]),
)
def test_a_mirrored_wall_under_mirrored_moments_is_the_same(shape, Mx, My, senses):
    corner = f"{'bottom' if senses[1] > 0 else 'top'} {'left' if senses[0] > 0 else 'right'}"
    first, mirrored = bent(Mx, My, shape=shape), bent(Mx * senses[0], My * senses[1], shape=shape, corner=corner)
    for name in ("ratio_bending", "ratio_flange"):
        assert result(mirrored, name) == pytest.approx(result(first, name), rel=1e-3)
    assert mirrored.ok == first.ok


def test_a_turned_L_swaps_its_blades():
    first, turned = bent(900, -300), bent(-300, 900, length="140 cm", flange="200 cm")
    assert result(turned, "ratio_bending") == pytest.approx(result(first, "ratio_bending"), rel=1e-3)
    assert result(turned, "ratio_web") == pytest.approx(result(first, "ratio_flange"))


def test_without_signs_the_worst_sense_counts():
    each = [bent(900 * sx, 300 * sy) for sx in (1, -1) for sy in (1, -1)]
    item = bent(900, 300, senses=None)
    for name in ("ratio_bending", "ratio_web", "ratio_flange"):
        assert result(item, name) == pytest.approx(max(result(one, name) for one in each), rel=1e-3)


def test_a_U_whose_flanges_vanish_is_the_straight_wall():
    """Flanges that stand out by 1 mm keep four bars of their own, which crowd the corners and add 10 % of steel."""
    keys = {"Md_in": "900 kN*m", "Md_out": "150 kN*m", "method": "general", "bar": "10 mm", "Vd_out": "50 kN"}
    straight = wall(**keys, shape=None, flange=None, spacings=None, bars_per_face=20)
    item = wall(**keys, shape="U", flange="20.1 cm", spacings=["10 cm"])
    assert result(item, "lambda_v") == pytest.approx(result(straight, "lambda_out"), rel=2e-3)
    assert result(item, "lambda_web") == pytest.approx(result(straight, "lambda_i"))
    assert result(item, "Vd_out", "kN") == pytest.approx(50)
    assert max(step(item, f"N_w_{n}") for n in (1, 4)) / 1e3 == pytest.approx(
        result(straight, "N_strip1", "kN"), rel=5e-3
    )
    assert result(item, "ratio_bending") == pytest.approx(result(straight, "ratio_bending"), rel=0.05)
    assert "clear_gap" in failed(item)


def test_each_blade_has_the_length_of_its_held_edges():
    one, two = 320 / (1 + (1.6 / 3) ** 2), 320 / (2 * 1.6)
    assert result(wall(), "le_web", "cm") == pytest.approx(one)
    assert result(wall(shape="U"), "le_web", "cm") == pytest.approx(two)
    assert result(wall(flange="83 cm"), "le_web", "cm") == pytest.approx(320)
    assert result(wall(shape="U", le="6.4 m", Nd="500 kN"), "le_web", "cm") == pytest.approx(640)


def test_shear_goes_to_the_blades_that_lie_along_it():
    """A flange takes its share of Vy, or else the flow V·Q/I at its root over 0.8 of its length."""
    item = wall(shape="U", Vd_in="600 kN")
    flow = 600 * 1.2 * 0.2 * 0.9 / (0.2 * 8 / 12 + 0.48 * (0.04 / 12 + 0.81))
    assert result(item, "Vd_web", "kN") == pytest.approx(600)
    assert result(item, "Vd_flange", "kN") == pytest.approx(flow * 0.8 * 1.4)
    flow = 600 * 0.24 * (0.8 - 0.48182) / 0.16584
    assert result(wall(shape="U", Vd_out="600 kN"), "Vd_flange", "kN") == pytest.approx(flow * 0.8 * 1.4, rel=1e-3)
    assert result(wall(Vd_out="600 kN"), "Vd_flange", "kN") == pytest.approx(600)
    assert "struts_m_y" in failed(wall(Vd_out="1200 kN"))


def test_a_design_passes_every_combination_and_a_wider_spacing_does_not():
    cases = [{"name": "G", "Nd": "7500 kN", "Md_in": "500 kN*m"}, {"name": "W", "Nd": "-300 kN", "Md_out": "400 kN*m"}]
    keys = {"Nd": None, "combinations": cases, "d_prime": None}
    item = wall(**keys, spacings=None)
    assert item.ok
    assert not wall(**keys, spacings=[f"{1.25 * result(item, f'spacing_{b}', 'cm')} cm" for b in ("web", "flange")]).ok
    assert item.materials.bars[0].count == result(item, "bars")
    assert any("bimoment" in text for text in item.not_checked)


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"Nd": "20000 kN"}, "squash"),
        ({"Md_in": "9000 kN*m"}, "bending"),
        ({"height": "3.2 cm"}, "lengths"),
        ({"flange": "30 cm", "height": "9 m", "Nd": "3000 kN"}, "stability"),
        ({"flange": "30 cm", "height": "13 m"}, "greatest_slenderness"),
        ({"flange_thickness": "13 cm", "Nd": "500 kN"}, "least_side"),
    ],
)
def test_failures(keys, check):
    assert check in failed(wall(**keys))


def test_a_table_of_piers_gives_the_forces_and_its_torque_is_told():
    rows = "Story,Pier,Output Case,Location,P,V2,V3,T,M2,M3\n,,,,kN,kN,kN,kN-m,kN-m,kN-m\n"
    rows += "S1,P1,ELU,Bottom,-4000,0,0,90,300,900\nS1,P1,ELU,Top,-4000,0,0,90,300,900\n"
    keys = {key: value for key, value in ELL.items() if key != "Nd"}
    keys |= {"id": "A", "type": "concrete.wall", "senses": "given", "forces": {"table": "p.csv", "cases": ["ELU"]}}
    item = run_text(project_text(keys), {"p.csv": rows.encode()})["A"]
    assert result(item, "ratio_bending") == pytest.approx(result(bent(900, 300), "ratio_bending"))
    assert any("90" in warning for warning in item.warnings)


def test_an_analysis_gives_the_forces_and_is_told_that_it_lacks_the_flanges():
    frame = {"id": "F", "type": "analysis.frame", "concrete": "C30", "b": "20 cm", "h": "200 cm", "self_weight": False}
    frame |= {"nodes": {"A": ["0 m", "0 m"], "B": ["0 m", "3 m"]}, "bars": {"P": {"from": "A", "to": "B"}}}
    frame |= {
        "supports": {"A": "fixed"},
        "order": "first",
        "loads": [{"node": "B", "P": "2000 kN"}, {"node": "B", "Fx": "100 kN"}],
    }
    keys = {key: ELL[key] for key in ("exposure", "shape", "flange", "bar", "spacings")}
    keys |= {"id": "A", "type": "concrete.wall", "le": "6 m", "forces": {"from": "F", "bars": ["P"]}}
    item = run_project(frame, keys)["A"]
    assert result(item, "Vd_web", "kN") == pytest.approx(100 * result(item, "Nd", "kN") / 2000)
    assert any("sem as mesas" in warning for warning in item.warnings)
    assert "senses" in refusal(run_project, frame, keys | {"senses": "given"})


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"flange": None}, "flange"),
        ({"shape": None}, "shape"),
        ({"flange": "20 cm"}, "flange"),
        ({"shape": "U", "flange_thickness": "100 cm"}, "flange_thickness"),
        ({"spacings": None, "bars_per_face": 10}, "spacings"),
        ({"spacings": ["10 cm"] * 3}, "spacings"),
    ],
)
def test_refusals(keys, named):
    assert named in refusal(wall, **keys)
