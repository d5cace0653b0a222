"""A base plate or a foundation under a bar of a table, or under a member with typed forces."""

import pytest
from member_support import near, table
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
