"""The edge between a loaded slab and one with no variable load. Moments are magnitudes per metre."""

from ....formula import Term
from ....formula.units import kNm, m
from ....standards.nbr6118 import actions, global_analysis, slabs
from ....trace import Sheet, Value
from ....wording import phrase
from .neighbour import Neighbour

_NEGLIGIBLE = 1e-6
"""A difference of moments below this share of a slab's own is rounding."""


def alternates(pair: list[Neighbour]) -> bool:
    """Whether the edge joins two spans that are fixed on each other, and one of them takes alternate loads."""
    return all(slab.fixed and not slab.overhangs for slab in pair) and any(slab.alternates for slab in pair)


def warn_of_one_sided(sheet: Sheet, pair: list[Neighbour]) -> None:
    """The load that leaves one slab bends the other more, whatever the other's own load."""
    for slab, other in zip(pair, reversed(pair), strict=True):
        if alternates(pair) and not slab.alternates and other.is_heavily_loaded:
            global_analysis.alternation(sheet)
            sheet.warn(phrase("alternate_too", name=slab.slab.id, other=other.slab.id))


def moment_when_bare(slab: Neighbour, other: Neighbour, rule: str) -> Value:
    """The design moment over the edge, with the `other` slab loaded and this one under its permanent load alone."""
    own, about = actions.favourable_factor(slab.sheet) * slab.permanent_moment, "items.concrete.slab_edge:X_bare"
    greater, lesser = sorted((other.moment, own), key=lambda moment: -moment.value)
    if rule == "greater":
        return slab.view.let("X_alt", greater, kNm / m, about)
    return slabs.reconciled_moment(slab.view, greater, lesser, "X_alt", about)


def relief_when_loaded(slab: Neighbour, other: Neighbour) -> Term | None:
    """The design moment that the edge lacks, with this slab loaded and the `other` bare. None if it lacks none.

    The edge takes the mean of the two slabs' moments. Less the symmetric part, which the checkerboard counted on, that
    leaves half the difference of their least moments.
    """
    own, beside = slab.least_moment(), other.least_moment()
    return (own - beside) / 2 if own.value > beside.value + _NEGLIGIBLE * slab.moment.value else None
