import hashlib
import io
import json
from pathlib import Path

import pypdf
import pytest
from pypdf.annotations import FreeText
from pypdf.generic import ContentStream
from support import EXAMPLES, cli, cli_in_process, example

import memcalc
from memcalc.report.attachments import Sources
from memcalc.report.formats import memorial
from memcalc.review.audit import audit
from memcalc.review.findings import ReviewError
from memcalc.review.opening import open_memorial, open_revision, read_memorial
from memcalc.review.recompute import recompute
from memcalc.trace import storage


def findings(data):
    return [(f.why.key, f.item, f.subject, f.page) for f in audit(read_memorial(data, "m.pdf")).findings]


def edited(folder, change):
    writer = pypdf.PdfWriter(clone_from=folder / "verga.pdf")
    change(writer)
    writer.write(output := io.BytesIO())
    return output.getvalue()


def replace_attachment(writer, name, change):
    attachment = next(a for a in writer.attachment_list if a.name == name)
    data = change(attachment.content)
    attachment.pdf_object["/EF"]["/F"].get_object().set_data(data)
    return data


def page_of(folder, item, step):
    found = open_memorial(folder / "verga.pdf")
    number = [i.id for i in found.trace().items].index(item) + 1
    return found.places[f"step-{number}-{next(s.id for s in found.trace()[item].steps if s.name == step)}"]


@pytest.mark.parametrize("path", [path for path in EXAMPLES if path.stem != "building"], ids=lambda path: path.stem)
def test_sympy_agrees_with_every_example(path):
    assert list(recompute(example(path))) == []


def test_an_untouched_memorial_agrees_and_gives_back_its_project(folder, tmp_path):
    done = cli("audit", folder / "verga.pdf", "--extract", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert "again and compared as images" in done.stdout
    for name in ("verga.yaml", "fotos/seção.png"):
        assert (tmp_path / name).read_bytes() == (folder / name).read_bytes()


def test_it_declares_pdf_a_3b_and_meets_its_structural_rules(folder):
    reader = pypdf.PdfReader(folder / "verga.pdf")
    root, xmp = reader.root_object, reader.root_object["/Metadata"].get_data()
    assert b'part="3"' in xmp and b'conformance="B"' in xmp
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1" and "/ID" in reader.trailer
    assert {spec.get_object()["/AFRelationship"] for spec in root["/AF"]} == {"/Source", "/Data"}
    for page in reader.pages:
        for font in page["/Resources"]["/Font"].values():
            descriptor = font.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]
            assert "/FontFile2" in descriptor or "/FontFile3" in descriptor
        assert all(note.get_object()["/F"] == 4 for note in page.get("/Annots", []))


def test_a_number_painted_over_names_its_page_and_step(folder):
    place = page_of(folder, "V1", "V_Rd2")

    def cover(writer):
        page = writer.pages[place.page - 1]
        patch = f"\nq 1 1 1 rg 150 {place.y - 25:.0f} 200 8 re f Q".encode()
        stream = ContentStream(None, writer)
        stream.set_data(page.get_contents().get_data() + patch)
        page.replace_contents(stream)

    found = findings(edited(folder, cover))
    assert found == [(key, "V1", "V_Rd2", place.page) for key in ("not_on_page", "page_changed")]


def test_a_changed_project_a_note_and_a_lost_page(folder):
    def change(writer):
        replace_attachment(writer, "verga.yaml", lambda data: data.replace(b"12 kN", b"10 kN"))
        writer.add_annotation(2, FreeText(text="9,99", rect=(100, 500, 200, 520)))
        writer.remove_page(len(writer.pages) - 1)

    found = findings(edited(folder, change))
    assert {"attachment_changed", "other_inputs", "annotated", "page_count"} <= {key for key, *_ in found}
    assert ("rerun_differs", "cargas", "q", page_of(folder, "cargas", "q").page) in found


def test_a_forged_trace_with_matching_digests(folder):
    def forge(data):
        trace = storage.loads(data)
        line = next(step for step in trace["V1"].steps if step.name == "V_Rd2").line
        line.value, line.printed, line.shown = 999e3, "999", "999"
        return storage.dumps(trace)

    def change(writer):
        digest = hashlib.sha256(replace_attachment(writer, "trace.json", forge)).hexdigest()
        manifest = json.loads(next(a.content for a in writer.attachment_list if a.name == "memcalc.json"))
        manifest["files"][0]["sha256"] = digest
        replace_attachment(writer, "memcalc.json", lambda _: json.dumps(manifest).encode())

    found, page = findings(edited(folder, change)), page_of(folder, "V1", "V_Rd2").page
    assert {(key, "V1", "V_Rd2", page) for key in ("step_differs", "rerun_differs", "not_on_page")} <= set(found)


