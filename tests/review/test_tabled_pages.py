"""The audit reads the basis, the data in two columns and the rows of like members."""

import pytest
from altering import retyped

import memcalc
from memcalc.report.outline import Outline
from memcalc.review.audit import audit
from memcalc.review.ink import ink_of
from memcalc.review.opening import read_memorial
from memcalc.review.outlined import OutlinedReading

PROJECT = """\
memcalc: 1
standards: ["NBR 6118:2026"]
defaults: {concrete: C25, bw: 19 cm, h: 47 cm, d: 43 cm}
items:
  - {id: T, type: part, title: Térreo, detail: table}
  - {id: V1, type: concrete.section, Mk: 55 kN*m}
  - {id: V2, type: concrete.section, Mk: 65 kN*m}
"""


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tabled")
    (folder / "p.yaml").write_text(PROJECT, encoding="utf-8")
    memcalc.build(folder / "p.yaml", folder / "p.pdf")
    data = (folder / "p.pdf").read_bytes()
    return read_memorial(data, "p.pdf"), ink_of(data)


def misread(pages, trace):
    return {(found.why.key, found.anchor) for found in OutlinedReading(*pages, Outline(trace), "").findings()}


def test_true_pages_read_true(pages):
    assert misread(pages, pages[0].trace()) == set()


def test_a_row_that_is_not_the_traces_is_found(pages):
    trace = pages[0].trace()
    next(value for value in trace["V1"].row if value.name == "Md").value = 78
    assert misread(pages, trace) == {("not_on_page", "row-2"), ("not_in_trace", "row-2")}


def test_a_design_strength_that_is_not_the_traces_is_found(pages):
    trace = pages[0].trace()
    line = next(step for step in trace["V1"].steps if step.name == "f_cd").line
    line.printed = line.shown = "18.86"
    assert any(key == "not_on_page" and anchor.startswith("basis-") for key, anchor in misread(pages, trace))


def test_two_data_that_trade_columns_are_found(pages):
    trace = pages[0].trace()
    left, right = (next(step for step in trace["V2"].steps if step.name == name) for name in ("b_w", "h"))
    left.line, right.line = right.line, left.line
    assert {("not_on_page", f"step-3-{step.id}") for step in (left, right)} <= misread(pages, trace)


def test_a_datum_retyped_in_its_column_is_found_at_its_page(pages):
    memorial, ink = pages
    datum = next(run for run in ink.runs if "65" in run.text and "kN" in run.text)
    altered = retyped(memorial.data, datum.page, datum.text, datum.text.replace("65", "56"), which=0)
    found = audit(read_memorial(altered, "p.pdf")).findings
    assert ("not_on_page", "V2", "M_k", datum.page) in {(one.why.key, one.item, one.subject, one.page) for one in found}


REPEATED = """\
memcalc: 1
standards: ["NBR 6118:2026", "NBR 7190-1:2022"]
defaults:
  timber.member: {timber: native D40, duration: long, moisture_class: 2, b: 6 cm, h: 12 cm, length: 2 m, Nt: 10 kN}
  concrete.beam: {concrete: C25, exposure: II, bw: 20 cm, h: 40 cm, spans: [4 m], Mk: 30 kN*m, Vk: 30 kN}
items:
  - {id: B71, type: timber.member}
  - {id: B72, type: timber.member}
  - {id: V83, type: concrete.beam, detail: summary}
  - {id: V84, type: concrete.beam, detail: summary}
"""


def test_pages_that_cite_an_earlier_table_and_earlier_omissions_read_true(tmp_path):
    (tmp_path / "p.yaml").write_text(REPEATED, encoding="utf-8")
    trace = memcalc.build(tmp_path / "p.yaml", tmp_path / "p.pdf")
    chapters = Outline(trace).chapters
    assert chapters[1].citations and chapters[3].omits_as == "V83"
    data = (tmp_path / "p.pdf").read_bytes()
    assert misread((read_memorial(data, "p.pdf"), ink_of(data)), trace) == set()
