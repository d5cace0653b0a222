"""The frame solver beside PyNite, on a building of 816 bars under 30 combinations, and its growth with the storeys."""

import tracemalloc
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np

from memcalc.mechanics.frame import HELD, Bar, Frame, LoadCase, NodeLoad, Spread, solve

from .measuring import Row, cpu_ratio, cpu_seconds

LINES, BAY, STOREY, STOREYS = (5, 4), 5.0, 3.0, 16
E, G, AREA, INERTIA, TORSION = 30e9, 12.5e9, 0.2, 4e-3, 1e-3
WEIGHT, WIND = 20e3, 4e3
FACTORS = np.array(
    [(g, x, y) for g in (1.0, 1.2, 1.4) for w in (0.84, 1.4) for x, y in ((w, 0), (-w, 0), (0, w), (0, -w), (w, w))]
)


def building(storeys, lines=LINES):
    """A frame with its three cases: gravity on the beams, and wind along x and along y."""
    places = list(product(range(storeys + 1), *map(range, lines)))
    number = {place: index for index, place in enumerate(places)}
    ends = [(number[k, i, j], number[k + 1, i, j]) for k, i, j in places if k < storeys]
    columns = len(ends)
    for k, i, j in places:
        ends += [(number[k, i, j], number[to]) for to in ((k, i + 1, j), (k, i, j + 1)) if k and to in number]
    bars = [Bar(*pair, E * AREA, E * INERTIA, E * INERTIA, G * TORSION) for pair in ends]
    nodes = np.array([(i * BAY, j * BAY, k * STOREY) for k, i, j in places])
    frame = Frame(nodes, bars, {number[place]: [HELD] * 6 for place in places if not place[0]})
    down = (0, 0, -WEIGHT)
    return frame, [
        LoadCase([Spread(bar, 0, BAY, down, down) for bar in range(columns, len(bars))]),
        LoadCase([NodeLoad(number[k, i, j], (WIND, 0, 0, 0, 0, 0)) for k, i, j in places if k and not i]),
        LoadCase([NodeLoad(number[k, i, j], (0, WIND, 0, 0, 0, 0)) for k, i, j in places if k and not j]),
    ]


def ours(storeys, second_order):
    """The greatest sway along x."""
    return solve(*building(storeys), FACTORS, second_order=second_order).displacements[:, :, 0].max()


def pynite(frame, cases, second_order):
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("concrete", E, G, 0.2, 0)
    model.add_section("section", AREA, INERTIA, INERTIA, TORSION)
    for index, point in enumerate(frame.nodes):
        model.add_node(f"N{index}", *point)
    for index, bar in enumerate(frame.bars):
        model.add_member(f"B{index}", f"N{bar.start}", f"N{bar.end}", "concrete", "section")
    for node in frame.supports:
        model.def_support(f"N{node}", *[True] * 6)
    for load in cases[0].loads:
        model.add_member_dist_load(f"B{load.bar}", "FZ", -WEIGHT, -WEIGHT, case="G")
    for direction, case in zip(("FX", "FY"), cases[1:], strict=True):
        for load in case.loads:
            model.add_node_load(f"N{load.node}", direction, WIND, direction)
    for index, row in enumerate(FACTORS):
        model.add_load_combo(f"C{index}", dict(zip(("G", "FX", "FY"), row, strict=True)))
    (model.analyze_PDelta if second_order else model.analyze_linear)(check_stability=False)
    return max(sway for node in model.nodes.values() for sway in node.DX.values())


def peak_memory(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure(folder: Path) -> Iterator[Row]:
    frame, cases = building(STOREYS)
    for order, second_order, least_gain in (("first", False, 20), ("second", True, 8)):
        sways = []
        own = cpu_seconds(lambda s=second_order, found=sways: found.append(ours(STOREYS, s)))
        peer = cpu_seconds(lambda s=second_order, found=sways: found.append(pynite(frame, cases, s)), 1)
        if not np.isclose(sways[0], sways[-1], rtol=2e-3):
            raise SystemExit(f"the sway is {sways[0]} m, and PyNite's is {sways[-1]} m")
        yield Row(f"Solve a frame of {len(frame.bars)} bars under {len(FACTORS)} combinations, {order} order", own, "s")
        yield Row("– of PyNite's time", 100 * own / peer, "%", 100 / least_gain)
    low, tall = partial(ours, STOREYS // 2, True), partial(ours, 2 * STOREYS, True)
    yield Row("– time of four times the storeys", cpu_ratio(tall, low, 5), "×", 6)
    yield Row("– peak of the arrays of four times the storeys", peak_memory(tall) / peak_memory(low), "×", 5)
