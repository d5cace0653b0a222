"""The key `forces: {table: …}`: a member's sets of forces from the peaks along the bars of a table's `Effects`."""

from collections.abc import Collection, Iterator

from ....actions.effects import BarEffects, Forces
from ....actions.tables.frames import COLUMNS
from ....actions.taking import TakenBars
from ....formula import Term
from ....trace import Sheet
from ....wording import phrase, symbol
from ..combinations import FORCES, ForceSet
from ..measures import NOISE

NEGLECTABLE = ("Mx", "My", "Vx", "Vy", "T")
_REVERSAL = 0.01
"""A moment of the other sense counts from this share of the peak on. Below it lies the rounding at a pin."""


def frame_sets(sheet: Sheet, taken: TakenBars, neglected: Collection[str]) -> list[ForceSet]:
    """A set for each frame and case, in the table's order, and more if it is pushed and pulled, or sags and hogs.

    Buckling involves the whole member, so each force enters with its peak, wherever along the frame that lies.
    """
    sheet.assume("items.members:axes_of_the_table")
    sheet.assume("items.members:peaks_together")
    cases = [(bar, forces) for bar in taken.bars for forces in bar.forces]
    cases.sort(key=lambda case: min(station.row for station in case[1].rows))
    peaks = [(bar, forces, found) for bar, forces in cases for found in _peaks(forces, neglected)]
    view = sheet.aside().quietly(len(peaks) > 1)
    return [_force_set(view, *each, several=len(taken.bars) > 1) for each in peaks]


def _peaks(forces: Forces, neglected: Collection[str]) -> Iterator[dict[str, int]]:
    """The place of each force that acts."""
    sizes = {key: abs(getattr(forces, key)) for key in NEGLECTABLE if key not in neglected}
    others = {key: int(size.argmax()) for key, size in sizes.items() if size.max() > NOISE}
    axial = [{key: int(N.argmax())} for key, N in (("Nc", -forces.N), ("Nt", forces.N)) if N.max() > NOISE]
    for first in axial or [{}]:
        if first or others:
            yield first | others
        if "Mx" in others and (shares := forces.Mx / forces.Mx[others["Mx"]]).min() < -_REVERSAL:
            yield first | others | {"Mx": int(shares.argmin())}


def _force_set(view: Sheet, bar: BarEffects, forces: Forces, peaks: dict[str, int], *, several: bool) -> ForceSet:
    cells: dict[str, Term] = {
        key: forces.rows[at].given(view, COLUMNS.get(key, "P"), FORCES[key][0], sign=-1 if key == "Nc" else 1)
        for key, at in peaks.items()
    }
    case = forces.combination
    name = phrase("items.members:frame_case" if several else "items.members:case", case=case.name, frame=bar.name)
    if "Mx" in peaks and abs(moment := forces.Mx[peaks["Mx"]]) < abs(forces.Mx).max():
        name = phrase("items.members:case_sagging" if moment > 0 else "items.members:case_hogging", case=name)
    origins = tuple(
        phrase("items.members:origin", symbol=symbol(FORCES[key][0]), force=cells[key], origin=forces.rows[at].origin)
        for key, at in peaks.items()
    )
    return ForceSet(name, case, origins, frame=bar, analyses={}, first_order={}, **cells)
