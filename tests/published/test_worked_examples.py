"""Worked examples from theses, course notes and other programs. docs/validation.md credits each source."""

import math

import pytest
from support import CURRENT_EDITIONS, FIRST_EDITIONS, failed, result, run_item, run_project


def figures(item, **units):
    return [result(item, name, unit) for name, unit in units.items()]


def printed(*values, within=5e-3):
    return pytest.approx(list(values), rel=within)


def punching(position, c1, c2, h, d, standards=FIRST_EDITIONS, **keys):
    sizes = {name: f"{size} cm" for name, size in {"c1": c1, "c2": c2, "h": h, "d": d}.items()}
    return run_item("concrete.punching", standards=standards, position=position, **sizes, **keys)


def test_camacho_interior_column():
    item = punching("interior", 20, 20, 15, 12, concrete="C20", rho="0.33 %", Fk="81 kN")
    assert figures(item, tau_Sd_C="MPa", tau_Rd2="MPa", u="cm", tau_Sd="MPa") == printed(1.18, 3.55, 230.72, 0.41)
    assert result(item, "tau_Rd1", "MPa") == pytest.approx(0.56, abs=0.005)
    assert failed(item) == ["thickness"]


def test_assuncao_interior_edge_and_corner_columns():
    slab = {"concrete": "C30", "rho": "0.654 %"}
    interior = punching("interior", 20, 30, 16, 13, Fd="280 kN", **slab)
    assert figures(interior, u="cm", tau_Rd2="MPa", tau_Rd1="MPa") == printed(263.36, 5.09, 0.786, within=2e-3)
    assert figures(punching("edge", 30, 20, 16, 13, Fd="204.96 kN", **slab), u0="cm", u="cm") == printed(50, 131.68)
    assert figures(punching("corner", 20, 30, 16, 13, Fd="105 kN", **slab), u="cm", tau_Sd="MPa") == printed(
        65.84, 1.23
    )


# The sheet takes ρ on the slab's thickness, and 1 tf as 10 kN. It sets the first ring at 11.1 cm, and memcalc at 11 cm.
INEC = {"concrete": "C30", "rho": "0.53333 %", "ring_spacing": "12 cm"}


def test_inec_interior_column_with_two_moments():
    item = punching("interior", 60, 24, 25, 22.2, Fk="524 kN", Mk1="34 kN*m", Mk2="26 kN*m", rings=5, **INEC)
    assert figures(item, tau_Sd_C="MPa", tau_Sd="MPa", tau_Rd1="MPa") == printed(2.8903, 0.85401, 0.6385, within=1e-4)
    assert figures(item, u_out="cm", tau_Sd_out="MPa") == printed(818.31, 0.43800, within=1e-3)
    assert figures(item, Asw_req="cm^2") == printed(5.19 * 250 / 342.5, within=1e-3)


def test_inec_edge_column_with_two_moments():
    item = punching("edge", 50, 50, 25, 22.2, Fk="450 kN", Mk1="45 kN*m", Mk2="20 kN*m", **INEC)
    assert figures(item, u0="cm", u="cm") == printed(100, 239.49, within=1e-4)
    # The sheet takes K2 = 0.6, at C2/C1, and memcalc 0.45, at C2/(2·C1). Wp2 is the sheet's on each contour.
    less_on_C, less = (10 * (0.6 - 0.45) * 2800 / (modulus * 22.2) for modulus in (3125, 14_995))
    assert figures(item, tau_Sd_C="MPa", tau_Sd="MPa") == printed(3.76108 - less_on_C, 1.23543 - less, within=1e-4)


