"""Expected values are from Oliveira (UFPB, 2022, tables 1 and 2), or from the closed forms of the studied steps."""

import csv
import gc
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, cli, cli_in_process, example, project_text, refusal, result, run_project

from memcalc.items.study.export import as_csv
from memcalc.model.limits import MOST_STUDY_ROWS
from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items
from memcalc.report.formats import memorial
from memcalc.trace import Sheet
from memcalc.trace.entries import Note, Table
from memcalc.trace.figure import Figure

SECTION = {"id": "B", "type": "concrete.section", "concrete": "C25", "bw": "20 cm", "h": "50 cm", "d": "45 cm"}
SECTION["Md"] = "100 kN*m"
STEPS = [
    "q = 10 kN/m",
    {"let": "L = 4 m", "note": "Span"},
    "M = q * L^2 / 8",
    {"check": "M <= 30 kN*m", "note": "=Flex"},
]
CALC = {"id": "B", "type": "calc", "steps": STEPS}
BAR = {"id": "B", "type": "timber.member", "timber": "hardwood C40", "duration": "long", "moisture_class": 3}
BAR |= {"b": "6 cm", "h": "16 cm", "length": "1 m", "combinations": [{"Nt": "10 kN"}, {"Nt": "20 kN"}]}


def items(base, vary, show, keys):
    return base, {"id": "S", "type": "study", "of": "B", "vary": vary, "show": show, **keys}


def study(base, vary, show, header=None, **keys):
    return run_project(*items(base, vary, show, keys), language="en", **(header or {}))["S"]


def swept(base, vary, show, **keys):
    text = project_text(*items(base, vary, show, keys))
    return run_items(read(text.encode(), "test.yaml", Files(None)))["S"].product


def table(item, caption):
    return next(e for e in item.entries if isinstance(e, Table) and e.caption.startswith(caption))


def values(item, column, caption="Results by case"):
    return [row[column].value for row in table(item, caption).rows]


def figures(item):
    return [entry for entry in item.entries if isinstance(entry, Figure)]


def test_the_54_t_beams():
    item = example(ROOT / "projects/t-beams.yaml", "en")["estudo"]
    assert (result(item, "cases"), result(item, "passing"), result(item, "failing")) == (54, 42, 12)
    assert item.ok
    published = {1: 13.88, 2: 9.52, 3: 7.31, 11: 20.05, 12: 15.04, 14: 19.62, 21: 23.43, 23: 31.12, 50: 31.18}
    for row, area in published.items():
        assert values(item, 5)[row - 1] == pytest.approx(area, rel=0.015)
    assert sum(values(item, 2, "Why cases fail")) == 12


def test_steps_of_a_calc_and_the_best_row():
    vary = {"q": ["10 kN/m", "20 kN/m"], "L": {"from": "2 m", "to": "5 m", "step": "150 cm"}}
    item = study(CALC, vary, ["M"], best={"greatest": "M"})
    assert values(item, 3) == pytest.approx([q * L**2 / 8 for q in (10, 20) for L in (2, 3.5, 5)])
    assert table(item, "Results by case").emphasis == ["", "governing", "failed", "", "failed", "failed"]
    assert (result(item, "best"), result(item, "best_L", "m"), result(item, "best_q", "kN/m")) == (2, 3.5, 10)
    assert result(item, "best_M", "kN*m") == pytest.approx(15.3125)
    assert result(item, "best_utilisation") == pytest.approx(15.3125 / 30)
    assert table(item, "Why cases fail").rows[0][1].text == "=Flex"


def test_a_step_inside_a_branch():
    steps = ["a = 1", {"if": "a > 0", "then": ["k = 2"], "else": [{"let": "k = 3"}]}, "y = a * k"]
    item = study(CALC | {"steps": steps}, {"a": [1, -1], "k": [5, 7]}, "y")
    assert values(item, 3) == [5, 7, -5, -7]
    assert "Verdict" not in table(item, "Results by case").headers


