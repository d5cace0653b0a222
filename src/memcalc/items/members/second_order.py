"""Amplifies the moments that one of the project's own first-order analyses gave to a compressed steel member."""

from collections.abc import Mapping

from ...formula import Term
from ...standards.nbr8800 import stability
from ...trace import Sheet
from ...wording import phrase
from .combinations import FORCES, ForceSet
from .steel_bar import SteelBar


def first_order_moments(bar: SteelBar, forces: ForceSet) -> list[str]:
    """The keys of the moments that must be amplified."""
    if bar.second_order or not (forces.Nc and forces.Nc.value):
        return []
    return [key for key in forces.first_order if (moment := forces.size(key)) and moment.value]


def amplifiers(sheet: Sheet, bar: SteelBar, E: Term, Ix: Term, Iy: Term, forces: ForceSet) -> dict[str, float]:
    """The B1 that `amplified` gives each moment, as a number. It writes nothing."""
    grown = amplified(sheet.scratch(), bar, forces, E, {"x": Ix, "y": Iy})
    return {key: grown.amount(key) / forces.amount(key) for key in first_order_moments(bar, forces)}


def amplified(clause: Sheet, bar: SteelBar, forces: ForceSet, E: Term, inertias: Mapping[str, Term]) -> ForceSet:
    """The forces with B1 applied, under the caller's `clause`. `inertias` are by axis, `x` and `y`."""
    for key in first_order_moments(bar, forces):
        axis, origin = key[1], forces.first_order[key]
        assert forces.Nc is not None
        clause.heading(f"items.members:amplified_{axis}", 2 if clause.where else 1)
        clause.assume(phrase("items.members:first_order", name=origin.source))
        if B1 := stability.moment_amplifier(clause, axis, forces.Nc, E, inertias[axis], origin.length):
            name, unit = FORCES[key]
            grown = clause.let(f"{name}_2", B1 * getattr(forces, key), unit, "items.members:amplified_moment")
            forces = forces.with_force(key, grown, forces.name)
            clause.result(f"B1_{axis}", B1)
    return forces
