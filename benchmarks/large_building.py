"""How the cost of a `concrete.building` grows with ten times the members, on a wider plan and in more storeys.

Each building runs in a process of its own, on one core, after a room that brings in the imports. Neither they nor the
room are counted, in time or in memory, since a fixed cost would flatter the ratio.
"""

import resource
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from .measuring import Row, written
from .whole_building import project

STOUT = {"columns": "hx: 90 cm, hy: 90 cm", "beams": "bw: 40 cm, h: 90 cm", "allowable": "1500 kPa"}
"""Sections with which thirty storeys stand. The low building has them too."""
PAIRS = {
    "on a wider plan": (project(4, 3, [3]), project(10, 11, [3])),
    "in more storeys": (project(4, 3, [3], **STOUT), project(4, 3, [3] * 10, **STOUT)),
}
"""Only three floors share a design, so that the members to design grow with the bars."""
GROWTH, MOST = 10, 12
"""No plan has just ten times the bars of another, so each ratio is brought to that in proportion."""


class Growth(NamedTuple):
    """The bars of a building's frame, its seconds of CPU, and what it adds to the peak memory, in the system's unit."""

    bars: int
    cpu: float
    memory: int


def _run(path: Path, room: Path) -> Growth:
    from memcalc.cli.app import collect_rarely
    from memcalc.project.loading import load
    from memcalc.project.running import run_items

    collect_rarely()
    run_items(load(room))
    memory, start = _peak(), time.process_time()
    outcomes = run_items(load(path))
    cpu = time.process_time() - start
    if not outcomes["building"].sheet.ok:
        sys.exit(f"the building of {path.name} fails, so its design may have stopped short")
    return Growth(len(outcomes["building"].product.bars), cpu, _peak() - memory)


def _peak() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def measure(folder: Path) -> Iterator[Row]:
    room = written(folder / "room.yaml", project(2, 2, [1]))

    def cost(text: str) -> Growth:
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            return process.submit(_run, written(folder / "building.yaml", text), room).result()

    for where, (small_text, large_text) in PAIRS.items():
        small, large = min((cost(small_text) for _ in range(2)), key=lambda run: run.cpu), cost(large_text)
        what = f"A `concrete.building` of ten times the bars, {where} ({large.bars} against {small.bars})"
        to_ten = GROWTH * small.bars / large.bars
        yield Row(f"{what}: CPU time, without the imports", to_ten * large.cpu / small.cpu, "×", MOST)
        yield Row("– memory", to_ten * large.memory / small.memory, "×", MOST)
