import pytest

import memcalc
from memcalc.review import audit as auditing
from memcalc.trace import storage

PROJECT = """\
memcalc: 1
title: Verga
engineer: Nome
code: MC-12
revision: A
standards: ["NBR 6118:2026"]
items:
  - id: cargas
    type: calc
    steps:
      - q = 12 kN/m
      - {let: L = 4 m, note: =1+1}
      - M = q * L^2 / 8
  - {id: V1, type: concrete.section, concrete: C25, bw: 20 cm, h: 40 cm, d: h - 4 cm, Mk: cargas.M, Vk: 30 kN}
  - {id: foto, type: text, content: [{image: fotos/seção.png, caption: Foto}, "- **um**\\n- dois"]}
"""


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """A project with an image, a failing revision of it, and the memorial of the first."""
    from PIL import Image

    folder = tmp_path_factory.mktemp("review")
    (folder / "fotos").mkdir()
    Image.new("RGB", (40, 20), "teal").save(folder / "fotos/seção.png")
    (folder / "verga.yaml").write_text(PROJECT, encoding="utf-8")
    worse = PROJECT.replace("30 kN", "400 kN").replace("20 cm", "0.2 m").replace("revision: A", "revision: B")
    (folder / "worse.yaml").write_text(worse, encoding="utf-8")
    memcalc.build(folder / "verga.yaml", folder / "verga.pdf")
    return folder


MODELS = {}


@pytest.fixture(autouse=True)
def each_model_is_typeset_once():
    """An audit compares the pages with a model typeset from their trace, and many altered PDFs hold the same trace."""
    typeset = auditing._typeset_again

    def remembered(outline, overrides):
        if (key := (storage.dumps(outline.trace), outline.detail, *overrides.items())) not in MODELS:
            MODELS[key] = typeset(outline, overrides)
        return MODELS[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(auditing, "_typeset_again", remembered)
        yield
