"""`concrete.section` with `forces: {from: …}`."""

import pytest
from member_support import near, table, warns
from support import failed, refusal, result, run_item, run_project

SECTION = {"concrete": "C25", "bw": "20 cm", "h": "50 cm", "d": "45 cm"}
BEAM = {"id": "t", "type": "analysis.beam", "spans": ["6 m", "6 m"], "loads": [{"q": "20 kN/m"}]}


def section(source=BEAM, keys=None, **forces):
    item = {"id": "A", "type": "concrete.section", **SECTION, **(keys or {}), "forces": {"from": "t", **forces}}
    return run_project(source, item, language="en")["A"]


def steel(Md, name="As", **keys):
    return result(run_item("concrete.section", **SECTION, **keys, Md=f"{Md} kN*m"), name, "cm^2")


def test_each_face_takes_its_own_peak_of_a_continuous_beam():
    flange = {"bf": "80 cm", "hf": "10 cm"}
    found = section(keys=flange)
    assert (result(found, "Md", "kN*m"), abs(result(found, "Vd", "kN"))) == (near(-20 * 36 / 8), near(5 * 20 * 6 / 8))
    assert result(found, "As", "cm^2") == result(found, "As_top", "cm^2") == near(steel(-90, **flange))
    assert result(found, "As_bottom", "cm^2") == near(steel(9 * 20 * 36 / 128, **flange))
    assert found.ok and not found.warnings


def test_one_place_of_one_span():
    found = section(bars=[1], at="3 m")
    assert (result(found, "Md", "kN*m"), result(found, "Vd", "kN")) == (near(45), near(-15))
    assert (result(found, "As_bottom", "cm^2"), result(found, "As_top", "cm^2")) == (near(steel(45)), 0)
    assert "past the end" in refusal(section, bars=[1], at="7 m")


def test_a_face_holds_the_compression_steel_of_the_other_moment():
    found = section(table("1; 0; ELU; 0; 0; 0; 0; 0; -5", "1; 3; ELU; 0; 0; 0; 0; 0; 280"))
    assert result(found, "As_top", "cm^2") == near(steel(280, "As_comp"))


def test_the_lesser_moment_can_fail_a_T_section():
    keys = {"bf": "150 cm", "hf": "12 cm", "compression_steel": False}
    assert not section(table("1; 0; ELU; 0; 0; 0; 0; 0; -250", "1; 3; ELU; 0; 0; 0; 0; 0; 300"), keys).ok


@pytest.mark.parametrize(("P", "M2"), [(-200, 0), (200, 0), (0, 7)])
def test_what_is_not_simple_bending_fails(P, M2):
    """A tenth of Ac·fcd is 179 kN; 180 kN and 6 kN·m crack the section."""
    assert failed(section(table(f"1; 0; ELU; {P}; 0; 0; 0; {M2}; 50"))) == ["simple_bending_only"]


def test_a_lesser_tension_warns_and_a_torque_is_designed_for():
    found = section(table("1; 0; ELU; 30; 40; 0; 10; 0; 50"))
    assert found.ok and warns(found, "tension of 30") and result(found, "Td", "kN*m") == near(10)


def test_typed_forces_and_an_analysis_exclude_each_other():
    assert "forces" in refusal(section, keys={"Md": "10 kN*m"})


def test_a_place_in_centimetres_warns():
    assert warns(section(bars=[1], at="3 cm"), "unit of at")
    assert not any(section(bars=[1], at=at).warnings for at in ("0 m", "10 cm"))


def test_a_place_in_a_table_is_its_station():
    source = table(*(f"1; {x}; ELU; 0; 0; 0; 0; 0; {M}" for x, M in ((0.5, -100), (1, -60), (1.5, -20), (2, 10))))
    assert [result(section(source, at=at), "Md", "kN*m") for at in ("1 m", "2 m")] == [near(-60), near(10)]


def test_a_peak_between_the_stations_warns_where_it_bears_on_the_section():
    """100 kN at each end of 6 m add 100 · 3 / 2 to the end moments."""
    source = table("1; 0; ELU; 0; -100; 0; 0; 0; -20", "1; 6; ELU; 0; 100; 0; 0; 0; -20")
    assert warns(section(source), "130") and warns(section(source, at="3 m"), "130")
    assert not section(source, at="6 m").warnings