def test_a_flipped_verdict_and_a_huge_power_are_found(folder):
    trace = memcalc.run(folder / "worse.yaml")
    next(check for check in trace["V1"].checks if not check.ok).ok = trace["V1"].ok = True
    nine = ("num", "9", "")
    trace["cargas"].steps[-1].line.tree = ("pow", nine, ("pow", nine, ("pow", nine, nine)))
    assert [finding.why.key for finding in recompute(trace)] == ["cannot_be_redone", "wrong_verdict"]


def test_another_version_lists_the_results_that_changed(folder):
    project = memcalc.load(folder / "verga.yaml")
    trace = memcalc.run(project)
    trace.version = "0.0.1"
    same = memorial(trace, "pdf", sources=Sources("p.yaml", project.source, project.files.contents))
    assert audit(read_memorial(same, "")).ok
    other = memorial(
        trace, "pdf", sources=Sources("p.yaml", project.source.replace(b"30 kN", b"31 kN"), project.files.contents)
    )
    assert "Vd" in [change.what for change in audit(read_memorial(other, "")).changes]


def test_extraction_stays_in_its_folder_and_overwrites_nothing(folder, tmp_path):
    sources = Sources("p.yaml", b"x", {"../../up.csv": b"1", "/etc/abs.csv": b"2"})
    found = read_memorial(memorial(memcalc.run(folder / "verga.yaml"), "pdf", "summary", sources=sources), "")
    assert {path.parent for path in found.extract(tmp_path / "a/b")} == {tmp_path / "a/b"}
    (tmp_path / "a/b/p.yaml").write_text("mine")
    with pytest.raises(ReviewError, match="already exists"):
        found.extract(tmp_path / "a/b")


def test_what_cannot_be_audited_is_refused(folder, tmp_path):
    memcalc.build(folder / "verga.yaml", tmp_path / "bare.pdf", detail="summary", attachments=False)
    for path, cause in ((tmp_path / "bare.pdf", "attachments"), (folder / "verga.yaml", "not a readable PDF")):
        done = cli_in_process("audit", path)
        assert done.returncode == 2 and cause in done.stderr


def test_the_list_of_attachments_is_checked_too(folder):
    def change(writer):
        replace_attachment(writer, "memcalc.json", lambda data: data.replace(b"Pango", b"Tango"))

    assert findings(edited(folder, change)) == [("attachment_changed", "", "", 0)]


def test_two_operands_may_share_a_symbol():
    sheet, other = memcalc.Sheet(), memcalc.Sheet()
    a, b = sheet.given("a", 5), other.given("a", 3)
    sheet.let("t", a / (a - b) + b)
    trace = sheet.trace()
    assert list(recompute(trace)) == []
    trace.items[0].steps[-1].line.value = 5.501
    assert next(recompute(trace)).subject == "t"


def test_attachments_past_the_limit_are_refused(folder, monkeypatch):
    monkeypatch.setattr("memcalc.review.opening.MOST_ATTACHED_BYTES", 5000)
    with pytest.raises(ReviewError, match="exceed the limit"):
        open_memorial(folder / "verga.pdf")


def test_a_template_may_restyle_a_number_and_not_change_it(folder):
    trace = memcalc.run(folder / "verga.yaml")
    summary = (Path(__file__).parents[1] / "fixtures" / "released-templates" / "summary.html").read_bytes()
    forged = summary.replace(b"item.utilisation | ratio", b"0.01 | ratio")
    assert findings(memorial(trace, "pdf", "summary", {"custom.css": b"@page { margin: 4cm }"})) == []
    found = findings(memorial(trace, "pdf", "summary", {"summary.html": forged}))
    assert [key for key, *_ in found] == ["not_on_page", "not_in_trace"]


def test_a_changed_memorial_is_no_source_for_other_commands(folder, tmp_path):
    data = edited(folder, lambda writer: replace_attachment(writer, "trace.json", lambda data: data + b" "))
    (tmp_path / "m.pdf").write_bytes(data)
    with pytest.raises(ReviewError, match="memcalc audit"):
        open_revision(tmp_path / "m.pdf")
