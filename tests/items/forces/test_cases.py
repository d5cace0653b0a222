"""Only design forces may reach a design."""

import pytest
from support import CURRENT_EDITIONS, failed, project_text, run_text

MEMBERS = {
    "steel.member": {"grade": "A572-50", "profile": "W 200 x 35.9", "length": "3 m"},
    "cold_formed.member": {"grade": "ZAR345", "profile": "Ue 200 x 75 x 20 x 2", "length": "3 m"},
    "timber.member": {
        "timber": "native D40", "duration": "long", "moisture_class": 1, "b": "12 cm", "h": "12 cm", "length": "3 m",
    },
    "concrete.column": {
        "concrete": "C30", "exposure": "II", "hx": "30 cm", "hy": "30 cm", "le": "3 m", "along_2": "hx",
    },
}  # fmt: skip


def member(*cases, type="steel.member", table=None, **forces):
    """Each case is its name, CaseType and StepType."""
    rows = [f"1;{station};{case};-10;0;0;0;0;0" for case in cases for station in (0, 3)]
    text = "\n".join(["Frame;Station;OutputCase;CaseType;StepType;P;V2;V3;T;M2;M3", *rows])
    source = {"id": "T", "type": "forces.table", "text": text, "units": "kN, m", **(table or {})}
    item = {"id": "A", "type": type, **MEMBERS[type], "forces": {"table": "T", **forces}}
    return run_text(project_text(source, item, standards=CURRENT_EDITIONS), None, "en")["A"]


@pytest.mark.parametrize("type", MEMBERS)
def test_load_cases_fail_every_type_unless_they_are_named(type):
    assert failed(member("C1;LinStatic;", type=type)) == ["design_forces"]
    named = member("C1;LinStatic;", type=type, cases="C1")
    assert named.ok
    assert any("already factored" in line for line in named.assumptions)


@pytest.mark.parametrize(
    "case", ["M;LinModal;Mode", "M;LinModRitz;", "B;LinBuckling;", "M;;Mode", "MODAL;;", "Dead;;", "Peso próprio;;"]
)
def test_one_such_case_among_combinations_fails_until_it_is_left_out(case):
    assert failed(member("U;Combination;", case)) == ["design_forces"]
    assert member("U;Combination;", case, cases="U").ok


@pytest.mark.parametrize("case", ["Vento X;;", "PD1;NonStatic;", "ELS-rara;Combination;"])
def test_a_case_with_two_readings_warns(case):
    item = member(case)
    assert item.ok
    assert "name them among the cases to use" in item.warnings[0]
    assert not member(case, cases=case.split(";")[0]).warnings


@pytest.mark.parametrize("cases", [["U;;"], ["DEAD;Combination;"], ["ELU2;NonStatic;"], ["ELU;;", "ELS;;"]])
def test_combinations_stay_quiet(cases):
    item = member(*cases)
    assert item.ok
    assert not item.warnings


def test_the_table_may_combine_or_name_the_cases():
    assert member("DEAD;LinStatic;", table={"combinations": {"DEAD": {"DEAD": 1.4}}}).ok
    assert member("DEAD;LinStatic;", "MODAL;LinModal;Mode", table={"cases": "DEAD"}).ok


def test_load_cases_fail_a_skew_slab_unless_they_are_named():
    table = b"Area;OutputCase;CaseType;M11;M22;M12\n1;C1;LinStatic;100;20;5\n"
    slab = {"id": "A", "type": "concrete.skew_slab", "concrete": "C30", "h": "60 cm", "d": "55 cm", "forces": "f.csv"}
    slab |= {"units": "kN, m", "angle_study": False}
    assert failed(run_text(project_text(slab), {"f.csv": table})["A"]) == ["design_forces"]
    assert run_text(project_text(slab | {"cases": "C1"}), {"f.csv": table})["A"].ok
