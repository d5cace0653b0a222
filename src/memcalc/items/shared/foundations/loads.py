"""The loads on top of a foundation: characteristic combinations for the soil, and design ones for the concrete."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import NamedTuple

from ....actions.combinations import Combination
from ....actions.effects import Reaction, SupportEffects
from ....actions.taking import TakenSupports, rounded
from ....formula import Term, Unit
from ....formula.units import cm, kN, kNm
from ....standards.nbr6118 import actions
from ....standards.nbr8681.forming import Action
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import Phrase, phrase, symbol, verbatim
from .pedestal import Pedestal

COMPONENTS = ("N", "Mx", "My", "Hx", "Hy")
"""The names of a load's components, in order."""
_FROM_REACTION = ((2, 1), (4, -1), (3, 1), (0, -1), (1, -1))
"""For each component, its place among a reaction's values and the sign that turns it into an action."""
_NEGLIGIBLE_TORQUE = 1e3
"""In N·m."""
_GREATEST_FACTOR = 2
"""No combination makes a design compression more than so many times the characteristic one."""


class Forces(NamedTuple):
    """A load's components on a sheet, with its signs. `lift` is None where no action is known to pull."""

    N: Term
    Mx: Term
    My: Term
    Hx: Term
    Hy: Term
    lift: Term | None = None


@dataclass(frozen=True, eq=False)
class Load:
    """Forces that act together on top of a foundation, in N and N·m. `write` gives them as terms of a sheet.

    `N` is positive downwards. `Mx` bends along x and presses the +x edge; `Hx` acts towards +x, so the moment at a
    depth h is `Mx + Hx·h`. `lift` is the sum of the actions that pull upwards, which `N` already holds.
    """

    N: float
    Mx: float
    My: float
    Hx: float
    Hy: float
    name: Phrase
    write: Callable[[Sheet], Forces]
    lift: float = 0
    wind_leads: bool = False
    _tried: list[Forces] = field(default_factory=list, init=False, repr=False)

    def for_trials(self, sheet: Sheet) -> Forces:
        """Its terms for a search, which never reach the page. They are written once."""
        if not self._tried:
            self._tried.append(self.write(sheet.scratch()))
        return self._tried[0]


@dataclass(frozen=True)
class Loads:
    """Neither list is empty. `pedestal` is what the reference tells of the column, if anything."""

    characteristic: Sequence[Load]
    design: Sequence[Load]
    pedestal: Pedestal | None = None
    source: str = ""
    """The item that gave them, or "" if they were typed."""

    @property
    def embedment(self) -> float | None:
        """Of a base plate's anchor rods, in m."""
        return self.pedestal.embedment if self.pedestal else None

    def require_room_for_rods(self, sheet: Sheet, room: Term) -> None:
        """`room` runs from the plate down to the foundation's cover."""
        if self.embedment:
            about = phrase("items.foundation:of_item", label=phrase("items.foundation:embedment"), item=self.source)
            rods = sheet.given("h_a", rounded(self.embedment, cm), cm, about)
            sheet.briefly().require("holds_rods", rods <= room)


def _unit(component: str) -> Unit:
    return kNm if component[0] == "M" else kN


def _symbol(component: str, kind: str) -> str:
    """Such as `M_kx`."""
    return f"{component[0]}_{kind}{component[1:]}"


def _about(component: str, kind: str) -> str:
    return f"items.foundation:force.{component[0]}{kind}"


def tabulate_loads(sheet: Sheet, caption: str, loads: Sequence[Load], kind: str) -> None:
    """A row for each load, without the components that none has. `kind` is `k` or `d`."""
    acting = [name for name in COMPONENTS if name == "N" or any(getattr(load, name) for load in loads)]
    columns = [Column("items.foundation:combination"), *(Column(symbol(_symbol(n, kind)), _unit(n), 1) for n in acting)]
    rows: list[list[Content]] = [[load.name, *(getattr(load, name) for name in acting)] for load in loads]
    sheet.table(caption, columns, rows, essential=True)


def typed_loads(sheet: Sheet, typed: Mapping[str, Value], name: Phrase, index: str, wind_leads: bool = False) -> Loads:
    """One combination from its keys, such as `Nk` and `Mdx`. What is typed in one kind only gives the other by γf.

    Where a force typed in both kinds disagrees with itself, each kind is also taken alone.
    """
    loads = _combination(sheet, typed, name, index, wind_leads)
    if not (pair := _disagreement(typed)):
        return loads
    sheet.warn(phrase("items.foundation:kinds_disagree", characteristic=pair[0], design=pair[1]))
    soil, concrete = (
        _combination(
            sheet,
            {key: value for key, value in typed.items() if key[1] == kind or _twin(key) not in typed},
            phrase(f"items.foundation:by_kind_{kind}", name=name),
            index + kind,
            wind_leads,
        )
        for kind in "dk"
    )
    return Loads([*loads.characteristic, *soil.characteristic], [*loads.design, *concrete.design])


