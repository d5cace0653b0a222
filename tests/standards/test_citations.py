"""A view that only cites a clause cites the right one, by its number in each edition."""

import importlib

import pytest
from clauses import blank, said

from memcalc.formula.units import deg, kN
from memcalc.standards import NBR8800
from memcalc.standards.nbr6118 import columns, global_analysis
from memcalc.standards.nbr8800 import anchors, limit_states


@pytest.mark.parametrize(
    ("view", "arguments", "year", "clause"),
    [
        ("nbr6118.column_sections.strain_compatibility", [], "2023", "NBR 6118:2023 17.2.2"),
        ("nbr6118.columns.general_method", [], "2023", "NBR 6118:2023 15.8.3.2"),
        ("nbr6118.global_analysis.alternation", [], "2023", "NBR 6118:2023 14.6.6.3"),
        ("nbr6118.global_analysis.rigid_floors", [], "2023", "NBR 6118:2023 14.6.6.4"),
        ("nbr6118.slab_detailing.cite_least_areas", [], "2023", "NBR 6118:2023 19.3.3.2"),
        ("nbr6118.slabs.cite", ["reactions"], "2023", "NBR 6118:2023 14.7.6.1"),
        ("nbr6120.reduction.cited", [], "2019", "NBR 6120:2019 6.12"),
        ("nbr6123.speed.cited", [], "1988", "NBR 6123:1988 4.2"),
        ("nbr6123.walls.cited", [], "2023", "NBR 6123:2023 6.1.1"),
        ("nbr7190.stresses.cite_tension", [], "1997", "NBR 7190:1997 7.3.1"),
        ("nbr7190.stresses.cite_tension", [], "2022", "NBR 7190-1:2022 6.3.2"),
        ("nbr8800.limit_states.cited", ["web_crippling"], "2008", "NBR 8800:2008 5.7.4"),
        ("nbr8800.limit_states.second_order", [], "2008", "NBR 8800:2008 D"),
        ("nbr8800.limit_states.second_order", [], "2024", "NBR 8800:2024 C"),
        ("nbr14762.deflection.cited", [], "2010", "NBR 14762:2010 A"),
        ("nbr14762.limit_states.cited", ["Vy"], "2010", "NBR 14762:2010 9.8.3"),
        ("nbr14762.limit_states.second_order", [], "2010", "NBR 14762:2010 9.9"),
    ],
)
def test_the_clause_cited(view, arguments, year, clause):
    module, _, name = view.rpartition(".")
    cite = getattr(importlib.import_module(f"memcalc.standards.{module}"), name)
    assert cite(blank(year), *arguments).clause == clause


@pytest.mark.parametrize("year", ["2008", "2024"])
def test_a_section_that_only_one_edition_has_is_cited_under_it(year):
    assert NBR8800.cite(anchors.of_2024(blank(year)), "6.7").clause == "NBR 8800:2024 6.7"


def test_a_limit_state_is_checked_under_its_clause():
    sheet = blank("2024").scratch()
    assert [limit_states.check(sheet, "tension", force * kN <= 10 * kN).ok for force in (10, 11)] == [True, False]


@pytest.mark.parametrize("view", [global_analysis.alternation, global_analysis.rigid_floors])
def test_the_rules_of_alternate_spans_and_rigid_floors_are_unconfirmed(view):
    view(sheet := blank())
    assert "unconfirmed" in said(sheet)


def test_the_worst_angle_of_the_ellipse_is_given_in_radians():
    assert columns.worst_on_ellipse(blank(), 0.5).to(deg) == pytest.approx(28.64789)
