"""Memorials of our own with their pages altered, whatever they claim about their version, typesetter and fonts."""

from functools import cache

import pytest
from altering import repainted, retyped, rewritten
from pypdf.annotations import Link
from pypdf.generic import ArrayObject, ContentStream, DictionaryObject, NameObject
from support import ROOT, cli_in_process

import memcalc
from memcalc.api.projects import sources_of
from memcalc.report import formats
from memcalc.report.pdf import engine, writer
from memcalc.review import audit as auditing
from memcalc.review.ink import ink_of
from memcalc.review.opening import read_memorial

RELEASED = ROOT / "tests/fixtures/release-0.1.0/verga.pdf"
"""The project of conftest.py as release 0.1.0 built it. Never regenerate it."""
WIDER = "body { word-spacing: 0.12em; line-height: 1.45 }</style>"
ink_once = cache(ink_of)


def built(folder, version=memcalc.__version__, css="</style>", overrides=None):
    project = memcalc.load(folder / "verga.yaml")
    trace = memcalc.run(project)
    trace.version, render = version, writer.render
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(engine, "typesetter", lambda: "Another 1.0")
        patch.setattr(writer, "render", lambda *args, **named: render(*args, **named).replace("</style>", css))
        return formats.memorial(trace, "pdf", overrides=overrides, sources=sources_of(project))


@pytest.fixture(scope="module")
def current(folder):
    return built(folder)


@pytest.fixture(scope="module")
def released():
    return RELEASED.read_bytes()


@pytest.fixture(autouse=True)
def only_the_pages(monkeypatch):
    monkeypatch.setattr(auditing, "ink_of", ink_once)
    monkeypatch.setattr(auditing, "recompute", lambda _: [])


def audited(data):
    return auditing.audit(read_memorial(data, "m.pdf"))


def keys(phrases):
    return {getattr(found, "why", found).key for found in phrases}


@cache
def run_of(data, text, after=""):
    start = read_memorial(data, "").places[after] if after else None
    runs = (run for run in ink_once(data).runs if not start or (run.page, -run.y) > (start.page, -start.y))
    return next(run for run in runs if run.text == text)


def fonts_of(document):
    return [font.get_object() for font in document.pages[0]["/Resources"]["/Font"].values()]


def rename_fonts(document):
    for number, font in enumerate(fonts_of(document)):
        font[NameObject("/BaseFont")] = NameObject(f"/Other{number}")


def test_a_released_memorial_is_clean_and_says_what_was_left_out(monkeypatch):
    report = audited(RELEASED.read_bytes())
    assert (report.findings, report.unconfirmed) == ([], [])
    assert keys(report.left_out) == {"earlier_layout", "earlier_steps"}
    monkeypatch.undo()  # The command makes the whole audit.
    done = cli_in_process("audit", RELEASED).stdout
    assert "were NOT compared" in done and "Everything" not in done


def test_another_typesetter_renamed_fonts_and_a_slight_drift_are_no_alarm(current):
    page = run_of(current, "24", "item-1").page
    report = audited(rewritten(repainted(current, page, "1 0 0 1 0.02 0 cm"), rename_fonts))
    assert report.verdict.key == "audit_agrees" and "checked_images" in keys(report.done)


@pytest.mark.parametrize("version", [memcalc.__version__, "0.0.1", "99"])
def test_pages_that_cannot_be_compared_are_never_agreement(folder, version):
    report = audited(built(folder, version, WIDER))
    assert report.findings == [] and not report.ok
    assert (report.verdict.key, keys(report.unconfirmed)) == ("audit_unconfirmed", {"images_not_compared"})


def test_without_pango_nothing_is_agreement(current, monkeypatch):
    monkeypatch.setattr(auditing, "_typeset_again", lambda *_: None)
    assert keys(audited(current).unconfirmed) == {"images_not_compared", "pictures_not_compared"}


MARKS = {
    "picture": "q 5 0 0 7 {x} {y} cm BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID 00FFFF00> EI Q",
    "white patch on half a digit": "1 g {x} {y} 2.5 7 re f",
    "stroke before the number": "0 g {x} {y} m {x} {top} l S",
    "digit before the number": "0 g BT /STIXTwoMath-Regular 10.5 Tf 1 0 0 1 {before} {y} Tm <01c0> Tj ET",
    "digit over the number": "0 g BT /STIXTwoMath-Regular 10.5 Tf 1 0 0 1 {x} {y} Tm <01c0> Tj ET",
}


@pytest.mark.parametrize("mark", MARKS)
@pytest.mark.parametrize("which", ["current", "released"])
def test_a_mark_on_a_number_is_found_on_a_shifted_page_with_renamed_fonts(request, which, mark):
    data = request.getfixturevalue(which)
    run = run_of(data, "24", "item-1")
    x = run.x - 1.5 if mark.startswith("stroke") else run.x
    operators = MARKS[mark].format(x=x, y=run.y, top=run.y + 7, before=run.x - 5.2)
    report = audited(rewritten(repainted(data, run.page, "1 0 0 1 0.02 0 cm", operators), rename_fonts))
    assert ("not_on_page", "cargas", "M", run.page) in {(f.why.key, f.item, f.subject, f.page) for f in report.findings}


