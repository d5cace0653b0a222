"""`concrete.building`: six storeys analysed and designed whole, beside PyNite's analysis of the bare frame."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import pypdfium2

from .measuring import Row, best_costs, cost_of, cpu_ratio, memcalc, python, written

PROJECT = """memcalc: 1
decimal: point
standards: ["NBR 6118:2026", "NBR 6123:2023", "NBR 6122:2022"]
items:
  - id: building
    type: concrete.building
    concrete: C30
    exposure: II
    x: {{{x}}}
    y: {{{y}}}
    storeys: [{storeys}]
    columns: [{{{columns}}}]
    beams: [{{{beams}}}]
    slabs: [{{h: 12 cm, g: 1 kN/m^2, occupancy: residential}}]
    wind: {{V0: 35 m/s, terrain: IV, use: normal, Ca: 1.2}}
    footings: {{allowable: {allowable}}}
"""
LINES, STOREYS = (4, 3), 6
SIZES = {"columns": "hx: 25 cm, hy: 50 cm", "beams": "bw: 20 cm, h: 50 cm", "allowable": "300 kPa"}


def project(along_x: int, along_y: int, repeats: Sequence[int] = (STOREYS,), **sizes: str) -> str:
    """`repeats` gives the floors of each storey that has slabs and beams of its own."""
    storeys = ", ".join(f"{{name: tipo{n or ''}, height: 3 m, repeat: {count}}}" for n, count in enumerate(repeats))
    x = ", ".join(f"{chr(ord('A') + n)}: {5 * n} m" for n in range(along_x))
    y = ", ".join(f"{n + 1}: {4 * n} m" for n in range(along_y))
    return PROJECT.format(x=x, y=y, storeys=storeys, **(SIZES | sizes))


def _against_pynite(path: Path) -> float:
    """Our CPU time from the file to the last verdict, over that of a first-order analysis of the same bars."""
    from memcalc.project.loading import load
    from memcalc.project.running import run_items

    from . import frames

    peer = partial(frames.pynite, *frames.building(STOREYS, LINES), second_order=False)
    return cpu_ratio(lambda: run_items(load(path)), peer, 4)


def measure(folder: Path) -> Iterator[Row]:
    """Each ratio to PyNite times both sides alike: as whole processes, or both with their imports left out."""
    path = written(folder / "building.yaml", project(*LINES))
    script = f"from benchmarks import frames; frames.pynite(*frames.building({STOREYS}, {LINES}), False)"
    checked, peer = best_costs(memcalc("check", path), python("-c", script), repeats=2)
    yield Row("A `concrete.building` of six storeys, analysed and designed: `check`, CPU time", checked.cpu, "s")
    against = "– against PyNite on its bare frame, first order, 30 combinations: whole processes"
    yield Row(against, checked.cpu / peer.cpu, "×", 3)
    yield Row("– memory", checked.memory, "MB", 1000)
    built = cost_of(memcalc("build", path, "-o", pdf := folder / "building.pdf"))
    yield Row("The same building: `build`", built.seconds, "s")
    yield Row("– memory", built.memory, "MB", 1000)
    yield Row("– length", len(pypdfium2.PdfDocument(pdf)), "pages", 150)
    yield Row("The same analysis and design against PyNite, both without their imports", _against_pynite(path), "×", 3)
