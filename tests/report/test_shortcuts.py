"""WeasyPrint must draw the same with the shortcuts as without them."""

import re

import pytest
import weasyprint
from support import run_project

from memcalc.report.outline import Outline
from memcalc.report.pdf import engine, parts, shortcuts
from memcalc.report.pdf.paper import Paper
from memcalc.report.templating import render

pytestmark = pytest.mark.skipif(
    weasyprint.__version__ not in shortcuts.VERSIONS, reason="this WeasyPrint takes no shortcuts"
)
DECIMAL = re.compile(rb"-?\d+\.\d+")


def drawn(html):
    """Each page's operators, anchors, links and bookmarks, to a thousandth of a pixel."""
    pages = parts.lay_out_part(html).pages
    said = [repr((page.anchors, page.links, page.bookmarks)).encode() + page.content for page in pages]
    return [DECIMAL.sub(lambda number: b"%g" % (round(float(number[0]) + 1e-5, 3) + 0), page) for page in said]


def assert_same_without_shortcuts(html, monkeypatch):
    quick = drawn(html)
    monkeypatch.setattr(shortcuts, "VERSIONS", ())
    assert len(quick) > 1 and quick == drawn(html)


def row(n):
    return (
        f'<tr><td>vão {n} de {17 * n}</td><td class="n">{n},{n * 7 % 10}</td><td id="row-{n}"><i>M</i><sub>{n}</sub>'
        f'<br><a href="#row-1">{n % 2 or ""}</a></td><td><span class="mark" id="paint-{n}"></span></td></tr>'
    )


TABLE = "<table><thead><tr><th colspan=2>Seção 1</th><th>M<br>(kN)</th><th></th></tr></thead>{}</table>"
DATA = '<div class="half">Vão {0} <span class="amount">{0}0 cm</span></div>'
PAGE = f"""<style>
@page {{ size: 90mm 50mm; margin: 8mm; @bottom-right {{ content: counter(page) }} }}
body {{ font: 8pt serif }} table {{ border-collapse: collapse }} th {{ border-bottom: 1pt solid }}
.n {{ text-align: right }} .mark {{ display: block; height: 2mm; width: 2mm }}
.half {{ display: inline-block; width: 48% }} .amount {{ float: right }} RULES
</style><div style="break-after: page">Capa</div><h1>Vigas</h1>
{TABLE.format("".join(map(row, range(1, 5))))}{TABLE.format("".join(map(row, range(5, 9))))}
{"".join(map(DATA.format, range(4)))}<ul><li>um 1</li><li>um 2</li></ul><ol><li>um</li><li>um</li></ol>"""


@pytest.mark.parametrize(
    "rules",
    [
        "",
        "tr:nth-child(2) td { border: 2pt solid red; background: tan; border-radius: 2px } * + table { margin: 3% }",
        "table { border-collapse: separate; width: 100% } td { padding: 2%; height: 9mm; vertical-align: middle }",
        "td { max-width: 9mm; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }",
        "table { table-layout: fixed; width: 45mm } td { text-align: justify; letter-spacing: 1px }",
        "td::first-letter { color: red } .half::first-line { font-weight: bold } li::marker { color: blue }",
        "td::before { content: counter(page) ' ' } .n::after { content: attr(class) } @page :left { margin-top: 2cm }",
        "body { direction: rtl } .n { text-decoration: underline } .half { display: inline-flex; position: relative }",
        ".n { counter-increment: n } .n::before { content: counter(n) } i { position: absolute }",
        "sub { float: footnote } td { padding-left: 1mm } tr:first-child td { padding-left: 2mm }",
    ],
)
def test_a_firms_rules_draw_the_same(rules, monkeypatch):
    assert_same_without_shortcuts(PAGE.replace("RULES", rules), monkeypatch)


def test_a_memorial_draws_the_same(monkeypatch):
    beam = {"type": "concrete.beam", "concrete": "C25", "exposure": "II", "bw": "20 cm", "h": "50 cm"}
    loads = [{"name": "g", "action": "permanent", "q": "12 kN/m"}]
    beams = ({"id": f"V{n}", "spans": [f"{n} m"], "support_widths": ["20 cm"], "loads": loads, **beam} for n in (4, 5))
    outline = Outline(run_project(*beams), "summary")
    assert_same_without_shortcuts(render(outline, Paper(), {}, "part.html", chapters=outline.chapters), monkeypatch)


def test_like_cells_are_measured_once(monkeypatch):
    texts, set_text = [], weasyprint.text.line_break.Layout.set_text

    def heard(layout, text, **options):
        texts.append(text)
        set_text(layout, text, **options)

    monkeypatch.setattr(weasyprint.text.line_break.Layout, "set_text", heard)
    engine.lay_out("<table>" + "<tr><td>atende</td></tr>" * 30 + "</table>")
    assert 1 <= texts.count("atende") <= 3


def test_weasyprint_is_left_as_it_was_even_after_a_failure():
    before = weasyprint.layout.block.block_container_layout
    with pytest.raises(KeyError), shortcuts.taken(weasyprint):
        assert weasyprint.layout.block.block_container_layout is not before
        raise KeyError
    assert weasyprint.layout.block.block_container_layout is before
