"""One-way ribbed slabs: their least sizes (13.2.4.2), their camber (13.3) and their cross ribs."""

from ...formula import Term, maximum
from ...formula.units import cm, m, mm
from ...trace import Sheet, Value
from ...wording import phrase
from .. import NBR6118, NotCovered

CROSS_RIB_BARS, CROSS_RIB_BAR = 2, 6.3 * mm
"""The number and the diameter of the bars of a cross rib. They are usual practice, and no clause."""


@NBR6118.clause("13.2.4.2")
def least_sizes(clause: Sheet, topping: Term, rib: Term, spacing: Term, conduit: Term | None = None) -> None:
    """Requires the least topping and rib. `conduit` is the diameter of those in the topping, which do not cross."""
    least: Term = 4 * cm
    if conduit is not None:
        least = 5 * cm if conduit <= 10 * mm else 4 * cm + conduit
    clause.require("topping", topping >= clause.let("h_f_min", maximum(least, (spacing - rib) / 15), cm))
    clause.require("rib", rib >= 5 * cm)


@NBR6118.clause("13.2.4.2", unconfirmed=True)
def topping_bends(clause: Sheet, rib: Term, spacing: Term) -> bool:
    """Whether the topping is checked in bending. Ribs whose shear is that of a beam are not covered."""
    if spacing > 90 * cm or (spacing > 65 * cm and rib <= 12 * cm):
        raise NotCovered(clause, phrase("ribs_are_beams", spacing=spacing, rib=rib), "spacing")
    return clause.branch(spacing > 65 * cm, "wide_ribs", "close_ribs")


def greatest_camber(span: Term) -> Term:
    """Table 13.3: the most that a span may be built above its level."""
    return span / 350


@NBR6118.clause("13.3")
def net_deflection(clause: Sheet, total: Term, camber: Term, span: Term, upwards: bool = False) -> Value:
    """How far a cambered span ends from its level. `total` is a size, and a camber adds to one that is `upwards`."""
    clause.require("camber", camber <= greatest_camber(span))
    return clause.let("a_ef", total + camber if upwards else abs(total - camber), cm)


def cross_ribs(span: Term) -> int:
    """How many ribs tie the joists of a span together. It is usual practice, and no clause."""
    return 2 if span > 6 * m else 1 if span > 4 * m else 0
