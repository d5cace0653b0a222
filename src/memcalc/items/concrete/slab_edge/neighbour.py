"""One of the two slabs at an edge."""

from dataclasses import dataclass, field, replace

from ....detailing import schedule
from ....formula import Term, Unit, ceil, floor, minimum, total
from ....formula.units import cm, cm2, kN, kNm, m, m2, mm
from ....model import Refusal, Surroundings
from ....standards.nbr6118 import actions, bending, slab_detailing, slabs
from ....standards.nbr6118.materials import Concrete, Steel
from ....trace import Sheet, Value
from ....wording import phrase
from ...shared.slabs.alternation import is_continuous
from ...shared.slabs.bars import Run
from ...shared.slabs.forces import psi
from ...shared.slabs.plan import ACROSS, AXIS, OPPOSITE
from ...shared.slabs.sharing import SIDE_AT, shared_sides
from ..slab import Designed, Slab

_WIDEST_GROUP = 4
"""An added bar comes after at most this many of the slab's own."""
_ROUNDING = 1.001
"""How far typed lengths may add up past their side."""


@dataclass
class Neighbour:
    """`number` is 1 for the slab to the left or below, and 2 for the other. `side` is its side at the edge."""

    sheet: Sheet
    project: Surroundings
    slab: Slab
    designed: Designed
    side: str
    number: int
    _data: dict[str, Value] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.axis, plan = AXIS[self.side], self.designed.plan
        self.fixed = plan.edges[self.side] == "fixed"
        self.overhangs = self.axis in plan.overhangs
        self.alternates = self.slab.alternate and is_continuous(plan)
        self.ends_free = plan.edges[OPPOSITE[self.side]] == "free"
        self.view = self.sheet.scope(str(self.number), phrase("slab", name=self.slab.id))

    def take(self, result: str, symbol: str, unit: Unit, magnitude: bool = False) -> Value:
        """A result of the slab, which joins the data when a step first uses it. `{}` stands for the axis."""
        if symbol not in self._data:
            found = self.project.reference(self.slab.id, result.format(self.axis))
            about = phrase(f"taken.{symbol}", name=self.slab.id)
            self._data[symbol] = self.view.aside().given(symbol, abs(found) if magnitude else found, unit, about)
        return self._data[symbol]

    @property
    def h(self) -> Value:
        return self.take("h", "h", cm)

    @property
    def cover(self) -> Value:
        return self.take("top_cover", "c", cm)

    @property
    def aggregate_size(self) -> Value:
        return self.take("aggregate_size", "d_max", mm)

    @property
    def support_width(self) -> Value | None:
        return self.take(f"t_{self.side}", "t", cm) if self.side in self.designed.plan.widths else None

    @property
    def moment(self) -> Value:
        return self.take("M{}_neg", "X_d", kNm / m, magnitude=True)

    @property
    def length(self) -> Value:
        """Of its side, between the faces of the supports."""
        return self.take(f"clear_l{ACROSS[self.axis]}", "L", m)

    @property
    def clear(self) -> Value:
        return self.take("clear_l{}", "l_0", m)

    @property
    def span(self) -> Value:
        return self.take(f"l{self.designed.plan.hogging_axis(self.side)}", "l", m)

    @property
    def across(self) -> Value:
        """Its effective span square to the edge."""
        return self.span if self.designed.plan.hogging_axis(self.side) == self.axis else self.take("l{}", "l_n", m)

    @property
    def hogging(self) -> Value | None:
        """How far its placed loads stretch its top face from the edge."""
        placed = self.designed.placed
        return self.take(f"hogging_{self.side}", "x_loc", m) if placed and self.side in placed.hogging else None

    @property
    def least(self) -> Value:
        """The top steel that the slab's own checks relied on."""
        return self.take("As{}_neg" if self.ends_free else "As{}_neg_min", "A_s_laje", cm2 / m)

    def characteristic_moments(self) -> tuple[Value, Value]:
        """The sizes of its permanent and its variable moment at the edge."""
        return self.permanent_moment, self.take(f"Mq_{self.side}", "X_q", kNm / m, magnitude=True)

    @property
    def is_heavily_loaded(self) -> bool:
        """Whether its variable load is past that which lets all the spans be loaded at once."""
        return not slabs.may_load_all_spans(self.take("gk", "g", kN / m2), self.take("qk", "q", kN / m2))

    @property
    def permanent_moment(self) -> Value:
        """The size of its characteristic permanent moment at the edge."""
        return self.take(f"Mg_{self.side}", "X_g", kNm / m, magnitude=True)

    def least_moment(self) -> Value:
        """Its design hogging moment at the edge, unloaded among loaded neighbours. It is negative if the edge sags."""
        moment = actions.load_factor(self.sheet) * self.permanent_moment
        if self.alternates and self.project.reference(self.slab.id, f"M{self.axis}_neg_alt").value:
            moment -= self.take("M{}_neg_alt", "Delta_X_alt", kNm / m)
        return self.view.aside().let("X_min", moment, kNm / m, phrase("X_min", name=self.slab.id))

    def service_moment(self, psi_index: int) -> Term:
        """Frequent with ψ1, and quasi-permanent with ψ2."""
        permanent, variable = self.characteristic_moments()
        return permanent + psi(self.sheet, self.slab.occupancy, psi_index) * variable

    def service_moments(self) -> tuple[Term, Term]:
        """Rare and frequent."""
        return total(self.characteristic_moments()), self.service_moment(1)

    def _far_neighbours(self) -> list[str]:
        """The slabs beyond its opposite side. Each turns to that edge the side that this slab turns to ours."""
        place = next(key for key, side in SIDE_AT.items() if side == self.side)
        names = (self.project.keys_of(item).get(place) for item in self.edge_items(OPPOSITE[self.side]))
        return [name for name in names if isinstance(name, str) and self.project.types.get(name) == "concrete.slab"]

    def far_moment(self) -> Value | None:
        """The size of the greatest design moment that a slab brings to the opposite edge, if that edge is shared."""
        sides = [(name, self.side) for name in self._far_neighbours()]
        sides += [(self.slab.id, OPPOSITE[self.side])] if sides else []
        fixed = [name for name, side in sides if self.project.reference(name, f"Mg_{side}").value]
        moments = {name: abs(self.project.reference(name, f"M{self.axis}_neg")) for name in fixed}
        if not moments:
            return None
        name = max(moments, key=lambda name: moments[name].value)
        return self.view.aside().given("X_op", moments[name], kNm / m, phrase("taken.X_op", name=name))

    def far_reaction(self) -> Value | None:
        """The least permanent reaction that another slab puts on the support of the opposite edge."""
        reactions = {name: self.project.reference(name, f"Rg_{self.side}") for name in self._far_neighbours()}
        if not reactions:
            return None
        name = min(reactions, key=lambda name: reactions[name].value)
        return self.view.aside().given("R_g_op", reactions[name], kN / m, phrase("taken.R_g_op", name=name))

    def edge_items(self, side: str) -> list[str]:
        return shared_sides(self.project, self.slab.id).get(side, [])

    def earlier(self, side: str, own_id: str) -> list[str]:
        """The edge items at one of its sides that come before an item in the file."""
        order = list(self.project.types)
        return [item for item in self.edge_items(side) if order.index(item) < order.index(own_id)]

    def correct_span(self, own_id: str, relief: Term, concrete: Concrete, steel: Steel) -> Value | None:
        """Raises the span moment by this relief and by those of earlier edges. Returns the steel that it then lacks."""
        reliefs: list[Term] = []
        placed = [self.take("As{}", "A_s_ef", cm2 / m)]
        for side in (self.side, OPPOSITE[self.side]):
            # A slab is the first at the edges on its right and on its top.
            number = 1 if side in ("right", "top") else 2
            found = [relief] if side == self.side else []
            for item in self.earlier(side, own_id):
                found.append(self._earlier(item, f"relief_{number}", "Delta_X", kNm / m))
                placed.append(self._earlier(item, f"As_added_{number}", "A_s_ad", cm2 / m))
            if any(each.value for each in found):
                reliefs.append(max(found, key=lambda term: term.value))
        view, span = self.view, self.take("M{}_twist" if self.designed.plan.twists else "M{}", "M_d", kNm / m)
        corrected = slabs.corrected_moment(view, span, *reliefs)
        view.result(f"M_span_{self.number}", corrected)
        if concrete.name != self.slab.concrete:
            concrete = Concrete(view.briefly(), self.slab.concrete)
        if steel.name != self.slab.steel:
            steel = Steel(view.briefly(), self.slab.steel)
        shape = bending.Shape(None, self.h, self.take("d{}", "d", cm))
        needed = bending.design(view.briefly(), concrete, steel, shape, corrected)
        area = total(area for area in placed if area.value)
        if needed is None or view.branch(needed.As <= area, "span_is_covered", "span_lacks_steel"):
            return None
        return view.let("Delta_A_s", needed.As - area, cm2 / m)

    def _earlier(self, item: str, result: str, symbol: str, unit: Unit) -> Value:
        about = phrase(f"earlier.{symbol}", name=self.slab.id, edge=item)
        return self.view.aside().given(f"{symbol}_ant", self.project.reference(item, result), unit, about)

    def add_bottom_bars(self, lack: Term, mark: int) -> Run | None:
        """One more bar in every few of the slab's own."""
        view, own, spacing = self.view, self.take("As{}", "A_s_ef", cm2 / m), self.take("s{}", "s", cm)
        if not view.briefly().require("room_for_more", lack <= own):
            return None
        group = view.let("k", minimum(floor(own / lack), _WIDEST_GROUP))
        added = view.let("A_s_ad", own / group, cm2 / m)
        view.result(f"As_added_{self.number}", added)
        concrete, steel = Concrete(view.quietly(), self.slab.concrete), Steel(view.quietly(), self.slab.steel)
        strip = bending.Shape(None, self.h, self.take("d{}", "d", cm))
        slabs.placed_ductility(view.quietly(), concrete, steel, strip, own + added)
        slab_detailing.clear_gap(view.quietly(), spacing / 2, self.take("bar", "phi_inf", mm), self.aggregate_size)
        like = self.designed.runs[self.axis]
        number = view.let("n_ad", ceil(self.length / (group * spacing)))
        row = schedule.bar(mark, like.row.steel, number.value, like.row.diameter, like.row.shape or like.row.length)
        run = replace(like, row=row, spacing=group.value * spacing.value)
        view.note(phrase("added_bars", bars=schedule.bar_label(row, run.spacing), name=self.slab.id, axis=self.axis))
        return run

    def remaining_bars(self, own_id: str, length: Term, mark: int) -> Run | None:
        """The slab's own top bars, along what the edge items leave of its side. The last of those items lists them."""
        others = [self._earlier(item, "length", "L", m) for item in self.earlier(self.side, own_id)]
        covered, run = total([length, *others]), self.designed.runs[self.side]
        if covered > _ROUNDING * self.designed.plan.spans[ACROSS[self.axis]]:
            raise Refusal(phrase("side_too_short", name=self.slab.id, covered=covered, length=self.length), "length")
        if own_id != self.edge_items(self.side)[-1] or (self.length - covered).value <= run.spacing:
            return None
        spacing = self.take("s{}_neg" if self.fixed else "s_edge", "s_sup", cm)
        number = self.view.let("n_rest", ceil((self.length - covered) / spacing))
        row = schedule.bar(mark, run.row.steel, number.value, run.row.diameter, run.row.shape or run.row.length)
        self.view.note(phrase("remaining_bars", bars=schedule.bar_label(row, run.spacing), name=self.slab.id))
        return replace(run, row=row)