def _twin(key: str) -> str:
    """`Mdx` of `Mkx`, and the reverse."""
    return key[0] + "kd".replace(key[1], "") + key[2:]


def _disagreement(typed: Mapping[str, Value]) -> tuple[str, str] | None:
    """The keys of a design force below its characteristic one, or beyond any factor. Uplift may have any ratio."""
    for key, value in typed.items():
        if key[1] == "k" and (design := typed.get(_twin(key))) is not None:
            if key == "Nk" and ("Uk" in typed or max(value.value, design.value) < 0):
                continue
            low, found = abs(value.value), abs(design.value)
            if value.value * design.value < 0 or not low <= found <= _GREATEST_FACTOR * low:
                return key, _twin(key)
    return None


def _combination(sheet: Sheet, typed: Mapping[str, Value], name: Phrase, index: str, wind_leads: bool) -> Loads:
    """A characteristic compression may relieve, so a second design load has it unfactored beside the greatest moments.

    The part that lifts, `Uk`, takes γf alone in that load, and may also be absent.
    """
    aside, gamma_f = sheet.aside().scope(index), actions.load_factor(sheet)

    @cache
    def term(component: str, kind: str) -> Term:
        own, other = (typed.get(f"{component[0]}{k}{component[1:]}") for k in (kind, "kd".replace(kind, "")))
        symbol, unit, about = _symbol(component, kind), _unit(component), _about(component, kind)
        if own is not None:
            return aside.given(symbol, own, about=about) if index else own
        if other is None:
            return 0 * unit
        source = term(component, "kd".replace(kind, ""))
        if kind == "d":
            return actions.design_force(aside.briefly(), symbol, gamma_f, source, unit, about)
        sheet.assume("items.foundation:from_design_values")
        return aside.briefly().let(symbol, source / gamma_f, unit, about)

    def load(forces: Forces, label: Phrase) -> Load:
        along_x, along_y = (
            -H if H.value * M.value < 0 else H for M, H in ((forces.Mx, forces.Hx), (forces.My, forces.Hy))
        )
        adding = forces._replace(Hx=along_x, Hy=along_y)
        lift = forces.lift.value if forces.lift else 0
        N, Mx, My, Hx, Hy = (value.value for value in adding[: len(COMPONENTS)] if value is not None)
        return Load(N, Mx, My, Hx, Hy, label, lambda _: adding, max(lift, -N, 0), wind_leads)

    soil, concrete = (Forces(*(term(component, kind) for component in COMPONENTS)) for kind in "kd")
    design = [load(concrete, name)]
    if "Uk" in typed and typed["Uk"].value:
        lift, brief = term("U", "k"), aside.briefly()
        down = brief.let("N_k_0", soil.N + lift, kN, "items.foundation:force_without_lift")
        lifted = actions.favourable_factor(sheet) * down - gamma_f * lift
        pulled = concrete._replace(N=brief.let("N_d_fav", lifted, kN, "items.foundation:least_force"))
        pressed = actions.design_force(brief, "N_d_0", gamma_f, down, kN, "items.foundation:force_without_lift")
        calm = phrase("items.foundation:without_lift", name=name)
        still = Forces(down, 0 * kNm, 0 * kNm, 0 * kN, 0 * kN)
        design.append(load(pulled, phrase("items.foundation:with_least_force", name=name)))
        design.append(load(still._replace(N=pressed), calm))
        return Loads([load(soil._replace(lift=lift), name), replace(load(still, calm), wind_leads=False)], design)
    if "Nk" in typed and soil.N > 0 and any(getattr(design[0], component) for component in COMPONENTS[1:]):
        least = actions.design_force(
            aside.briefly(), "N_d_fav", actions.favourable_factor(sheet), soil.N, kN, "items.foundation:least_force"
        )
        design.append(load(concrete._replace(N=least), phrase("items.foundation:with_least_force", name=name)))
    return Loads([load(soil, name)], design)


def taken_loads(sheet: Sheet, taken: TakenSupports) -> tuple[list[Load], list[Load]]:
    """The characteristic and the design loads of all the supports, without repeats."""
    soil: list[Load] = []
    concrete: list[Load] = []
    for support in taken.supports:
        reader = _Support(taken, support)
        concrete += [reader.load(each, "d") for each in support.reactions if each.combination.is_ultimate]
        soil += reader.characteristic(sheet)
        if any(abs(each.values[-1]) > _NEGLIGIBLE_TORQUE for each in support.reactions):
            sheet.not_checked("items.foundation:twist")
    return _distinct(soil), _distinct(concrete)


