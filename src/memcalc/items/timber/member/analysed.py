"""One size of section at the places of a group of analysed bars, and the deflections of their spans."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING

from ....formula import Term, minimum
from ....formula.units import mm
from ....standards.nbr7190 import sections
from ....standards.nbr7190.deflection import Elastic, Span, deflections
from ....standards.nbr7190.sections import TimberSection
from ....standards.nbr7190.strengths import Timber
from ....trace import Sheet
from ...members import VISIBLE, ForceSet, Lengths, Once, Place
from .checks import Piece
from .keys import Deflection

if TYPE_CHECKING:
    from collections.abc import Callable

    from ...members.group.bars import Group
    from ...members.reading.movements import Movement


@dataclass
class Places:
    """A `Checker`. `pieces` are by class of duration, and `check_piece` checks a set with one of them."""

    pieces: Mapping[str, Piece]
    check_piece: Callable[[Mapping[str, Piece], Lengths, Sheet, ForceSet], None]
    once: Once = field(default_factory=Once)

    def resist(self, sheet: Sheet, place: Place, key: str) -> Mapping[str, Piece]:
        """Only an axial force asks anything of the bar's lengths. Returns the pieces as slender as that bar."""
        if key not in ("Nc", "Nt"):
            return self.pieces
        return self.once(sheet, place.resistance_key(key), partial(self._slender, sheet, place.lengths, key))

    def check(self, sheet: Sheet, place: Place) -> None:
        key = next((key for key in ("Nc", "Nt") if place.forces.amount(key)), "")
        self.check_piece(self.resist(sheet, place, key), place.lengths, sheet, place.forces)

    def _slender(self, sheet: Sheet, lengths: Lengths, key: str) -> dict[str, Piece]:
        known = next(iter(self.pieces.values()))
        view = sheet if key == "Nc" or known.section.round else sheet.aside()
        section = sections.over_lengths(view, known.section, (lengths.KLx, lengths.KLy))
        if key == "Nc":
            sections.strut_slenderness(sheet.briefly(), section)
            sheet.results(lambda_x=section.x.slenderness, lambda_y=section.y.slenderness)
        else:
            sections.tie_slenderness(sheet.briefly(), section)
        net = section if known.net is known.section else known.net
        return {name: replace(piece, section=section, net=net) for name, piece in self.pieces.items()}


def checks_deflection(group: Group, keys: Deflection | None) -> bool:
    """The standard sets the limits, so no key is needed where bars bend or sag and have service combinations."""
    if keys:
        return True
    is_bent = any(forces.Mx or forces.My for forces in group.samples)
    in_service = [movement for movement in group.source.movements if not movement.forces[0].combination.is_ultimate]
    return any(is_bent or abs(movement.peak(None)[0]) > VISIBLE for movement in in_service)


def check_spans(sheet: Sheet, group: Group, keys: Deflection | None, timber: Timber, section: TimberSection) -> None:
    """Works the span that is nearest to its limits."""
    from ...members.reading.movements import severest

    options = (keys.brittle, keys.instant_limit, keys.final_limit) if keys else ()

    def deflect(view: Sheet, movement: Movement) -> dict[str, Term]:
        inertia = (section.x if movement.axis == "x" else section.y).inertia
        elastic = partial(_elastic, view, movement, inertia, timber.wood.E)
        return deflections(view, timber, Span(movement.span(view), elastic, movement.is_cantilever, *options))

    group.source.state_movements(sheet)
    rivals = [each for kind in ("rare", "quasi_permanent") for each in severest(group.source.movements, kind)]
    rivals = group.source.movements if keys and keys.brittle else rivals
    governing = max(rivals, key=lambda movement: deflect(sheet.scratch(), movement)["ratio_deflection"].value)
    sheet.heading("deflections")
    sheet.assume("truss_deflection" if governing.is_axial else "bending_deflection")
    sheet.results(**deflect(sheet.scope(where=governing.where), governing))


def _elastic(sheet: Sheet, movement: Movement, inertia: Term, mean: Term, E: Term, with_wind: bool) -> Elastic:
    """The analysis's deflections, scaled to the stiffness that the clause asks for. `mean` is the wood's modulus.

    A truss's bar gains nothing by an inertia greater than the one analysed.
    """
    stiffness = movement.stiffness(sheet)
    inertia = minimum(inertia, stiffness / mean) if movement.is_axial else inertia

    def scaled(index: str, found: Term) -> Term:
        return sheet.aside().let(f"delta_{index}", found * stiffness / (E * inertia), mm, "scaled_to_section")

    def of_kind(index: str, kind: str) -> Term:
        peak, forces = movement.peak(kind)
        return scaled(index, movement.given(sheet, f"delta_0_{index}", abs(peak), forces))

    passing = scaled("q", movement.given(sheet, "delta_0_q", movement.variable_part(), None))
    return Elastic(of_kind("qp", "quasi_permanent"), [of_kind("r", "rare")], [passing])
