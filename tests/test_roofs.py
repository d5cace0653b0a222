"""The shed and the timber roof, in which no force is typed: against statics written out here, and under other data."""

import io
import math
import re
from functools import cache
from itertools import pairwise

import pypdf
import pytest
from pytest import approx
from support import EXAMPLES, example, result

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items
from memcalc.report.formats import memorial

SHED, TIMBER = (path for path in EXAMPLES if path.stem in ("shed", "timber-roof"))
both = pytest.mark.parametrize("path", [SHED, TIMBER], ids=lambda path: path.stem)
SLOPE = math.radians(10)
RIDGE = 6.8 + 7.5 * math.tan(SLOPE)
Q_0 = 0.613e-3 * (35 * 0.94 * 1.00 * (RIDGE / 10) ** 0.100) ** 2  # kN/m², class A
Q_90 = 0.613e-3 * (35 * 0.94 * 0.98 * (RIDGE / 10) ** 0.105) ** 2  # class B


@both
def test_passes_quietly_and_types_no_force(path):
    trace = example(path)
    assert trace.ok and not [item.id for item in trace.items if item.warnings]
    assert not re.search(r"[1-9][\d,]* kN(?!/m\^2)", path.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("path", "old", "new", "unmoved"),
    [
        (SHED, "V_0 = 35", "V_0 = 32", {"SP1"}),
        (SHED, "B = 15", "B = 14", {"SP1"}),
        (TIMBER, "V_0 = 35", "V_0 = 45", set()),
        (TIMBER, "B = 7", "B = 6", set()),
    ],
)
def test_one_number_moves_every_calculation(path, old, new, unmoved):
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1
    after = run_items(read(text.replace(old, new).encode(), path.name, Files(None)))
    assert all(outcome.sheet.ok for outcome in after.values())
    alike = set()
    for item in example(path).items:
        ratios = [[verdict.ratio for verdict in found] for found in (item.checks, after[item.id].sheet.log.verdicts)]
        results = [
            {name: value.value for name, value in found.items()}
            for found in (item.results, after[item.id].sheet.log.results)
        ]
        if item.results and results[0] == approx(results[1]) and set(ratios[0]) <= set(ratios[1]):
            alike.add(item.id)
    assert alike - {"actions", "LM"} == unmoved  # The takeoff moves only if a size does.


def test_the_shed_has_at_most_70_pages():
    assert len(pypdf.PdfReader(io.BytesIO(memorial(example(SHED), "pdf"))).pages) <= 70


