"""A building of 100 slabs, 200 beams and 100 columns, and one a tenth of its size.

Each bay has a slab, two beams that take its reactions and a column that takes theirs. No two bays are alike.
"""

import random
from collections.abc import Iterator
from pathlib import Path

import pypdfium2

from .measuring import Row, best, cost_of, memcalc, ratio_row, runs_of, written

BAYS = 100
HEADER = """memcalc: 1
title: Edifício
decimal: point
standards: ["NBR 6118:2026"]
defaults:
  concrete: C30
  exposure: II
  occupancy: residential
  concrete.slab:
    support_width: 20 cm
    layers:
      - {name: porcelanato, material: porcelain_tile, thickness: 1 cm}
      - {name: contrapiso, material: cement_mortar, thickness: 4 cm}
  concrete.beam:
    bw: 20 cm
    support_widths: [30 cm]
    walls:
      - {name: parede, masonry: clay_block, thickness: 14 cm, height: 2.4 m}
items:
"""
BAY = """
  - id: L{n}
    type: concrete.slab
    lx: {lx} cm
    ly: {ly} cm
    h: {slab} cm
    edges: {{left: {left}, right: {right}, bottom: pin, top: {top}}}
  - id: VX{n}
    type: concrete.beam
    h: {beam} cm
    spans: [{lx} cm, {beyond} cm]
    loads:
      - {{name: L{n}, action: permanent, q: L{n}.Rg_top}}
      - {{name: L{n}, action: variable, q: L{n}.Rq_top}}
  - id: VY{n}
    type: concrete.beam
    h: {beam} cm
    spans: [{ly} cm]
    loads:
      - {{name: L{n} e L{neighbour}, action: permanent, q: L{n}.Rg_left + L{neighbour}.Rg_right}}
      - {{name: L{n} e L{neighbour}, action: variable, q: L{n}.Rq_left + L{neighbour}.Rq_right}}
  - id: P{n}
    type: concrete.column
    hx: {hx} cm
    hy: {hy} cm
    lex: 290 cm
    ley: 290 cm
    Nk: {floors} * (VX{n}.Rg2 + VX{n}.Rq2 + VY{n}.Rg1 + VY{n}.Rq1)
    Mkx_top: {mx} kN*m
    Mkx_base: -{mx} kN*m
    Mky_top: {my} kN*m
    Mky_base: -{my} kN*m
"""


def project(bays: int) -> str:
    chance = random.Random(1)

    def bay(n: int) -> str:
        return BAY.format(
            n=n,
            neighbour=n % bays + 1,
            **{span: chance.randrange(300, 500) for span in ("lx", "ly", "beyond")},
            **{edge: chance.choice(["pin", "fixed"]) for edge in ("left", "right", "top")},
            **{moment: chance.randrange(5, 30) for moment in ("mx", "my")},
            slab=chance.randrange(12, 15),
            beam=chance.randrange(55, 70, 5),
            hx=chance.randrange(25, 40, 5),
            hy=chance.randrange(40, 65, 5),
            floors=chance.randrange(3, 9),
        )

    return HEADER + "".join(map(bay, range(1, bays + 1)))


def measure(folder: Path) -> Iterator[Row]:
    large, small = (written(folder / f"bays-{bays}.yaml", project(bays)) for bays in (BAYS, BAYS // 10))
    tabling = memcalc("build", large, "--detail", "table", "-o", pdf := folder / "tabled.pdf")
    runs = runs_of(memcalc("check", small), memcalc("check", large), tabling, repeats=3)
    tenth, whole, tabled = map(best, runs)
    yield Row("Building of 100 slabs, 200 beams and 100 columns: `check`", whole.seconds, "s", 20)
    yield Row("– time, against a tenth of the items", whole.seconds / tenth.seconds, "×", 12)
    yield Row("– memory, against a tenth of the items", whole.memory / tenth.memory, "×", 12)
    yield Row("The same building: `build --detail table`", tabled.seconds, "s")
    yield ratio_row("– time, against its `check`", runs[2], runs[1], 4)
    yield Row("– length", len(pypdfium2.PdfDocument(pdf)), "pages", 80)
    tenth, whole = (cost_of(memcalc("build", file, "--detail", "summary", "-o", folder)) for file in (small, large))
    yield Row("The same building: `build --detail summary`", whole.seconds, "s", 60)
    yield Row("– CPU time", whole.cpu, "s")
    yield Row("– memory", whole.memory, "MB", 1000)
    yield Row("– time, against a tenth of the items", whole.seconds / tenth.seconds, "×", 12)
    yield Row("– memory, against a tenth of the items", whole.memory / tenth.memory, "×", 12)