def _distinct(loads: Sequence[Load]) -> list[Load]:
    found: dict[tuple[float, ...], Load] = {}
    for load in loads:
        found.setdefault((load.N, load.Mx, load.My, load.Hx, load.Hy, load.lift, load.wind_leads), load)
    return list(found.values())


class _Support:
    def __init__(self, taken: TakenSupports, support: SupportEffects) -> None:
        self._taken, self._support, self._actions = taken, support, taken.effects.actions
        self._given: dict[tuple[Reaction, str, bool], Value] = {}
        """The soil and the concrete may both take a design reaction, which the data list once."""
        self._alone = {
            name: each.values
            for each in support.reactions
            if each.combination.kind == "characteristic"
            for name in each.combination.factors
        }

    def characteristic(self, sheet: Sheet) -> Iterator[Load]:
        """The ultimate combinations without their γf, and the rare ones, which know the worst spans to load."""
        rare = [each for each in self._support.reactions if each.combination.kind == "rare"]
        with_rare = {each.combination.name for each in rare}
        formed: set[object] = set()
        for reaction in self._support.reactions:
            combination = reaction.combination
            if not combination.is_ultimate:
                continue
            if combination.factors and combination.factors.keys() <= self._alone.keys() & self._actions.keys():
                shares = _without_gamma(combination, self._actions)
                if (key := frozenset(shares.items())) not in formed:
                    formed.add(key)
                    sheet.assume("items.foundation:without_gamma")
                    values = sum(share * self._alone[name] for name, share in shares.items())
                    unfactored = Combination(f"{combination.name}k", "characteristic", shares, combination.leading)
                    yield self.load(Reaction(unfactored, values), "k")  # type: ignore[arg-type]
            elif combination.name not in with_rare and not (rare and combination.factors):
                sheet.assume("items.foundation:from_design_values")
                yield self.load(reaction, "k", actions.load_factor(sheet))
        yield from (self.load(each, "k") for each in rare)

    def load(self, reaction: Reaction, kind: str, gamma_f: Term | None = None) -> Load:
        """With `gamma_f`, a design reaction is divided by it."""
        combination, numbers = reaction.combination, reaction.values.tolist()
        values = [_tidy(sign * numbers[place]) for place, sign in _FROM_REACTION]
        pulls = [share * self._alone[name][2] for name, share in combination.factors.items() if name in self._alone]
        lift = _tidy(-sum(pull for pull in pulls if pull < 0)) if kind == "k" and not gamma_f else 0
        N, Mx, My, Hx, Hy = (value / gamma_f.value for value in values) if gamma_f else values
        name = combination.label
        if len(self._taken.supports) > 1:
            name = phrase("items.foundation:at_support", support=verbatim(self._support.name), combination=name)
        leader = self._actions.get(combination.leading)
        write = partial(self._write, reaction, values, lift, kind, gamma_f)
        return Load(N, Mx, My, Hx, Hy, name, write, max(lift, -N, 0), bool(leader and leader.category == "wind"))

    def _write(
        self, reaction: Reaction, values: Sequence[float], lift: float, kind: str, gamma_f: Term | None, sheet: Sheet
    ) -> Forces:
        """The labels are short, so that the data stand two to a line. The steps name the combination in full."""
        aside, combination = sheet.aside(), reaction.combination
        origin = [verbatim(self._support.name)] if len(self._taken.supports) > 1 else []
        origin.append(verbatim(combination.name) if combination.name else combination.label)

        def given(component: str, value: float, kind: str) -> Value:
            about = phrase("items.foundation:taken", force=phrase(_about(component, kind)), origin=origin)
            found = aside.given(_symbol(component, kind), rounded(value, _unit(component)), _unit(component), about)
            return self._given.setdefault((reaction, found.name, aside.quiet), found) if kind == "d" else found

        def term(component: str, value: float) -> Term:
            if gamma_f is None:
                return given(component, value, kind)
            formula = given(component, value, "d") / gamma_f
            return aside.briefly().let(_symbol(component, kind), formula, _unit(component), _about(component, kind))

        forces = Forces(*map(term, COMPONENTS, values))
        return forces._replace(lift=given("U", lift, kind)) if lift else forces


def _tidy(value: float) -> float:
    """As `rounded` shows it, in N or N·m, so that a search and the page work on the same number."""
    return round(float(f"{value:.5g}"), 1) + 0.0


def _without_gamma(combination: Combination, known: Mapping[str, Action]) -> dict[str, float]:
    """Permanent actions and the leading one whole, and the others with ψ0."""
    return {
        name: 1.0 if known[name].is_permanent or name == combination.leading else known[name].psi[0].value
        for name in combination.factors
    }