@cache
def portal():
    """In PyNite, in kN and m, to first order. The wind at 90° with cpi = −0.3 gives the greatest moment at a base."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", 200e6, 77e6, 0.3, 0)
    sections = {"column": (42.1, 4937), "chord": (11.6, 45.5), "web": (6.2, 15.8)}
    for name, (area, inertia) in sections.items():
        model.add_section(name, area * 1e-4, 1, inertia * 1e-8, 1)
    points = {"A": (0, 0), "B": (15, 0)}
    for n in range(9):
        points |= {f"I{n}": (n * 1.875, 6), f"S{n}": (n * 1.875, 6.8 + min(n, 8 - n) * 1.875 * math.tan(SLOPE))}
    for name, (x, y) in points.items():
        model.add_node(name, x, y, 0)
        is_base, is_pin = name in "AB", name[1:] not in ("", "0", "8")
        model.def_support(name, is_base, is_base, True, True, True, is_base or is_pin)
    bars = dict.fromkeys([("A", "I0"), ("I0", "S0"), ("B", "I8"), ("I8", "S8")], "column")
    bars |= {(f"{row}{n}", f"{row}{n + 1}"): "chord" for row in "IS" for n in range(8)}
    bars |= {(f"I{n}", f"S{n}"): "web" for n in range(1, 8)}
    bars |= {(f"S{n + (n > 3)}", f"I{n + (n < 4)}"): "web" for n in range(8)}
    for ends, section in bars.items():
        model.add_member("".join(ends), *ends, "steel", section)
        if section != "column":
            model.def_releases("".join(ends), Rzi=True, Rzj=True)
        for end in ends:
            weight = 78.5e-4 * sections[section][0] * math.dist(*(points[name] for name in ends))
            model.add_node_load(end, "FY", -weight / 2, "G")
    winds = {"W90b": (Q_90, 1.0, -0.9, -0.1, -0.2), "W180b": (Q_0, 0.1, 0.1, 0.1, 0.1)}
    spacing = 1.875 / math.cos(SLOPE)
    for n, ends in enumerate(pairwise(f"S{n}" for n in range(9))):
        for end in ends:
            model.add_node_load(end, "FY", -((0.06 + 0.1) * spacing + 0.0592) * 6 / 2, "G")
            model.add_node_load(end, "FY", -0.25 * 1.875 * 6 / 2, "Q")
            for case, (q, _, left, right, _) in winds.items():
                force = q * (left if n < 4 else right) * 6 * spacing / 2
                model.add_node_load(end, "FY", -force * math.cos(SLOPE), case)
                model.add_node_load(end, "FX", force * math.sin(SLOPE) * (1 if n < 4 else -1), case)
    for case, (q, left, _, _, right) in winds.items():
        for bar, load in (("AI0", left), ("I0S0", left), ("BI8", -right), ("I8S8", -right)):
            model.add_member_dist_load(bar, "FX", 6 * q * load, 6 * q * load, case=case)
    model.add_load_combo("down", {"G": 1.25, "Q": 1.2, "W180b": 1.4})
    model.add_load_combo("sideways", {"G": 1, "W90b": 1.4})
    model.add_load_combo("on soil", {"G": 1, "W90b": 1})
    model.analyze_linear(check_stability=False)
    return model


def test_the_wind_and_the_bracing_by_hand():
    shed = example(SHED)
    assert [result(shed["vento"], name, "kN/m^2") for name in ("q_0", "q_90")] == approx([Q_0, Q_90])
    to_roof = Q_0 * (1.0 * 15 * (6.8 + RIDGE) / 2 / 2 + 0.04 * (15 + 2 * 6.8) * (36 - 4 * 6.8))
    assert result(shed["CP"], "Nt_T1", "kN") == approx(1.4 * to_roof / 2 * math.hypot(6, 6.8) / 6, rel=0.005)


def test_a_chord_against_pynite():
    pushed, shed = portal().members["S2S3"].max_axial("down"), example(SHED)
    from_bracing = result(shed["vento"], "Fb_0", "kN") * 15 / 8 / 6  # the roof truss's moment, over its depth
    assert result(shed["PT"], "Nc_BS3", "kN") == approx(pushed + 1.4 * from_bracing, rel=0.01)


def test_the_rods_of_a_base_by_hand():
    base, foot = example(SHED)["BA"], portal().nodes["A"]
    pull, moment = -foot.RxnFY["sideways"], foot.RxnMZ["sideways"]
    assert result(example(SHED)["PT"], "M_P1", "kN*m") == approx(moment, rel=0.01)
    lx, ly, stress, edge = result(base, "lx", "m"), result(base, "ly", "m"), 0.85 * 25e3 / 1.4, 0.045
    reach, about_rods = lx - edge, moment - pull * (lx / 2 - edge)
    contact = reach - math.sqrt(reach**2 - 2 * about_rods / (stress * ly))
    in_a_row = result(base, "rods") / 2
    assert result(base, "FtSd", "kN") == approx((stress * ly * contact + pull) / in_a_row, rel=0.02)


def test_the_soil_under_a_footing_by_hand():
    footing, foot = example(SHED)["SA"], portal().nodes["A"]
    lx, ly, h = (result(footing, name, "m") for name in ("lx", "ly", "h"))
    load = lx * ly * (25 * h + 18 * (1.5 - h)) + foot.RxnFY["on soil"]
    offset = (foot.RxnMZ["on soil"] - 1.5 * foot.RxnFX["on soil"]) / load
    assert offset > lx / 6
    assert result(footing, "sigma_max", "kPa") == approx(2 * load / (3 * ly * (lx / 2 - offset)), rel=0.01)
