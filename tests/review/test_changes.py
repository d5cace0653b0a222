import shutil

import pytest
from support import cli, cli_in_process, project_text, run_project

import memcalc
from memcalc.review.compare import compare
from memcalc.review.explain import chain, effects


def test_the_chain_crosses_items_and_ends_at_inputs(folder):
    links = [(link.item.id, link.step.name) for link in chain(memcalc.run(folder / "verga.yaml"), "V1", "Md")]
    assert links == [("V1", "M_d"), ("V1", "gamma_f"), ("V1", "M_k"), ("cargas", "M"), ("cargas", "q"), ("cargas", "L")]


def test_inputs_are_ranked_by_their_effect(folder):
    project = memcalc.load(folder / "verga.yaml")
    ranked = [(e.link.step.name, e.change) for e in effects(project, memcalc.run(project), "V1", "Md")]
    assert ranked[:2] == [("L", pytest.approx(1.01**2 - 1)), ("q", pytest.approx(0.01))]
    assert {change for _, change in ranked[2:]} == {0}


def test_explain_takes_a_memorial_and_suggests_names(folder):
    assert "cargas: M = q * L^2 / 8 = 12 * 4^2 / 8 = 24 kN·m" in cli("explain", folder / "verga.pdf", "V1.Md").stdout
    done = cli_in_process("explain", folder / "verga.yaml", "V1.Asreq")
    assert done.returncode == 2 and "As_req" in done.stderr


def test_newly_failing_checks_come_first_and_a_change_of_unit_is_none(folder):
    done = cli("diff", folder / "verga.pdf", folder / "worse.yaml")
    lines = done.stdout.splitlines()
    assert done.returncode == 1
    assert lines[0].startswith("Now fails: V1: Compressão diagonal")
    assert [line for line in lines if line.startswith("Input")] == [
        "Input: V1: Força cortante característica (V_k): 30 kN → 400 kN"
    ]
    assert (
        cli_in_process("diff", folder / "verga.pdf", folder / "verga.yaml").stdout
        == "No input, result or check changed.\n"
    )


def test_only_what_changed_is_marked(folder):
    old, new = memcalc.run(folder / "verga.yaml"), memcalc.run(folder / "worse.yaml")
    marked = compare(old, new).marked
    names = {getattr(new["V1"].entries[position], "name", "") for position in marked["V1"]}
    assert list(marked) == ["V1"]
    assert {"V_k", "V_d", "struts"} <= names and not {"x", "f_cd", "A_s_nec"} & names


def test_build_since_lists_the_changes_and_still_audits(folder, tmp_path):
    assert (
        cli_in_process(
            "build", folder / "worse.yaml", "--since", folder / "verga.pdf", "-o", tmp_path / "b.pdf"
        ).returncode
        == 1
    )
    assert cli_in_process("audit", tmp_path / "b.pdf").returncode == 0
    cli_in_process("build", folder / "worse.yaml", "--since", folder / "verga.yaml", "-o", tmp_path / "b.html")
    page = (tmp_path / "b.html").read_text(encoding="utf-8")
    assert all(part in page for part in ("Alterações desde a revisão A", "Deixou de atender", 'class="changed"'))


def test_the_chain_goes_through_a_solver_to_the_loads():
    beam = {"id": "V", "type": "analysis.beam", "spans": ["4 m", "5 m"], "loads": [{"q": "2 * c.p"}]}
    trace = run_project({"id": "c", "type": "calc", "steps": ["p = 3 kN/m"]}, beam)
    assert ("c", "p") in [(link.item.id, link.step.name) for link in chain(trace, "V", "R2")]


def test_a_result_of_zero_is_ranked_by_its_own_change(tmp_path):
    steps = ["a = 2 cm", "b = 20 mm", "c = 3 m", {"let": "gap = a - b", "unit": "mm"}]
    (tmp_path / "p.yaml").write_text(project_text({"id": "c", "type": "calc", "steps": steps}), encoding="utf-8")
    project = memcalc.load(tmp_path / "p.yaml")
    found = {e.link.step.name: e.change for e in effects(project, memcalc.run(project), "c", "gap")}
    assert found == pytest.approx({"a": 0.2, "b": -0.2, "c": 0})


def test_checks_are_matched_by_title_and_a_dropped_one_does_not_pass():
    def revision(*checks):
        steps = ["x = 1", *({"check": check, "note": note} for note, check in checks)]
        return run_project({"id": "c", "type": "calc", "steps": steps}, language="en")

    old = revision(("A", "x <= 2"), ("B", "x <= 0.5"), ("C", "x <= 0.1"))
    changes = compare(old, revision(("N", "x <= 3"), ("A", "x <= 2"), ("B", "x <= 0.5"))).changes
    assert [(change.what, change.after) for change in changes if change.kind != "result"] == [
        ("C", "no longer checked")
    ]


def test_a_memorial_lists_the_chief_results_and_no_input_that_only_follows(folder, tmp_path):
    shutil.copytree(folder / "fotos", tmp_path / "fotos")
    text = (folder / "verga.yaml").read_text(encoding="utf-8")
    (tmp_path / "p.yaml").write_text(text.replace("12 kN", "15 kN").replace("h: 40", "h: 45"), encoding="utf-8")
    old, new = memcalc.run(folder / "verga.yaml"), memcalc.run(tmp_path / "p.yaml")
    brief, whole = (compare(old, new, whole=whole).changes for whole in (False, True))
    assert [(change.item, change.after) for change in brief if change.kind == "input"] == [
        ("cargas", "15\xa0kN/m"),
        ("V1", "45\xa0cm"),
    ]
    listed = [change.what for change in brief if (change.kind, change.item) == ("result", "V1")]
    assert len(listed) == 6 and listed[-1].startswith("e mais") and len(whole) > len(brief)


def test_an_input_from_the_defaults_keeps_its_whole_key():
    beam = {"id": "V", "type": "analysis.beam", "loads": [{"q": "10 kN/m"}]}
    for defaults in ({"spans": ["4 m"]}, {"analysis.beam": {"spans": ["4 m"]}}):
        assert "spans.0" in [step.key for step in run_project(beam, defaults=defaults)["V"].steps]
