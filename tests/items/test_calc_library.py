"""`use` and `with`."""

import math

import pytest
from support import cli_in_process, project_text, refusal, result, run_text

TIE = {
    "id": "tie",
    "type": "calc",
    "title": "Tie",
    "steps": ["N_k = 40 kN", "phi = 16 mm", "N_Rd = pi * phi^2 / 4 * 250 MPa / 1.100", {"check": "1.4 * N_k <= N_Rd"}],
    "not_checked": ["the thread"],
}


def using(files=None, **keys):
    files = {"lib/tie.yaml": [TIE], **(files or {})}
    contents = {name: project_text(*items).encode() for name, items in files.items()}
    loads = {"id": "P", "type": "calc", "steps": ["N = 1.200 kN"]}
    item = {"id": "A", "type": "calc", "use": "lib/tie.yaml", **keys}
    return run_text(project_text(loads, item, decimal="comma", language="en"), contents)["A"]


def test_the_values_of_with_are_read_as_the_project_reads_them():
    item = using(steps=["r = N_k / N_Rd"], **{"with": {"N_k": "P.N / 25", "phi": "2,0 cm"}})
    assert result(item, "N_Rd", "kN") == pytest.approx(math.pi * 25 / 1.1)
    assert (item.ok, item.title, result(item, "N_k", "kN")) == (True, "Tie", 48)
    assert "the thread" in item.not_checked and "r" in item.results and not using().ok


def test_a_file_uses_another_from_its_own_folder():
    heavy = {"id": "heavy", "type": "calc", "use": "../tie.yaml", "with": {"phi": "25 mm", "N_k": "1 kN"}}
    item = using({"lib/more/heavy.yaml": [heavy, TIE]}, use="lib/more/heavy.yaml#heavy", **{"with": {"N_k": "9 kN"}})
    assert (result(item, "phi", "mm"), result(item, "N_k", "kN")) == (25, 9)


@pytest.mark.parametrize(
    ("files", "keys", "message"),
    [
        ({}, {"with": {"Nk": "1 kN"}}, "Did you mean “N_k”"),
        ({}, {"with": {"phi": "20"}}, "with.phi"),
        ({}, {"with": {"phi": "20 +"}}, "with.phi"),
        ({}, {"use": "none.yaml"}, "none.yaml"),
        ({}, {"use": None}, "steps"),
        ({"lib/tie.yaml": [TIE, {**TIE, "id": "other"}]}, {}, "tie.yaml#ID"),
        ({"lib/tie.yaml": [{**TIE, "use": "tie.yaml"}]}, {}, "in a circle"),
        ({"lib/tie.yaml": [{**TIE, "steps": ["a = b"]}]}, {}, "in “lib/tie.yaml”, line"),
        ({"lib/tie.yaml": [{**TIE, "steps": ["a = P.N"]}]}, {}, "cannot cite"),
        ({"lib/tie.yaml": [{**TIE, "steps": [{"lett": "a = 1"}]}]}, {}, "“lett”"),
        ({"lib/tie.yaml": [{"id": "T", "type": "text"}]}, {}, "no item of type calc"),
    ],
)
def test_refusals(files, keys, message):
    assert message in refusal(using, files, **keys)


def test_the_file_must_be_allowed_and_travels_in_the_pdf(tmp_path):
    (tmp_path / "job").mkdir()
    (tmp_path / "tie.yaml").write_text(project_text(TIE), encoding="utf-8")
    item = {"id": "A", "type": "calc", "use": "../tie.yaml", "with": {"phi": "20 mm"}}
    (tmp_path / "job/p.yaml").write_text(project_text(item), encoding="utf-8")
    assert cli_in_process("check", "job/p.yaml", cwd=tmp_path).returncode == 2
    assert cli_in_process("build", "job/p.yaml", "-o", "m.pdf", "--allow-folder", ".", cwd=tmp_path).returncode == 0
    (tmp_path / "tie.yaml").unlink()
    assert cli_in_process("audit", "m.pdf", cwd=tmp_path).returncode == 0