def test_another_item_takes_the_best_row():
    keys = {"best": {"least": "h"}}
    user = SECTION | {"id": "C", "h": "S.best_h", "d": "h - 5 cm"}
    vary = {"h": {"from": "60 cm", "to": "20 cm", "step": "1 cm"}}
    trace = run_project(user, *items(SECTION | {"d": "h - 5 cm", "compression_steel": False}, vary, ["As"], keys))
    least_d = (10000 / (0.68 * 0.45 * 0.82 * 20 * 2.5 / 1.4)) ** 0.5
    assert result(trace["S"], "best_h", "cm") == pytest.approx(int(least_d) + 6)
    assert trace["C"].ok


@pytest.mark.parametrize("key", ["combinations.2.Nt", "combinations[2].Nt"])
def test_an_entry_of_a_list_counts_from_one(key):
    item = study(BAR, {key: ["5 kN", "60 kN"]}, ["ratio_tension"])
    assert values(item, 2) == pytest.approx([10 / 96 / 1.28, 60 / 96 / 1.28])


def test_a_group_that_the_base_lacks_and_values_that_are_groups():
    item = study(BAR, {"holes.diameter": ["10 mm", "20 mm"]}, ["An"])
    assert values(item, 2) == pytest.approx([90, 84])
    item = study(BAR, {"holes": [None, {"count": 2, "diameter": "10 mm"}]}, ["An"])
    assert values(item, 2) == pytest.approx([96, 84])


@given(start=st.integers(-30, 30), step=st.integers(1, 1200), steps=st.integers(0, 6), mark=st.sampled_from(".,"))
def test_a_range_reaches_its_end_under_either_decimal_mark(start, step, steps, mark):
    numbers = {"from": start, "to": start + steps * step, "step": step}
    vary = {"x": {key: f"{n / 1000:.4f} kN*m/m".replace(".", mark) for key, n in numbers.items()}}
    header = {"decimal": "point" if mark == "." else "comma"}
    item = study(CALC | {"steps": ["x = 1 kN*m/m", "y = 2 * x"]}, vary, ["y"], header)
    assert values(item, 2) == pytest.approx([2 * (start + i * step) / 1000 for i in range(steps + 1)])


def test_an_input_of_another_item_reaches_the_studied_one():
    slab = {"id": "L", "type": "concrete.slab", "concrete": "C25", "exposure": "II", "lx": "2 m", "ly": "2 m"}
    slab |= {"h": "10 cm", "q": "2 kPa", "edges": dict.fromkeys(("left", "right", "bottom", "top"), "pin")}
    between = {"id": "C", "type": "calc", "steps": ["n = 2", "g = n * L.Rg_top"]}
    beam = {"id": "B", "type": "calc", "steps": ["M = C.g * (4 m)^2 / 8"]}
    vary = {"C.n": [1, 2], "L.h": ["7 cm", "12 cm"]}
    item = run_project(slab, between, *items(beam, vary, "M", {"best": {"least": "M"}}), language="en")["S"]
    # A square sends p·l/4 to each edge, and weighs 25 kN/m³.
    assert values(item, 3) == pytest.approx([1.75, 3, 3.5, 6])
    assert (result(item, "passing"), result(item, "best_L_h", "cm")) == (2, pytest.approx(12))
    assert table(item, "Why").rows[0][1].text.startswith("L: Thickness")
    assert "cannot vary another" in refusal(study, CALC, {"S.table_rows": [1]}, "M")


def test_a_range_by_count():
    item = study(CALC, {"L": {"from": "0", "to": "1 m", "count": 4}}, ["M"])
    assert values(item, 2) == pytest.approx([10 * (i / 3) ** 2 / 8 for i in range(4)])


def test_rows_that_cannot_be_built_are_marked():
    item = study(SECTION, {"h": ["0 cm", "40 cm", "44 cm", "50 cm"]}, ["As"])
    assert (item.ok, result(item, "passing")) == (True, 1)
    assert [row[-1].text[:7] for row in table(item, "Results by case").rows] == ["REFUSED"] * 3 + ["PASSES"]
    assert values(item, 2, "Why cases fail") == [2, 1]
    item = study(BAR, {"timber": ["hardwood C40", "native D40"]}, ["fc0d"])
    assert "another edition" in table(item, "Why cases fail").rows[0][1].text