def test_open6118_edge_and_corner_columns_beyond_their_own_eccentricity():
    slab = {"standards": CURRENT_EDITIONS, "concrete": "C30", "rho": "1 %"}
    edge = punching("edge", 40, 20, 18, 15, Fd="400 kN", Md1="200 kN*m", **slab)
    assert figures(edge, tau_Sd="MPa") == printed(1.72882 + 10 * 0.7 * 6813.54 / (5484.956 * 15), within=1e-4)
    corner = punching("corner", 30, 30, 16, 12, Fd="250 kN", Md1="150 kN*m", **slab)
    u, modulus = 30 + 12 * math.pi, 1971 + 180 * math.pi
    offset = (112.5 + 180 * math.pi + 576 + 585) / u
    stress = 10 * (250 / u + 0.6 * (15_000 - 250 * offset) / modulus) / 12
    assert figures(corner, tau_Sd="MPa") == printed(stress, within=1e-4)


def test_pereira_junior_lattice_slab():
    """The permanent load of 2 kN/m² includes the ribs and the topping, which weigh 1.45 kN/m²."""
    item = run_item(
        "concrete.lattice_slab", standards=CURRENT_EDITIONS, concrete="C20", exposure="I", occupancy="residential",
        span="4.15 m", width="4 m", h="12 cm", d="10 cm", rib="9 cm", spacing="40 cm", lattice="TR 08644",
        filler_weight="0 kN/m^2", g="0.55 kN/m^2", q="2 kN/m^2",
    )  # fmt: skip
    assert figures(item, Md="kN*m", As_req="cm^2") == printed(4.82, 1.17, within=2e-3)


@pytest.mark.parametrize(("load", "gamma_z"), [(600, 1.009), (10_000, 1.167)])
def test_zumaeta_cantilever(load, gamma_z):
    """He takes 0.7·Eci and memcalc 0.8·1.1·Ecs, so the width of 50 cm is scaled to give his stiffness."""
    column = {
        "id": "P", "type": "analysis.frame", "concrete": "C25", "self_weight": False,
        "b": f"{50 * 0.7 * 28_000 / (0.88 * 24_150):.3f} cm", "h": "100 cm",
        "nodes": {"A": ["0 m", "0 m"], "B": ["0 m", "5 m"]}, "bars": {"P": {"from": "A", "to": "B"}},
        "supports": {"A": "fixed"},
        "loads": [{"action": "G", "node": "B", "P": f"{load} kN"}, {"action": "W", "node": "B", "Fx": "50 kN"}],
    }  # fmt: skip
    actions = [
        {"name": "G", "action": "permanent", "gamma": 1.4},
        {"name": "W", "action": "variable", "category": "wind"},
    ]
    item = run_project(column, standards=CURRENT_EDITIONS, actions=actions)["P"]
    assert result(item, "gamma_z") == pytest.approx(gamma_z, abs=5e-4)


@pytest.mark.parametrize(
    ("side", "length", "fc0k", "E05", "kc"), [(15, 300, 14, 3500, 0.4292), (7.5, 280, 22, 7700, 0.187)],
    ids=["nunes", "carrociere"],
)  # fmt: skip
def test_timber_posts_of_2022(side, length, fc0k, E05, kc):
    timber = {
        "fc0k": f"{fc0k} MPa",
        "E05": f"{E05} MPa",
        "E": f"{1.5 * E05} MPa",
        "fvk": "4 MPa",
        "density": "500 kg/m^3",
    }
    item = run_item(
        "timber.member", standards=CURRENT_EDITIONS, timber=timber, duration="long", moisture_class=2,
        b=f"{side} cm", h=f"{side} cm", length=f"{length} cm", Nc="3 kN",
    )  # fmt: skip
    assert figures(item, kc_x="") == printed(kc, within=0.01)


@pytest.mark.parametrize(("storeys", "pressure"), [(5, 940.06), (21, 1384.94)])
def test_santos_pressure_on_a_tower(storeys, pressure):
    """At 19 m and at 79.8 m. A face of 60 m keeps the lower building in his class C."""
    item = run_item(
        "loads.wind", standards=["NBR 6123:1988"], V0="45 m/s", terrain="IV", use="normal",
        length="60 m", width="60 m", storeys=["3.8 m"] * storeys, Ca=1.3,
    )  # fmt: skip
    assert figures(item, q_0="Pa") == printed(pressure, within=1e-4)
