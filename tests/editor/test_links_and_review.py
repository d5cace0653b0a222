"""What the page asks about links between items, and about memorials."""

import base64
import time

import pytest
from editor.browsing import Page
from samples import PASSWORD, certificate

from memcalc.editor import drafts
from memcalc.editor.rewriting import values_of
from memcalc.report.pdf import PangoMissing

PROJECT = """\
memcalc: 1
title: 'Obra "</style>'
items:
  - {id: A, type: calc, steps: [a = 2 m, unused = 7 m]}
  - {id: B, type: calc, steps: [b = 3 m, c = A.a * b, {check: c <= 5 m^2}]}
"""


@pytest.fixture
def page(tmp_path):
    (tmp_path / "p.yaml").write_text(PROJECT)
    return Page(tmp_path / "p.yaml")


def built(page, **options):
    name, deadline = page("build", text=PROJECT, **options)["name"], time.monotonic() + 120
    while (found := page("progress", name=name)).get("done") is False and time.monotonic() < deadline:
        time.sleep(0.05)
    return name, found


def test_results_come_with_their_labels_values_and_units(page):
    text = "memcalc: 1\nitems: [{id: V, type: analysis.beam, spans: [5 m], loads: [{q: 3 kN/m}]}]"
    found = next(r for r in page("results", text=text, item="V", language="pt-BR")["results"] if r["name"] == "R2")
    assert (found["value"].rstrip("0"), found["unit"]) == ("7,5", "kN") and found["label"].startswith("Reação")


def test_the_users_of_an_item_are_named(page):
    assert [page("users", tree=values_of(PROJECT), item=item)["users"] for item in "AB"] == [["B"], []]


def test_a_new_shared_edge_takes_the_slabs_that_exist():
    def slab(name, **edges):
        return {"id": name, "type": "concrete.slab", "edges": edges}

    slabs = [slab("X"), slab("up", bottom="fixed"), slab("down", top="fixed")]
    tree, _ = drafts.with_item({"items": slabs}, "concrete.slab_edge", 3, "pt-BR")
    assert [(item["below"], item["above"]) for item in tree["items"][3:]] == [("down", "up")]
    tree, _ = drafts.with_item({"items": slabs[:2]}, "concrete.slab_edge", 2, "pt-BR")
    assert [(item["left"], item["right"]) for item in tree["items"][2:]] == [("X", "up")]


def test_profiles_are_listed_with_their_properties(page):
    found = page("profiles", name="W")
    row = next(row for row in found["rows"] if row["name"] == "W 150 x 13,0")
    assert row["figures"][:3] == [13, 148, 100] and [c["unit"] for c in found["columns"][:2]] == ["kg/m", "mm"]


def test_a_number_is_explained_by_the_steps_behind_it_and_no_others(page):
    html = page("preview", text=PROJECT, item="B")["html"]
    anchors = [piece.partition('"')[0] for piece in html.split(' id="')[1:]]
    for anchor in ([name for name in anchors if name.startswith(kind)][-1] for kind in ("entry-", "step-")):
        found = page("explain", text=PROJECT, item="B", name=anchor)
        assert "A – " in found["html"] and "unused" not in found["html"]
        assert f'id="{found["anchor"]}"' in found["html"]
    assert found["result"] == "c"
    ranked = page("influences", text=PROJECT, item="B", name="c")["influences"]
    assert sorted((each["item"], each["change"]) for each in ranked) == [("A", "+1.000 %"), ("B", "+1.000 %")]


def test_the_draft_is_compared_with_the_saved_file(page):
    changes = page("compare", text=PROJECT.replace("2 m", "1 m"))["changes"]
    assert changes[0]["kind"] == "now_passes" and page("compare", text=PROJECT)["changes"] == []


def test_a_changed_result_goes_by_its_label(page):
    text = "memcalc: 1\nitems: [{id: V, type: analysis.beam, spans: [5 m], loads: [{q: 3 kN/m}]}]"
    page.file.write_text(text)
    changes = page("compare", text=text.replace("5 m", "6 m"), language="pt-BR")["changes"]
    assert any(change["what"].startswith("Reação") and change["after"] == "9\xa0kN" for change in changes)


def test_a_memorial_is_signed_audited_and_compared(page, caplog, user_folder):
    request = {"name": built(page)[0], "certificate": base64.b64encode(certificate("Responsável")).decode()}
    assert page("sign", **request, password=PASSWORD)["code"] == "signing_failures"
    request |= {"consent": "despite_failures", "language": "pt-BR"}
    assert "senha do certificado está errada" in page("sign", **request, password="x")["refusal"]
    pdf = page.post("collect", **page("sign", **request, password=PASSWORD)).data
    report = page("audit", **page.upload("receive", pdf, name="m.pdf").json, language="pt-BR")
    assert report["ok"] and "Assinatura de Responsável" in report["signatures"][0]
    kept = [path.read_bytes() for path in (*user_folder.rglob("*.json"), *page.file.parent.iterdir())]
    assert PASSWORD not in caplog.text and not any(PASSWORD.encode() in data for data in kept)
    page.file.with_name("p.pdf").write_bytes(pdf)
    assert page("compare", name="p.pdf", text=PROJECT.replace("2 m", "1 m"))["changes"][0]["kind"] == "now_passes"
    assert "m.pdf" in page("audit", **page.upload("receive", b"text", name="m.pdf").json)["refusal"]


def test_without_pango_the_html_is_made_for_printing(page, monkeypatch):
    def missing():
        raise PangoMissing

    monkeypatch.setattr("memcalc.editor.downloads.typesetter", missing)
    assert built(page)[1]["code"] == "no_pango"
    html = page.post("collect", name=built(page, format="html", for_printing=True)[0]).text
    assert "size: A4" in html and "counter(pages)" in html and html.count("</style>") == 1


def test_characters_that_the_fonts_lack_are_reported(page):
    text = PROJECT.replace("id: A,", "id: A, title: 梁,").replace("Obra", "橋")
    assert "U+6881" in page("preview", text=text, item="A")["warnings"][0]
    assert "U+6A4B" in page("preview", text=text)["warnings"][0]