def test_long_tables_say_what_they_leave_out():
    vary = {"L": {"from": "1 m", "to": "6 m", "count": 101}}
    item = study(CALC, vary, ["M"], table_rows=5)
    assert values(item, 0) == [1, 26, 51, 76, 101]
    assert any("Of the 101 cases, 5" in entry.text for entry in item.entries if isinstance(entry, Note))
    assert values(study(CALC, vary, ["M"], table_rows=3, best={"greatest": "M"}), 1) == pytest.approx([4.85, 4.8, 4.75])


def test_wide_tables_are_split():
    show = ["Md", "x", "x_d", "eps_c", "eps_s", "As_req", "As_min", "As_max", "As"]
    assert len(table(study(SECTION, {"h": ["50 cm"]}, show), "Results by case (continued)").headers) == 6


def test_charts_hold_the_other_parameters():
    steps = ["a = 2", "b = 1", "c = 20", "y = a * b + c"]
    vary = {"a": [3, 1, 2], "b": [1, 2], "c": [10, 20, 30]}
    charts = [{"x": "a", "curves": "b"}, {"x": "a", "at": {"b": 2, "c": 30}}]
    base_held, named = figures(study(CALC | {"steps": steps}, vary, ["y"], charts=charts))
    assert [s.points for s in base_held.panels[0].series] == [[(a, a * b + 20) for a in (1, 2, 3)] for b in (1, 2)]
    assert named.panels[0].series[0].points == [(1, 32), (2, 34), (3, 36)]
    assert named.caption.endswith("with ⟦b⟧ = 2; ⟦c⟧ = 30")


def test_charts_mark_failures_and_say_what_they_leave_out():
    vary = {"q": {"from": "10 kN/m", "to": "19 kN/m", "count": 10}, "L": {"from": "1 m", "to": "12 m", "count": 12}}
    (figure,) = figures(study(CALC, vary, ["utilisation"]))
    assert "8 of the 10 values" in figure.caption
    assert "off the scale" in figure.caption
    crosses = figure.panels[0].series[-1]
    assert crosses.pen == "failed"
    assert all(1 < y <= 2 for _, y in crosses.points)


def test_no_line_crosses_a_gap():
    item = study(CALC | {"steps": ["x = 1", "y = 1 / x"]}, {"x": [-2, -1, 0, 1, 2]}, ["y"])
    assert figures(item)[0].panels[0].series[0].pen == "points"


def test_warnings():
    item = study(SECTION, {"bw": ["20 cm", "9 m"]}, ["Asw"], best={"least": "Asw"})
    assert [warning[:17] for warning in item.warnings] == [
        "There is no best ", "Cases with warnin", "No case gives the", "A chart has no po"
    ]  # fmt: skip


HUGE = {"from": "1 m", "to": "1e90 m", "step": "1e-90 m"}


