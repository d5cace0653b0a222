"""A base plate or a foundation under a bar of a table, or under a member with typed forces."""

import math

import pytest
from member_support import near, table, warns
from support import result, run_project

COLUMN = {"profile": "W 250 x 32.7", "grade": "A572-50"}
PLATE = {"type": "steel.base_plate", "concrete": "C25"}
FOOTING = {
    "type": "foundation.footing", "concrete": "C25", "exposure": "II", "hx": "40 cm", "hy": "30 cm",
    "column_bar": "12.5 mm", "allowable": "250 kPa", "depth": "1.5 m",
}  # fmt: skip


def test_a_base_plate_takes_the_profile_and_the_forces_of_a_typed_column():
    forces = {"Nc": "120 kN", "Mx": "35 kN*m", "Vy": "14 kN"}
    column = {"id": "P", "type": "steel.member", "length": "3 m", **COLUMN, **forces}
    found = run_project(column, PLATE | {"id": "A", "forces": {"from": "P"}}, PLATE | {"id": "B"} | COLUMN | forces)
    for name, unit in (("t_req", "mm"), ("FtSd", "kN"), ("lx", "mm")):
        assert result(found["A"], name, unit) == near(result(found["B"], name, unit))


@pytest.mark.parametrize("foot", [0, 3])
def test_the_foot_of_a_frame_is_its_more_compressed_end(foot):
    rows = [f"7; {foot}; ELU; -600; -20; 0; 0; 0; 50", f"7; {3 - foot}; ELU; -590; -20; 0; 0; 0; -300"]
    found = run_project(table(*rows), FOOTING | {"id": "A", "forces": {"from": "t", "supports": [7]}})["A"]
    steps = {step.name: step.line.value for step in found.steps}
    assert [steps[name] for name in ("N_d", "M_dx", "H_dx")] == [600e3, 50e3, 20e3]


@pytest.mark.parametrize("Vy", [40, -40])
def test_the_shear_of_a_typed_base_plate_adds_to_the_moment_on_its_footing(Vy):
    plate = PLATE | COLUMN | {"id": "P", "Nc": "300 kN", "Mx": "50 kN*m", "Vy": f"{Vy} kN"}
    found = run_project(plate, FOOTING | {"id": "A", "lx": "2 m", "ly": "2 m", "forces": {"from": "P"}})["A"]
    steps = {step.name: step.line.value for step in found.steps}
    assert steps["M_dy"] * steps["H_dy"] == 50e3 * 40e3


def test_both_ends_count_where_the_axial_force_does_not_tell():
    rows = ["7; 0; ELU; -120; 0; 0; 0; 0; 5", "7; 3; ELU; -120; 0; 0; 0; 0; 35"]
    typed = PLATE | COLUMN | {"id": "B", "Nc": "120 kN", "Mx": "35 kN*m"}
    found = run_project(table(*rows), PLATE | COLUMN | {"id": "A", "forces": {"from": "t"}}, typed)
    assert result(found["A"], "FtSd", "kN") == near(result(found["B"], "FtSd", "kN"))


def design_moments(footing):
    return {abs(step.line.value) for step in footing.steps if step.name.startswith("M_dx")}


def test_the_rounding_of_a_table_does_not_choose_the_foot():
    rows = ["7; 0; ELU; -100; 10; 0; 0; 0; 80", "7; 3; ELU; -100.01; 10; 0; 0; 0; 50"]
    assert 80e3 in design_moments(run_project(table(*rows), FOOTING | {"id": "A", "forces": {"from": "t"}})["A"])


@pytest.mark.parametrize(("P", "is_doubted"), [(0, True), (-10, True), (-200, False)])
def test_a_beam_taken_for_a_column_warns(P, is_doubted):
    rows = [f"7; 0; ELU; {P}; -30; 0; 0; 0; 0", f"7; 6; ELU; {P}; 30; 0; 0; 0; 0"]
    found = run_project(table(*rows), PLATE | COLUMN | {"id": "A", "forces": {"from": "t"}}, language="en")["A"]
    assert warns(found, "may be beams") == is_doubted


@pytest.mark.parametrize(
    "column", [{"type": "steel.member", **COLUMN}, {"type": "cold_formed.member", "profile": "TR 200 x 100 x 4.75"}]
)
def test_the_foot_of_a_cantilever_takes_its_amplified_moment(column):
    loads, keys = [{"P": "3 kN", "at": "3 m"}], {"grade": "A36", "length": "3 m", "beam": "a", "Nc": "100 kN"}
    beam = {"id": "a", "type": "analysis.beam", "spans": ["3 m"], "supports": ["fixed", "free"], "loads": loads}
    found = run_project(beam, column | keys | {"id": "P"}, FOOTING | {"id": "A", "forces": {"from": "P"}})
    Ne = math.pi**2 * 200e6 * result(found["P"], "Ix", "m^4") / 6**2
    assert near(3e3 * 3 / (1 - 100 / Ne)) in list(design_moments(found["A"]))


def test_a_lone_compression_that_helps_the_rods_warns_by_either_key():
    forces, plate = (
        {"Nc": "300 kN", "Mx": "75 kN*m"},
        PLATE | {"lx": "450 mm", "ly": "400 mm", "rod": "16 mm", "rods": 4},
    )
    column = {"id": "P", "type": "steel.member", "length": "1 m", **COLUMN, **forces}
    found = run_project(column, plate | {"id": "A", "forces": {"from": "P"}}, plate | {"id": "B"} | COLUMN | forces)
    assert found["A"].ok and found["B"].warnings and found["A"].warnings == found["B"].warnings
