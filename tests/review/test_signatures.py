import io
import os
import shutil

import pypdf
import pytest
from cryptography.hazmat.primitives.asymmetric import ec, ed25519
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from samples import certificate
from support import cli, cli_in_process

import memcalc
from memcalc.review.audit import audit
from memcalc.review.findings import ReviewError
from memcalc.review.opening import open_memorial, read_memorial
from memcalc.review.signatures import sign, signatures_of


def test_a_second_signer_does_not_void_the_first(folder):
    once = sign(open_memorial(folder / "verga.pdf"), certificate("Signatário Um:000"), "senhá")
    twice = sign(read_memorial(once, ""), certificate("Signatário Dois"), "senhá")
    report = audit(read_memorial(twice, ""))
    assert [(s.signer, s.holds) for s in report.signatures] == [("Signatário Um:000", True), ("Signatário Dois", True)]
    assert report.ok and twice.startswith(once) and b"ETSI.CAdES.detached" in twice
    boxes = [note.get_object()["/Rect"] for note in pypdf.PdfReader(io.BytesIO(twice)).pages[-1]["/Annots"]]
    assert all(right - left > 100 for left, _, right, _ in boxes[-2:]) and boxes[-1][2] <= boxes[-2][0]

    changed = pypdf.PdfWriter(io.BytesIO(twice), incremental=True)
    changed.pages[2].rotate(180)
    changed.write(output := io.BytesIO())
    assert [s.holds for s in signatures_of(read_memorial(output.getvalue(), ""))] == [False, False]


@pytest.mark.parametrize(
    ("days", "password", "cause"), [(1, "wrong", "password is wrong"), (-1, "senhá", "expired on")]
)
def test_a_bad_certificate_leaves_the_file_untouched(folder, tmp_path, days, password, cause):
    pdf = shutil.copy(folder / "verga.pdf", tmp_path)
    (tmp_path / "a.p12").write_bytes(certificate("A", days))
    done = cli_in_process("sign", pdf, "--certificate", tmp_path / "a.p12", MEMCALC_PASSWORD=password)
    assert done.returncode == 2 and cause in done.stderr
    assert (tmp_path / "verga.pdf").read_bytes() == (folder / "verga.pdf").read_bytes()


def test_an_ec_key_and_a_long_name_keep_the_rules_of_pdf_a(folder):
    name, key = "MARIA DA CONCEIÇÃO ARAÚJO GONÇALVES DE ASSUNÇÃO", ec.generate_private_key(ec.SECP256R1())
    signed = read_memorial(sign(open_memorial(folder / "verga.pdf"), certificate(name, key=key), "senhá"), "")
    assert [(s.signer, s.holds) for s in signatures_of(signed)] == [(name, True)]
    root, widget = signed.reader.root_object, signed.reader.pages[-1]["/Annots"][-1].get_object()
    assert "/Version" not in root and "/NeedAppearances" not in root["/AcroForm"]
    assert widget["/F"] & 0b100100111 == 4 and list(widget["/AP"]) == ["/N"]
    (font,) = widget["/AP"]["/N"]["/Resources"]["/Font"].values()
    glyphs = font.get_object()["/DescendantFonts"][0].get_object()
    assert "/CIDToGIDMap" in glyphs and "/FontFile2" in glyphs["/FontDescriptor"]
    xmp = root["/Metadata"].get_data()
    assert b"pdfaid:part" in xmp
    with pytest.raises(ReviewError, match="RSA or ECDSA"):
        sign(signed, certificate("A", key=ed25519.Ed25519PrivateKey.generate()), "senhá")


def test_only_a_certificate_signs(folder):
    with pytest.raises(ReviewError, match="not a PKCS#12"):
        sign(open_memorial(folder / "verga.pdf"), b"text", "")


def test_failing_checks_need_a_flag(folder, tmp_path):
    memcalc.build(folder / "worse.yaml", tmp_path / "m.pdf", detail="summary", attachments=False)
    (tmp_path / "a.p12").write_bytes(certificate("A"))
    command = ["sign", tmp_path / "m.pdf", "--certificate", tmp_path / "a.p12", "-o", tmp_path / "signed.pdf"]
    env = os.environ | {"MEMCALC_PASSWORD": "senhá"}
    assert "--allow-failures" in cli_in_process(*command, MEMCALC_PASSWORD="senhá").stderr
    assert not (tmp_path / "signed.pdf").exists()
    assert cli(*command, "--allow-failures", env=env).returncode == 0
    assert signatures_of(open_memorial(tmp_path / "signed.pdf"))[0].holds
    assert (
        "would lose the signature"
        in cli_in_process("build", folder / "worse.yaml", "-o", tmp_path / "signed.pdf").stderr
    )


def signed_elsewhere(data, name="Signature1", box=(100, 80, 260, 130), page=-1, **options):
    """As another tool signs: in a field and a place of its own choice."""
    key = signers.SimpleSigner.load_pkcs12_data(certificate("Outro"), other_certs=[], passphrase="senhá".encode())
    field = fields.SigFieldSpec(name, on_page=page, box=box)
    signer = signers.PdfSigner(signers.PdfSignatureMetadata(field_name=name, **options), key, new_field_spec=field)
    return signer.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(data), strict=False)).getvalue()


def test_another_tools_stamp_passes_on_blank_paper_and_not_over_text(folder):
    memorial = open_memorial(folder / "verga.pdf")
    report = audit(read_memorial(signed_elsewhere(memorial.data, box=(330, 660, 500, 720), page=0), ""))
    assert report.ok and "stamps_not_read" in [done.key for done in report.done]
    at = memorial.places["step-1-3"]
    covered = signed_elsewhere(memorial.data, box=(100, at.y - 40, 300, at.y), page=at.page - 1)
    assert [(f.why.key, f.page) for f in audit(read_memorial(covered, "")).findings] == [("annotated", at.page)]


def test_a_later_signer_takes_a_free_name_and_a_free_place(folder):
    memorial = open_memorial(folder / "verga.pdf")
    at = memorial.places["signature-space"]
    first = signed_elsewhere(memorial.data, "Signature2", (260, at.y - 70, 370, at.y - 20), at.page - 1)
    both = read_memorial(sign(read_memorial(first, ""), certificate("B"), "senhá"), "")
    assert [signature.holds for signature in signatures_of(both)] == [True, True] and audit(both).ok
    assert both.reader.pages[at.page - 1]["/Annots"][-1].get_object()["/Rect"][2] < 260


@pytest.mark.parametrize("permission", list(fields.MDPPerm))
def test_a_certified_pdf_is_signed_or_refused_for_its_cause(folder, permission):
    data = signed_elsewhere((folder / "verga.pdf").read_bytes(), box=None, certify=True, docmdp_permissions=permission)
    if permission == fields.MDPPerm.NO_CHANGES:
        with pytest.raises(ReviewError, match="certifies the PDF against any change"):
            sign(read_memorial(data, ""), certificate("B"), "senhá")
    else:
        both = sign(read_memorial(data, ""), certificate("B"), "senhá")
        three = signed_elsewhere(both, "Terceira", (330, 660, 500, 720), 0)
        assert [signature.holds for signature in signatures_of(read_memorial(three, ""))] == [True] * 3