def test_a_mark_away_from_any_text_is_found_on_a_shifted_page(current):
    forged = repainted(current, 3, "1 0 0 1 0.02 0 cm", "0 g 40 400 3 3 re f")
    assert [(found.why.key, found.page) for found in audited(forged).findings] == [("page_changed", 3)]


@pytest.mark.parametrize(
    ("old", "new", "after"),
    [
        ("MC-12", "MC-21", ""),
        ("ATENDE", "NÃO ATENDE", "summary"),
        ("24", "42", "item-1"),
        ("24", "−24", "item-1"),
        ("kN·m", "N·m", "item-1"),
        ("ATENDE", "TENDE", "item-2-checks"),
    ],
)
def test_a_retyped_number_unit_or_verdict_is_found_under_an_earlier_version(released, old, new, after):
    page = run_of(released, old, after).page
    assert page in {finding.page for finding in audited(retyped(released, page, old, new, which=0)).findings}


def test_two_numbers_that_trade_places_are_found(released):
    page = run_of(released, "24", "item-1").page
    forged = retyped(retyped(released, page, "24", "8", which=0), page, "8", "24", which=0)
    assert [(finding.subject, finding.page) for finding in audited(forged).findings] == [("M", page)]


def test_a_font_that_calls_one_digit_another_is_found(released):
    """The page shows 42, and its text still reads 24."""
    page = run_of(released, "24", "item-1").page

    def swap(document):
        font = document.pages[page - 1]["/Resources"]["/Font"]["/STIXTwoMath-Regular"]
        order = list(range(2000))
        order[449], order[451] = order[451], order[449]
        glyphs = ContentStream(None, document)
        glyphs.set_data(b"".join(number.to_bytes(2) for number in order))
        font["/DescendantFonts"][0].get_object()[NameObject("/CIDToGIDMap")] = document._add_object(glyphs)

    def relabel(document):
        characters = document.pages[page - 1]["/Resources"]["/Font"]["/STIXTwoMath-Regular"]["/ToUnicode"]
        characters.set_data(characters.get_data().replace(b"> <0032>", b"> <0037>"))

    assert all(keys(audited(rewritten(released, how)).unconfirmed) == {"glyphs_not_known"} for how in (swap, relabel))


def test_lost_anchors_added_text_and_moved_pages_are_found(released):
    def drop_anchor(document):
        names = document.root_object["/Names"]["/Dests"]["/Names"]
        start = names.index("step-1-3")
        del names[start : start + 2]

    def swap(document):
        kids = document.root_object["/Pages"]["/Kids"]
        kids[3], kids[4] = kids[4], kids[3]

    assert "passage_lost" in keys(audited(rewritten(released, drop_anchor)).findings)
    assert "out_of_order" in keys(audited(rewritten(released, swap)).findings)
    assert audited(rewritten(released, lambda document: document.add_blank_page())).findings
    added = (
        "BT /STIXTwoMath-Regular 10 Tf 1 0 0 1 300 300 Tm <01c001c001c001c0> Tj ET 90 400 m 99 420 120 420 130 400 c f"
    )
    assert keys(audited(repainted(released, 1, after=added)).findings) == {"not_in_trace", "drawn_on"}


def test_a_layer_that_only_prints_is_found_on_identical_pages(current):
    def add_layer(document):
        def named(**entries):
            return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})

        usage = named(Print=named(PrintState=NameObject("/ON")), View=named(ViewState=NameObject("/OFF")))
        layer = document._add_object(named(Type=NameObject("/OCG"), Usage=usage))
        settings = named(OCGs=ArrayObject([layer]), D=named(OFF=ArrayObject([layer])))
        document.root_object[NameObject("/OCProperties")] = settings
        document.pages[2]["/Resources"][NameObject("/Properties")] = named(L=layer)

    forged = repainted(rewritten(current, add_layer), 3, after="/OC /L BDC 1 g 100 600 200 50 re f EMC")
    assert keys(audited(forged).findings) == {"layered"}


def test_a_link_may_not_draw_a_border(current):
    link = Link(rect=(100, 600, 106, 601), border=[0, 0, 1], target_page_index=0)
    assert keys(audited(rewritten(current, lambda pdf: pdf.add_annotation(2, link))).findings) == {"annotated"}


def test_an_attached_style_sheet_may_not_hide_a_number(folder):
    css = b".step { position: relative } .step::after { content: ''; position: absolute; inset: 0; background: #fff }"
    assert "not_on_page" in keys(audited(built(folder, overrides={"custom.css": css})).findings)


def test_an_earlier_version_does_not_excuse_other_inputs(folder):
    project = memcalc.load(folder / "verga.yaml")
    trace = memcalc.run(project)
    trace.version, trace.cover.engineer = "0.1.0", "Outro"
    trace["V1"].steps[0].line.value *= 2
    report = auditing.Audit()
    auditing._rerun(read_memorial(RELEASED.read_bytes(), ""), trace, report)
    assert keys(report.findings) == {"other_cover", "rerun_differs"}
