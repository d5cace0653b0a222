"""What every step of a beam's design works with."""

from dataclasses import dataclass

from ....actions.taking import BarForces
from ....formula import Term
from ....standards.nbr6118 import beam_detailing
from ....standards.nbr6118.materials import Concrete, Steel
from ....standards.nbr6118.torsion import Torsion
from ....trace import Sheet, Value
from ...shared.beams.layout import Layout
from .efforts import Efforts
from .geometry import Geometry, scoped
from .keys import BeamKeys
from .parts import Place
from .twist import Twist


@dataclass(frozen=True)
class Member:
    keys: BeamKeys
    concrete: Concrete
    steel: Steel
    stirrup_steel: Steel
    cover: Value
    stirrup: Value
    crack_limit: Value
    geometry: Geometry
    efforts: Efforts
    twist: Twist | None = None
    lapped: frozenset[Place] = frozenset()
    """The sections whose layers leave room for laps."""

    @property
    def is_in_a_frame(self) -> bool:
        """Whether its forces come from the bars of an analysis."""
        return isinstance(self.keys.forces, BarForces)

    @property
    def layout(self) -> Layout:
        return self.geometry.layout

    @property
    def side_cover(self) -> Term:
        """The concrete beside a hook: that of the beam's own bars, unless the user gives that of its supports."""
        return self.keys.hook_cover or self.cover + self.stirrup

    @property
    def is_curtailed(self) -> bool:
        return self.keys.curtail and self.efforts.moment is not None

    def torsion(self, span: int) -> Torsion | None:
        return self.twist.spans.get(span) if self.twist else None

    def twist_steel(self, place: Place) -> Value | None:
        """What torsion asks of the face that a section's bars lie on."""
        shares = [found.on_face for span in place.spans(self.layout) if (found := self.torsion(span))]
        return max(shares, key=lambda share: share.value, default=None)

    def bars_per_layer(self, sheet: Sheet, bar: Term, lapped: bool = False) -> Value:
        keys = self.keys
        return beam_detailing.bars_per_layer(sheet, keys.bw, self.cover, self.stirrup, bar, keys.aggregate_size, lapped)

    def view(self, sheet: Sheet, place: Place, shown: bool = True) -> Sheet:
        return scoped(sheet, self.layout, place).quietly(not shown)
