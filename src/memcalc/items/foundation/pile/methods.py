"""The resistance of a pile from a boring log, by Aoki and Velloso and by Décourt and Quaresma.

A count serves the metre above its depth, and a tip at that depth. Depths are whole metres below the boring's mouth.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ....plugin import Column, Sheet, Term, Value, kN, kPa, m, minimum, percent, phrase, total
from ....standards.nbr6122 import piles
from ....trace.tables import Content
from ...shared.foundations.boring import Boring, Layer

_AOKI_SOILS = {
    "areia": (1000, 1.4), "areia siltosa": (800, 2.0), "areia siltoargilosa": (700, 2.4),
    "areia argilosa": (600, 3.0), "areia argilossiltosa": (500, 2.8),
    "silte": (400, 3.0), "silte arenoso": (550, 2.2), "silte arenoargiloso": (450, 2.8),
    "silte argiloso": (230, 3.4), "silte argiloarenoso": (250, 3.0),
    "argila": (200, 6.0), "argila arenosa": (350, 2.4), "argila arenossiltosa": (300, 2.8),
    "argila siltosa": (220, 4.0), "argila siltoarenosa": (330, 3.0),
}  # fmt: skip
"""K in kPa and α in %."""
_AOKI_F1 = {"franki": 2.5, "bored": 3, "bored_fluid": 3, "strauss": 3, "cfa": 2, "root": 2, "steel": 1.75}
_DECOURT_TIP = {"argila": 120, "silte": 200, "areia": 400}
_SANDY_SILT_TIP = 250
"""C, in kPa."""
_BORED = {"argila": (0.85, 0.8), "silte": (0.6, 0.65), "areia": (0.5, 0.5)}
_DECOURT_FACTORS: Mapping[str, Mapping[str, tuple[float, float]]] = {
    "precast": dict.fromkeys(_BORED, (1, 1)),
    "steel": dict.fromkeys(_BORED, (1, 1)),
    "franki": dict.fromkeys(_BORED, (1, 1)),
    "bored": _BORED,
    "strauss": _BORED,
    "bored_fluid": {"argila": (0.85, 0.9), "silte": (0.6, 0.75), "areia": (0.5, 0.6)},
    "cfa": dict.fromkeys(_BORED, (0.3, 1)),
    "root": {"argila": (0.85, 1.5), "silte": (0.6, 1.5), "areia": (0.5, 1.5)},
}
"""α and β."""
_MOST_BLOWS, _MOST_STRAUSS_BLOWS, _FEWEST_SHAFT_BLOWS = 50, 15, 3


@dataclass(frozen=True)
class Shaft:
    """A pile in its ground. Friction counts from the metre that ends at the depth `first`."""

    boring: Boring
    kind: str
    width: Term
    area: Term
    tip_area: Term
    perimeter: Term
    first: int
    tip_contact: bool

    def layers(self, metre: int) -> list[Layer]:
        """Those in the metre that ends at a depth. Where there are several, the methods take the weakest."""
        return self.boring.layers_between(metre - 1, metre)


class Resistance(NamedTuple):
    """Of the tip and of the shaft at failure, and the allowable load."""

    tip: Value
    shaft: Value
    allowable: Value


def _bears(layer: Layer) -> bool:
    """Fills and organic soils give no resistance."""
    return bool(layer.soil) and not layer.is_poor


def aoki_velloso(sheet: Sheet, pile: Shaft, depth: int) -> Resistance:
    method, boring = sheet.citing("Aoki-Velloso"), pile.boring
    if pile.kind == "precast":
        F1 = method.let("F_1", 1 + pile.width / (0.8 * m))
    else:
        F1 = method.lookup("F_1", _AOKI_F1[pile.kind])
    F2 = method.let("F_2", 2 * F1)

    def coefficients(layer: Layer) -> tuple[float, float]:
        return _AOKI_SOILS[layer.soil] if _bears(layer) else (0, 0)

    rows: list[list[Content]] = []
    friction = 0.0
    for metre in range(pile.first, depth + 1):
        layer = min(pile.layers(metre), key=lambda layer: coefficients(layer)[0] * coefficients(layer)[1])
        (K, alpha), blows = coefficients(layer), min(boring.blows[metre - 1], _MOST_BLOWS)
        stress = alpha * percent.scale * K * kPa.scale * blows
        friction += stress
        rows.append([metre, layer.name, blows, K * kPa, alpha * percent, stress, friction])
    units = {"K": kPa, "alpha": percent, "friction": kPa, "summed": kN / m}
    columns = [*_LOG_COLUMNS, *(Column(f"column.{name}", unit) for name, unit in units.items())]
    method.table("aoki_table", columns, rows)
    summed = method.solver("aoki_sum")("S_l", friction, kN / m)
    shaft = method.let("R_l", pile.perimeter * summed / F2, kN)

    under = boring.layer_above(depth)
    K_tip = method.lookup("K", coefficients(under)[0] * kPa, phrase("K", soil=under.name))
    count = _count(method, boring, depth)
    tip = method.let("R_p", K_tip * count * pile.tip_area / F1, kN)
    return Resistance(tip, shaft, piles.allowable_load(sheet, _usable(sheet, pile, tip, shaft), shaft))


def decourt_quaresma(sheet: Sheet, pile: Shaft, depth: int) -> Resistance:
    """It needs the count one metre below the tip."""
    method, boring, factors = sheet.citing("Décourt-Quaresma"), pile.boring, _DECOURT_FACTORS[pile.kind]
    most = _MOST_STRAUSS_BLOWS if pile.kind == "strauss" else _MOST_BLOWS

    def beta(layer: Layer) -> float:
        return factors[layer.main][1] if _bears(layer) else 0

    rows: list[list[Content]] = []
    counts, length = [], 0.0
    for metre in range(pile.first, depth + 1):
        layer, blows = min(pile.layers(metre), key=beta), boring.blows[metre - 1]
        kept = min(max(blows, _FEWEST_SHAFT_BLOWS), most) if metre < depth - 1 and _bears(layer) else None
        counts += [kept] if kept else []
        length += beta(layer)
        rows.append([metre, layer.name, blows, kept, beta(layer), length])
    columns = [*_LOG_COLUMNS, Column("column.kept"), Column("column.beta"), Column("column.length", m)]
    method.table("decourt_table", columns, rows)
    found = method.solver(phrase("decourt_sum", most=most))
    mean = found("N_l", sum(counts) / len(counts) if counts else _FEWEST_SHAFT_BLOWS)
    reduced = found("L_beta", length, m)
    stress = method.let("r_l", (10 * (mean / 3 + 1)).taken_as(kPa))
    shaft = method.let("R_l", stress * pile.perimeter * reduced, kN)

    under = boring.layer_above(depth)
    strength = _SANDY_SILT_TIP if under.soil.startswith("silte areno") else _DECOURT_TIP.get(under.main, 0)
    C = method.lookup("C", (strength if _bears(under) else 0) * kPa, phrase("C", soil=under.name))
    alpha = method.lookup("alpha", factors[under.main][0] if _bears(under) else 0, "tip_factor")
    near = [_count(method, boring, metre) for metre in range(max(depth - 1, 1), depth + 2)]
    tip = method.let("R_p", alpha * C * method.let("N_p", total(near) / len(near)) * pile.tip_area, kN)
    usable = _usable(sheet, pile, tip, shaft)
    overall = piles.allowable_load(sheet, usable, shaft, "P_adm_1")
    partial = method.let("P_adm_2", usable / 4 + shaft / 1.3, kN)
    return Resistance(tip, shaft, sheet.let("P_adm", minimum(overall, partial), kN))


METHODS: Mapping[str, Callable[[Sheet, Shaft, int], Resistance]] = {
    "aoki_velloso": aoki_velloso,
    "decourt_quaresma": decourt_quaresma,
}
_LOG_COLUMNS = (Column("column.depth", m), Column("column.soil"), Column("column.blows"))


def _count(sheet: Sheet, boring: Boring, metre: int) -> Term:
    count = boring.count(sheet.citing(""), metre)
    return minimum(count, _MOST_BLOWS) if count > _MOST_BLOWS else count


def _usable(sheet: Sheet, pile: Shaft, tip: Value, shaft: Value) -> Value:
    return piles.usable_tip(sheet, tip, shaft, pile.tip_contact) if pile.kind in piles.DOUBTFUL_TIP else tip
