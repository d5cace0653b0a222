"""Made items are reached, remembered, shared and varied like those of the file."""

import pytest
from support import project_text

from memcalc.editor.memory import Memory, RememberingRunner
from memcalc.project.context import Context
from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import Runner, run_items
from memcalc.project.tracing import trace_of
from memcalc.review.compare import compare
from memcalc.review.explain import effects

ROOM = {
    "id": "b", "type": "concrete.building", "concrete": "C30", "exposure": "II",
    "x": {"A": "0 m", "B": "5 m"}, "y": {1: "0 m", 2: "4 m"}, "storeys": [{"name": "s", "height": "3 m"}],
    "columns": [{"hx": "30 cm", "hy": "30 cm"}], "beams": [{"bw": "20 cm", "h": "50 cm"}],
    "slabs": [{"h": "12 cm", "g": "1 kN/m^2", "occupancy": "residential"}],
}  # fmt: skip


def project(*items, **header):
    return read(project_text(*items, **header).encode(), "test.yaml", Files(None))


def slab_load(runner):
    return runner.run("L101").sheet.log.results["gk"].value


def test_references_reach_a_made_item_and_a_maker_takes_them():
    before = {"id": "c", "type": "calc", "steps": ["span = 6 m"]}
    after = {"id": "d", "type": "calc", "steps": ["area = L101.lx * L101.ly"]}
    runner = Runner(project(before, ROOM | {"x": {"A": "0 m", "B": "c.span"}}, after))
    assert runner.run("d").sheet.log.results["area"].value == pytest.approx(24)


def test_made_items_take_the_defaults_of_their_type():
    layers = [{"load": "2 kN/m^2"}]
    assert slab_load(Runner(project(ROOM, defaults={"concrete.slab": {"layers": layers}}))) == pytest.approx(6e3)


def test_a_made_length_keeps_its_point_in_a_file_of_commas():
    runner = Runner(project(ROOM | {"x": {"A": "0 m", "B": "4,125 m"}}, decimal="comma"))
    assert runner.run("L101").sheet.log.results["lx"].value == pytest.approx(4.125)
    assert not runner.project.warnings


def test_the_editor_remembers_what_a_change_does_not_reach():
    memory = Memory()
    deeper, heavier = {"beams": [{"bw": "20 cm", "h": "60 cm"}]}, {"slabs": [ROOM["slabs"][0] | {"g": "2 kN/m^2"}]}
    first, second, third = (
        RememberingRunner(project(ROOM | keys), set(), memory).run("L101") for keys in ({}, deeper, heavier)
    )
    assert second is first and third is not first


def test_explain_varies_the_makers_keys():
    """The slab weighs 3 of its 4 kN/m²."""
    loaded = project(ROOM)
    trace = trace_of(loaded, {"L101": Runner(loaded).run("L101")}, figures=False)
    found = {effect.link.step.key: effect.change for effect in effects(loaded, trace, "L101", "gk")}
    assert (found["slabs.0.h"], found["slabs.0.g"]) == pytest.approx((0.0075, 0.0025))


def test_a_variant_of_a_maker_makes_its_items_again():
    asker = {"id": "t", "type": "text", "text": "asks"}
    runner = Runner(project(ROOM, asker))
    context = Context(runner, type(runner.run("t").item), runner.project.items["t"])
    found = context.variant("b", {"slabs": [ROOM["slabs"][0] | {"g": "2 kN/m^2"}]})
    assert found.sheet.log.results["Gk"].value == pytest.approx((100 + 45 + 27) * 1e3)


def test_a_maker_takes_members_that_ran_in_another_process():
    outcomes, runner = run_items(project(ROOM)), Runner(project(ROOM))
    runner.elsewhere = {name: outcome.standing for name, outcome in outcomes.items() if name[0] in "VP"}
    assert runner.run("b").standing == outcomes["b"].standing
    assert "V101" not in runner.done


def test_explain_leaves_out_a_size_whose_change_would_part_a_beam():
    beams = [{"at": "A1-B2", "bw": "20 cm", "h": "50 cm"}, {"at": "B1-C2", "bw": "20 cm", "h": "50 cm"}]
    loaded = project(ROOM | {"x": {"A": "0 m", "B": "5 m", "C": "9 m"}, "beams": beams})
    trace = trace_of(loaded, {"L101": Runner(loaded).run("L101")}, figures=False)
    keys = {effect.link.step.key for effect in effects(loaded, trace, "L101", "gk")}
    assert "slabs.0.h" in keys and "beams.0.bw" not in keys


def test_diff_lists_what_was_typed_and_not_the_forces_that_follow():
    projects = [project(ROOM | {"beams": [*ROOM["beams"], {"at": "A", "h": h}]}) for h in ("40 cm", "45 cm")]
    traces = []
    for each in projects:
        runner = Runner(each)
        traces.append(trace_of(each, {name: runner.run(name) for name in ("b_frame", "V101", "V103")}, figures=False))
    changes = compare(*traces, tuple(projects), whole=True).changes
    assert [change.item for change in changes if change.kind == "input"] == ["V103"]
    assert "V101" in {change.item for change in changes if change.kind == "result"}
