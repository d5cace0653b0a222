"""Images, wide tables, odd characters and copied text, in the files that are delivered."""

import base64
import io
import re
import struct
import zipfile
import zlib

import pypdf
import pypdfium2
import pytest
from PIL import Image
from samples import SVG, illustrated_project
from support import cli_in_process, refusal, run_project, run_text

import memcalc
from memcalc.model.images import embedded
from memcalc.report.characters import glyph_warnings
from memcalc.report.formats import memorial
from memcalc.report.symbol_font import from_symbol_font

RIGHT_MARGIN = 195 / 25.4 * 72


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return illustrated_project(tmp_path_factory.mktemp("illustrated"))


@pytest.fixture(scope="module")
def pdf(project):
    return memorial(memcalc.run(project), "pdf")


def colours(image):
    """Those that cover more than a few pixels, to the nearest 16 levels."""
    counted = image.convert("RGB").getcolors(10**6)
    return {tuple(round(level / 16) for level in colour) for count, colour in counted if count > 500}


def test_no_image_asks_for_interpolation(pdf):
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    objects = (reader.get_object(number) for number in range(1, reader.trailer["/Size"]))
    images = [found for found in objects if isinstance(found, dict) and found.get("/Subtype") == "/Image"]
    assert len(images) >= 4 and not any("/Interpolate" in image for image in images)


def test_every_kind_of_image_keeps_its_colour_in_pdf_and_docx(project, pdf):
    wanted = {(12, 12, 12), (0, 16, 0), (16, 0, 0)}
    assert wanted <= colours(pypdfium2.PdfDocument(pdf)[2].render().to_pil())
    archive = zipfile.ZipFile(io.BytesIO(memorial(memcalc.run(project), "docx")))
    images = [Image.open(archive.open(name)) for name in archive.namelist() if "media" in name]
    assert wanted <= set().union(*map(colours, images))
    assert (2400, 1200) in {image.size for image in images}
    assert "Tensão σ e Δ" in archive.read("word/document.xml").decode()


def test_a_16_bit_colour_png_is_brought_to_8_bits():
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    header, pixel = struct.pack(">2I5B", 1, 1, 16, 2, 0, 0, 0), struct.pack(">B3H", 0, 0xFFFF, 0x8000, 0)
    png = b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(pixel)) + chunk(b"IEND", b"")
    data = base64.b64decode(embedded(png, "a.png")[0].partition(",")[2])
    assert data[24] == 8 and Image.open(io.BytesIO(data)).getpixel((0, 0)) == (255, 128, 0, 255)


def with_svg(svg):
    text = "{memcalc: 1, standards: [], items: [{id: T, type: text, content: [{image: a.svg}]}]}"
    return run_text(text, {"a.svg": svg.encode()})


@pytest.mark.parametrize(
    ("inner", "cause"),
    [
        ("<script>1</script>", "script"),
        ('<g onload="1"/>', "script"),
        ("<foreignObject/>", "script"),
        ('<image xlink:href="photo.png"/>', "photo.png"),
        ('<use href="other.svg#a"/>', "other.svg"),
        ('<image href="data:image/svg+xml,x"/>', "outside itself"),
        ('<style>@import "more.css";</style>', "more.css"),
        ('<g style="fill: \\75rl(other.svg#a)"/>', "other.svg"),
        ('<g id="loop"><use href="#loop"/></g>', "contains itself"),
        ("<g>", "not a PNG, JPEG or SVG"),
    ],
)
def test_an_svg_that_runs_or_loads_anything_is_refused(inner, cause):
    assert cause in refusal(with_svg, SVG.replace("</svg>", f"{inner}</svg>"))


def test_an_svg_loses_what_is_not_drawn_and_keeps_its_proportion():
    extra = '<a href="page.html"><switch><foreignObject/><text>V1</text></switch></a><x:y xmlns:x="editor"/></svg>'
    uri, proportion = embedded(SVG.replace("</svg>", extra).encode(), "a.svg")
    kept = base64.b64decode(uri.partition(",")[2]).decode()
    assert proportion == 0.5 and "V1" in kept and not re.search("page.html|foreignObject|editor", kept)
    assert embedded(b'<svg width="2in" height="25.4mm"/>', "a.svg")[1] == pytest.approx(0.5)
    assert "no usable size" in refusal(with_svg, "<svg/>")


@pytest.mark.parametrize("markdown", [False, True])
@pytest.mark.parametrize("columns", [9, 11, 30])
def test_a_wide_table_keeps_every_column_on_the_page(columns, markdown):
    rows = [["Barra", *(f"Combinação{n}" for n in range(columns))], ["B7", *(f"{n}111,25" for n in range(columns))]]
    lines = ["|".join(row) for row in (rows[0], ["-"] * len(rows[0]), rows[1])]
    block = {"text": "\n".join(lines)} if markdown else {"table": rows, "caption": "Esforços"}
    trace = run_project({"id": "T", "type": "text", "content": [block]})
    page = pypdfium2.PdfDocument(memorial(trace, "pdf"))[2].get_textpage()
    shown = page.get_text_bounded(right=RIGHT_MARGIN + 1).split()
    assert set(rows[0] + rows[1]) <= set(shown) and shown.count("B7") == shown.count("Barra") > 1
    word = zipfile.ZipFile(io.BytesIO(memorial(trace, "docx"))).read("word/document.xml").decode()
    assert word.count(">B7<") == shown.count("B7")


def test_words_symbol_font_becomes_greek(pdf):
    assert from_symbol_font("\uf061\uf067\uf06d\uf07a \uf044\uf057\uf05a \uf0a3\uf0b3\uf0b4\uf0bb") == "αγμζ ΔΩΖ ≤≥×≈"
    assert "Tensão σ e Δ" in pypdfium2.PdfDocument(pdf)[2].get_textpage().get_text_range()


def test_a_character_with_no_glyph_is_reported(project, pdf, tmp_path):
    assert "sinal□." in "".join(pypdfium2.PdfDocument(pdf)[2].get_textpage().get_text_range().split())
    done = cli_in_process("build", project, "-o", tmp_path / "m.pdf")
    assert done.returncode == 0 and re.findall(r"item (\w+).*(U\+\w+)", done.stderr) == [("figuras", "U+E123")]
    trace = run_project({"id": "T", "type": "text", "text": "Ø ≤ σ ² ‰"}, title="橋")
    assert [warning.details for warning in glyph_warnings(trace)] == [{"characters": ["橋 (U+6A4B)"]}]
    with pytest.warns(UserWarning, match=r"U\+6A4B"):
        memcalc.build(trace, tmp_path / "m.pdf")


def test_a_copied_exponent_stays_an_exponent(pdf):
    by_pdfium = "".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    by_pypdf = "".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf)).pages)
    for text in (by_pdfium, by_pypdf):
        assert all(power in "".join(text.split()) for power in ("45,5²", "30^(2/3)", "10⁻⁷"))
