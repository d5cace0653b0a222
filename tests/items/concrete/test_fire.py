"""The `fire` key in each type that takes it: designs meet it, and what is given is checked."""

import pytest
import yaml
from support import CURRENT_EDITIONS, failed, refusal, result, run_item

from memcalc.model.registry import item_type


def run(kind, **keys):
    example = yaml.safe_load(item_type(kind).example)
    return run_item(kind, standards=CURRENT_EDITIONS, **example | keys)


def step(item, name):
    return next(step.line.value for step in item.steps if step.name == name)


@pytest.mark.parametrize(
    ("kind", "keys", "least"),
    [
        ("concrete.beam", {"fire": "90 min", "spans": ["5 m"]}, 45 + 10),
        ("concrete.beam", {"fire": "2 h"}, 45 + 10),
        ("concrete.slab", {"fire": "120", "h": "14 cm", "ly": "9 m"}, 40),
        ("concrete.wall", {"fire": "180 min", "thickness": "27 cm", "bar": "12.5 mm"}, 55),
        ("concrete.column", {"fire": "180 min", "hx": "25 cm", "fire_faces": "one"}, 55),
    ],
)
def test_a_design_raises_its_cover_and_a_given_cover_is_checked(kind, keys, least):
    item = run(kind, **keys)
    assert item.ok and least <= step(item, "c_1") * 1000 + 1e-6 < least + 12
    assert not any("incêndio" in text and "prolongamento" not in text for text in item.not_checked)
    assert any(name.startswith("fire_") for name in failed(run(kind, **keys, cover="30 mm")))


def test_a_column_is_designed_for_its_time():
    item = run("concrete.column", fire="120 min")
    bars = 12 if result(item, "bars") > 4 else 0
    terms = 24.9 + 1.6 * (result(item, "d_prime", "mm") - 30) + 9.6 * (5 - 2.9) + 0.09 * 240 + bars
    assert item.ok and 120 <= step(item, "TRF") == pytest.approx(120 * (terms / 120) ** 1.8)


def test_a_member_that_is_too_thin_fails_and_keeps_its_cover():
    item = run("concrete.slab", fire="120 min")
    assert failed(item) == ["fire_size"] and result(item, "cover", "mm") == 25


def test_a_section_and_a_skew_slab_are_checked_on_their_effective_depth():
    assert run("concrete.section", fire="90 min").ok
    assert failed(run("concrete.section", fire="120 min")) == ["fire_axis"]
    assert run("concrete.section", fire="120 min", continuous=True).ok
    assert failed(run("concrete.skew_slab", fire="180 min", angle_study=False)) == ["fire_axis"]


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("concrete.slab", {"fire": "240 min"}),
        ("concrete.column", {"fire": "60 min", "hx": "15 cm", "Nk": "300 kN", "Mkx_top": None, "Mkx_base": None}),
        ("concrete.column", {"fire": "60 min", "Nk": "300 kN"}),
        ("steel.member", {"fire": "60 min"}),
        ("cold_formed.member", {"fire": "60 min"}),
        ("timber.member", {"fire": "60 min"}),
    ],
)
def test_beyond_the_tables_it_is_listed_as_not_checked(kind, keys):
    item = run(kind, **keys)
    assert all(any(keys["fire"] in text for text in texts) for texts in (item.not_checked, item.warnings))
    assert any(check.name.startswith("fire") for check in item.checks) == kind.startswith("concrete")


def test_a_time_needs_to_be_one():
    assert "fire" in refusal(run, "concrete.slab", fire="90 s")


@pytest.mark.parametrize(("moment", "is_beyond"), [(29, False), (31, True)])
def test_the_eccentricity_is_judged_against_the_least_side(moment, is_beyond):
    keys = {"concrete": "C30", "exposure": "II", "hx": "20 cm", "hy": "60 cm", "height": "2.8 m", "fire": "60 min"}
    item = run_item("concrete.column", **keys, Nd="1000 kN", Mdy_top=f"{moment} kN*m")  # 0.15·0.2 m·1000 kN
    assert any("excentricidade" in text for text in item.warnings) == is_beyond