@pytest.mark.parametrize(
    ("base", "vary", "keys", "message"),
    [
        (SECTION, {"h": HUGE}, {}, f"more than {MOST_STUDY_ROWS}"),
        (SECTION, {k: {"from": "1 m", "to": "2 m", "count": 50} for k in ("h", "d", "bw")}, {}, "more than"),
        (SECTION, {"hh": ["1 m"]}, {}, "vary.hh: the studied item has no such input"),
        (SECTION, {"type": ["calc"]}, {}, "no such input"),
        (CALC, {"LL": ["1 m"]}, {}, "Did you mean “L”"),
        (CALC, {"L": [["1 m"]]}, {}, "a quantity or a formula"),
        (SECTION, {"h": "1 m"}, {}, "a list of values"),
        (SECTION, {"h": ["50 cm", "60"]}, {}, "has no unit"),
        (SECTION, {"concrete": ["C25", "C26"]}, {}, "with Concrete: C26"),
        (SECTION, {"h": ["10 cm"]}, {}, "with h = 10"),
        (SECTION, {"h": {"from": "1 m", "to": "2 m"}}, {}, "step or count"),
        (SECTION, {"h": {"from": "1 m", "to": "2 m", "count": 1}}, {}, "at least 2"),
        (SECTION, {"h": {"from": "1 m", "to": "2 m", "step": "0 m"}}, {}, "vary.h.step"),
        (SECTION, {"h": {"from": "1 m", "to": "2 kN", "count": 2}}, {}, "of one kind"),
        (SECTION, {"h.x": ["1 m"]}, {}, "no list or group"),
        (BAR, {"combinations.0.Nt": ["1 kN"]}, {}, "from 1 to 2"),
        (BAR, {"holes": [None], "holes.count": [1]}, {}, "already varied"),
        (SECTION, {"h": ["1 m"]}, {"show": ["As_rq"]}, "Did you mean “As_req”"),
        (CALC, {"L": ["1 m"]}, {"best": {"least": "N"}}, "best: the item B has no result"),
        (CALC, {"L": ["1 m"]}, {"best": {}}, "least or greatest"),
        (CALC, {"L": ["1 m"]}, {"show": []}, "name of a result"),
        (CALC, {"L": ["1 m"]}, {"of": "S"}, "cannot vary another"),
        (CALC, {"L": ["1 m"]}, {"table_rows": -1}, "from 0 to"),
        (CALC, {"L": ["1 m"]}, {"charts": [{"x": "q"}]}, "not in vary"),
        (CALC, {"L": ["1 m"]}, {"charts": [{"x": "L", "curves": "L"}]}, "only one of"),
        (CALC, {"L": ["1 m"], "q": ["1 kN/m"]}, {"charts": [{"x": "L", "at": {"q": "2 kN/m"}}]}, "not one of the"),
    ],
)
def test_refusals(base, vary, keys, message):
    assert message in refusal(study, base, vary, **({"show": ["utilisation"]} | keys))


def test_rows_keep_no_sheets():
    def sheets():
        gc.collect()
        return sum(isinstance(found, Sheet) for found in gc.get_objects())

    before = sheets()
    kept = swept(SECTION, {"h": {"from": "10 cm", "to": "600 cm", "count": 60}}, ["As"])
    assert len(kept.rows) == 60
    assert sheets() - before < 60


def test_csv_opens_in_a_brazilian_spreadsheet():
    data = as_csv(swept(CALC, {"L": ["2.5 m", "6 m"]}, ["M"], best={"least": "M"}), "pt-BR")
    assert data.startswith(b"\xef\xbb\xbf")
    assert data.decode("utf-8-sig").split("\r\n")[:3] == [
        "Caso;L (m);M (kN·m);Aproveitamento;Situação;Motivo;Aviso;Melhor",
        "1;2,5;7,8125;0,2604166667;ATENDE;;;sim",
        "2;6;45;1,5;NÃO ATENDE;'=Flex;;",
    ]


def test_users_text_stays_text_in_a_spreadsheet():
    names = ["=1+1", " +A1", "-x", "@SUM(A1)", "1/2", "007", 'a;"b",\nc']
    data = as_csv(swept(BAR, {"combinations.1.name": names}, ["A"]), "en").decode("utf-8-sig")
    assert [row[1] for row in csv.reader(io.StringIO(data))][1:] == [f"'{name}" for name in names[:-1]] + names[-1:]


def test_the_command_writes_only_where_it_is_asked(tmp_path):
    project = tmp_path / "p.yaml"
    first, second = items(CALC, {"L": ["1 m", "9 m"]}, ["M"], {})
    project.write_text(text := project_text(first, second, second | {"id": "S2"}))
    assert cli_in_process("study", "p.yaml", "--csv", "out.csv", cwd=tmp_path).returncode == 2
    assert cli_in_process("study", "p.yaml", "S", "--csv", "p.yaml", cwd=tmp_path).returncode == 2
    assert (list(tmp_path.iterdir()), project.read_text()) == ([project], text)
    assert cli("study", "p.yaml", "S", "--csv", "out.csv", cwd=tmp_path).returncode == 0
    assert len((tmp_path / "out.csv").read_bytes().splitlines()) == 3


def test_users_text_stays_text_on_the_page():
    trace = run_project(*items(BAR, {"combinations.1.name": ["<b>{x}", "b"]}, ["A"], {}))
    assert b"<b>{x}" not in memorial(trace, "html")
