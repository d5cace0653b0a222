"""The project's actions, and their combinations. Factors are those of NBR 8681, multiplied out here."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import project_text, refusal, result, run_item, run_project

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items

G = {"name": "G", "action": "permanent", "category": "steel"}
Q = {"name": "Q", "action": "variable", "occupancy": "roof"}
W1, W2 = ({"name": name, "action": "variable", "category": "wind", "group": "wind"} for name in ("W1", "W2"))
ITEM = {"id": "A", "type": "calc", "steps": ["a = 1"]}


def formed(*actions):
    project = read(project_text(ITEM, actions=list(actions)).encode(), "test.yaml", Files(None))
    return run_items(project)["actions"].product


def factors(combinations, kind):
    return [dict(each.factors) for each in combinations if each.kind == kind]


def test_each_variable_action_leads_with_and_without_the_others():
    variable = [{}, {"Q": 1.5}, *({"Q": 1.5, w: 0.84} for w in ("W1", "W2"))]
    variable += [{w: 1.4} | q for w in ("W1", "W2") for q in ({}, {"Q": 1.2})]
    found = formed(G, Q, W1, W2).all
    assert factors(found, "normal") == [{"G": g} | q for q in variable for g in (1.25, 1)]
    assert [each.name for each in found[:17]] == [*(f"ELU{n}" for n in range(1, 17)), "CR1"]


def test_service_combinations_drop_what_has_no_share():
    found = formed(G, Q, W1).all
    assert factors(found, "rare") == [
        {"G": 1} | q for q in ({}, {"Q": 1}, {"Q": 1, "W1": 0.3}, {"W1": 1}, {"W1": 1, "Q": 0.7})
    ]
    assert factors(found, "frequent") == [{"G": 1} | q for q in ({}, {"Q": 0.7}, {"W1": 0.3}, {"W1": 0.3, "Q": 0.6})]
    assert factors(found, "quasi_permanent") == [{"G": 1}, {"G": 1, "Q": 0.6}]


@pytest.mark.parametrize(
    ("situation", "g", "lead", "wind"), [("special", 1.15, 1.3, 0.72), ("exceptional", 1.1, 1, 0.6)]
)
def test_a_transient_action_only_leads_its_own_combinations(situation, g, lead, wind):
    found = formed(G, W1, {"name": "E", "action": "variable", "situation": situation}).all
    expected = [{"G": steady, "E": lead} | w for w in ({}, {"W1": wind}) for steady in (g, 1)]
    assert factors(found, situation) == expected
    assert [each.kind for each in found if "E" in each.factors] == [situation] * 4


def test_a_settlement_may_be_absent():
    found = formed(G, {"name": "R", "action": "permanent", "category": "indirect"}).all
    assert factors(found, "normal") == [{"G": 1.25, "R": 1.2}, {"G": 1.25}, {"G": 1, "R": 1.2}, {"G": 1}]


def test_an_analysis_keeps_the_numbers_of_the_combinations_that_it_loads():
    everything = formed(G, Q, W1, W2)
    loaded = [each for each in everything.loaded_by({"G", "W2"}) if each.is_ultimate]
    assert [(each.name, each.factors) for each in loaded] == [
        ("ELU1", {"G": 1.25}),
        ("ELU2", {"G": 1}),
        ("ELU13", {"G": 1.25, "W2": 1.4}),
        ("ELU14", {"G": 1, "W2": 1.4}),
    ]


@given(st.lists(st.integers(-50, 50), min_size=6, max_size=6))
def test_the_worst_of_all_combinations_is_the_one_worked_by_hand(values):
    actions = [G, G | {"name": "G2", "category": "general"}, Q, W1, W2]
    actions.append({"name": "C", "action": "variable", "situation": "special"})
    effect = {action["name"]: value for action, value in zip(actions, values, strict=True)}
    worked = run_item("loads.combination", actions=[a | {"value": f"{effect[a['name']]} kN"} for a in actions])
    everything = formed(*actions).all
    for kind in ("normal", "rare", "frequent", "quasi_permanent"):
        sums = [sum(f * effect[name] for name, f in each.items()) for each in factors(everything, kind)]
        name = "ultimate" if kind == "normal" else kind
        assert [result(worked, f"{name}_{end}", "kN") for end in ("min", "max")] == pytest.approx(
            [min(sums), max(sums)]
        )
    if effect["C"] > 0:
        sums = [sum(f * effect[name] for name, f in each.items()) for each in factors(everything, "special")]
        assert result(worked, "special_max", "kN") == pytest.approx(max(sums))


@pytest.mark.parametrize("language", ["pt-BR", "en"])
def test_the_actions_are_the_first_chapter_and_give_their_values(language):
    finish = {"name": "G2", "action": "permanent", "value": "0.3 kN/m^2", "width": "5 m"}
    item = ITEM | {"steps": ["a = actions.G2"]}
    trace = run_project(item, actions=[G, finish, Q, W1], language=language)
    assert [each.id for each in trace.items] == ["actions", "A"]
    assert result(trace["A"], "a", "kN/m") == pytest.approx(1.5)
    assert not trace["actions"].warnings


def test_winds_of_no_group_earn_a_warning():
    trace = run_project(ITEM, actions=[G, W1 | {"group": ""}, W2 | {"group": ""}], language="en")
    assert "do not share a group" in trace["actions"].warnings[0]


@pytest.mark.parametrize(
    ("actions", "message"),
    [
        ([G, G], "already an action"),
        ([{"action": "permanent"}], "needs a name"),
        ([Q | {"name": "permanent"}], "other kind"),
        ([G | {"category": "wind"}], "no category of that kind"),
        ([G | {"colour": "red"}], "colour"),
        ("G", "list"),
        ([G | {"name": f"G{n}"} for n in range(30)], "more than 5000"),
    ],
)
def test_refusals(actions, message):
    assert message in refusal(run_project, ITEM, actions=actions)


def test_an_item_may_be_called_actions_only_in_a_project_with_none():
    assert run_project(ITEM | {"id": "actions"}).ok
    assert "line" in refusal(run_project, ITEM | {"id": "actions"}, actions=[G])
