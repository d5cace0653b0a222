"""The key `forces: {from: ITEM, …}`, by which a member, a joint or a foundation takes the effects of an analysis."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field, TypeAdapter, ValidationInfo, WrapValidator

from ..formula import Const, Unit
from ..formula.units import kN, kNm, m
from ..model import ItemId, Outcome, Part, Rare, Refusal, Surroundings, suggestion
from ..model.refusal import excerpt
from ..trace import Sheet, Value
from ..wording import LANGUAGES, Phrase, Speaker, pattern, phrase, verbatim
from .bracing import actions_on, braced
from .combinations import Combination
from .effects import BarEffects, Effects, Forces, Reaction, SupportEffects

REACTIONS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
"""The names of a `Reaction`'s values, in order."""
_DIGITS, _DECIMALS = 5, 4
"""What a number keeps when it crosses from an analysis to a member's page. The rest is the solver's rounding."""

_Names = Annotated[list[str], BeforeValidator(lambda raw: [raw] if isinstance(raw, str) else raw)]


def rounded(value: float, unit: Unit) -> Const:
    """A value in SI units as the number that a member's page shows and computes with."""
    return Const(round(float(f"{value / unit.scale:.{_DIGITS}g}"), _DECIMALS) + 0.0, unit)


@dataclass(frozen=True)
class _Taken:
    effects: Effects


@dataclass(frozen=True)
class TakenBars(_Taken):
    """The bars that an item takes, in the order in which it names them. There is at least one."""

    bars: Sequence[BarEffects]

    @classmethod
    def whole(cls, effects: Effects) -> TakenBars:
        """All the bars of an analysis."""
        return cls(effects, list(effects.bars.values()))

    def ultimate(self, bar: BarEffects) -> list[Forces]:
        """The combinations that a bar must resist."""
        return [forces for forces in bar.forces if forces.combination.is_ultimate]

    def changed(self, change: Callable[[BarEffects], BarEffects]) -> TakenBars:
        """The same choice, once every bar of the analysis has been changed."""
        bars = {name: change(bar) for name, bar in self.effects.bars.items()}
        return TakenBars(replace(self.effects, bars=bars), [bars[bar.name] for bar in self.bars])

    def origin(self, bar: BarEffects, forces: Forces | None = None, place: int | None = None) -> Phrase:
        """The item and the bar, then the combination, then the place: `place` is an index of `forces.x`."""
        found = phrase("taking:bar", item=self.effects.source, bar=bar.name)
        if forces is not None:
            found = phrase("taking:under", origin=found, combination=forces.combination.label)
            if place is not None:
                found = phrase("taking:at", origin=found, x=rounded(forces.first_station + forces.x[place], m))
        return found

    def force(
        self, sheet: Sheet, name: str, bar: BarEffects, forces: Forces, which: str, place: int, *, sign: int = 1
    ) -> Value:
        """`which` of N, Vx, Vy, T, Mx and My as an input under the symbol `name`. `sign=-1` reverses it."""
        number = rounded(sign * getattr(forces, which)[place], kNm if which[0] in "MT" else kN)
        about = phrase(f"taking:force.{which[0]}", origin=self.origin(bar, forces, place))
        return sheet.given(name, number, number.unit, about)

    def length(self, sheet: Sheet, name: str, bar: BarEffects, unit: Unit = m) -> Value:
        """A bar's length as an input under the symbol `name`."""
        return sheet.given(name, rounded(bar.length, unit), unit, phrase("taking:length", origin=self.origin(bar)))


@dataclass(frozen=True)
class TakenSupports(_Taken):
    """The supports that an item takes, in the order in which it names them. There is at least one."""

    supports: Sequence[SupportEffects]

    def origin(self, support: SupportEffects, reaction: Reaction | None = None) -> Phrase:
        """The item and the support, then the combination."""
        found = phrase("taking:support", item=self.effects.source, support=support.name)
        return phrase("taking:under", origin=found, combination=reaction.combination.label) if reaction else found

    def force(
        self, sheet: Sheet, name: str, support: SupportEffects, reaction: Reaction, which: str, *, sign: int = 1
    ) -> Value:
        """`which` of the `REACTIONS` as an input under the symbol `name`. `sign=-1` gives the action on the support."""
        number = rounded(sign * reaction.values[REACTIONS.index(which)], kNm if which[0] == "M" else kN)
        about = phrase(f"taking:reaction.{which[0]}", origin=self.origin(support, reaction))
        return sheet.given(name, number, number.unit, about)


def short_name(combination: Combination) -> Phrase:
    """For a title or a cell: its name, and the variant that tells it from others of that name."""
    name = verbatim(combination.name) if combination.name else combination.label
    if not combination.variant:
        return name
    variant = phrase(combination.variant) if isinstance(combination.variant, str) else combination.variant
    return pattern("{name} ({variant})", name=name, variant=variant)


def repeat_warnings(sheet: Sheet, analysis: Outcome, effects: Effects) -> None:
    """Writes, on the sheet of an item that takes the effects, what the analysis says of them."""
    theirs = sheet.citing("")
    theirs.topics = analysis.sheet.topics
    for warning in effects.warnings:
        words = phrase(warning) if isinstance(warning, str) else warning
        theirs.warn(phrase("taking:repeated", item=analysis.item.id, warning=words))


class _From(Part):
    source: Annotated[str, ItemId()] = Field(alias="from")

    def _effects(self, sheet: Sheet, project: Surroundings, *at: str) -> Effects | None:
        """An item gives effects if its product is an `Effects`, or has one as its attribute `effects`."""
        outcome = project.outcomes([self.source], *at, "from")[0]
        effects = getattr(outcome.product, "effects", outcome.product)
        if outcome.product is None and not outcome.sheet.ok:
            sheet.fail("taking:analysis", phrase("taking:stopped", item=self.source))
            return None
        if not isinstance(effects, Effects):
            raise Refusal(phrase("taking:no_effects", item=self.source, type=outcome.item.type), *at, "from")
        if not effects.is_sound:
            sheet.fail("taking:analysis", phrase("taking:unsound", item=self.source))
        repeat_warnings(sheet, outcome, effects)
        return effects

    def _chosen(
        self, names: Sequence[str], known: Mapping[str, object], groups: Mapping[str, Sequence[str]], *at: str
    ) -> list[str]:
        """The names with their groups expanded, each once. No names means all that are known."""
        if not known:
            raise Refusal(phrase(f"taking:no_{at[-1]}", item=self.source), *at[:-1], "from")
        found: list[str] = []
        for index, name in enumerate(names):
            if name not in known and not groups.get(name):
                hint = suggestion(name, [*known, *groups])
                why = phrase(f"taking:unknown_{at[-1]}", item=self.source, name=excerpt(name), hint=hint)
                raise Refusal(why, *at, index)
            found += [name] if name in known else groups[name]
        return list(dict.fromkeys(found or known))


class BarForces(_From):
    """`forces: {from: ITEM, bars: […]}`."""

    model_config = ConfigDict(title="taking:BarForces")

    bars: _Names = []

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        _list_names(sheet, prefix, "BarForces", self.source, "bars", self.bars)

    def take(self, sheet: Sheet, project: Surroundings, key: str = "forces") -> TakenBars | None:
        """None if the analysis stopped short; the sheet has then failed, as it has if the analysis is unsound."""
        if (effects := self._effects(sheet, project, key)) is None:
            return None
        names = self._chosen(self.bars, effects.bars, effects.groups, key, "bars")
        taken = TakenBars(effects, [effects.bars[name] for name in names])
        for bar in taken.bars:
            if not any(forces.combination.is_ultimate for forces in bar.forces):
                sheet.fail("taking:analysis", phrase("taking:no_ultimate", origin=taken.origin(bar)))
                return None
        return taken


class Bracing(_From):
    """The plane frame that stands square to the one that gives the reactions, and shares its supports."""

    model_config = ConfigDict(title="taking:Bracing")

    supports: _Names = []

    def joined(self, sheet: Sheet, project: Surroundings, taken: TakenSupports, key: str) -> TakenSupports | None:
        """The supports as they were, and each again under each of the bracing's. None if the bracing stopped short."""
        if (effects := self._effects(sheet, project, key, "bracing")) is None:
            return None
        names = self._chosen(self.supports, effects.supports, {}, key, "bracing", "supports")
        own = [effects.supports[name] for name in names]
        acting = [name for name in actions_on(own[0]) if not effects.actions[name].is_permanent]
        shared = [name for name in acting if name in taken.effects.actions]
        if not shared or self.source == taken.effects.source:
            raise Refusal(phrase("taking:no_shared_action", item=taken.effects.source), key, "bracing", "from")
        if apart := [name for name in acting if name not in shared]:
            sheet.warn(phrase("taking:bracing_alone", names=apart, item=taken.effects.source))
        sheet.assume(phrase("taking:braced", bracing=self.source, item=taken.effects.source))
        return TakenSupports(taken.effects, [*taken.supports, *braced(taken.supports, own, self.source, shared)])


class SupportForces(_From):
    """`forces: {from: ITEM, supports: […]}`."""

    model_config = ConfigDict(title="taking:SupportForces")

    supports: _Names = []
    bracing: Annotated[Bracing | None, Rare()] = None

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        _list_names(sheet, prefix, "SupportForces", self.source, "supports", self.supports)
        if self.bracing:
            _list_names(sheet, f"{prefix}bracing.", "Bracing", self.bracing.source, "supports", self.bracing.supports)

    def take(self, sheet: Sheet, project: Surroundings, key: str = "forces") -> TakenSupports | None:
        """None if the analysis stopped short; the sheet has then failed, as it has if the analysis is unsound."""
        if (effects := self._effects(sheet, project, key)) is None:
            return None
        if has_feet := not effects.supports:
            from . import feet

            effects = feet.standing(effects)
        groups = {name: bars for name, bars in effects.groups.items() if set(bars) <= effects.supports.keys()}
        names = self._chosen(self.supports, effects.supports, groups, key, "supports")
        taken = TakenSupports(effects, [effects.supports[name] for name in names])
        if has_feet:
            feet.remark(sheet, self.source, [effects.bars[name] for name in names])
        return self.bracing.joined(sheet, project, taken, key) if self.bracing else taken


def _list_names(sheet: Sheet, prefix: str, part: str, source: str, key: str, names: Sequence[str]) -> None:
    sheet.choice(f"{prefix}from", f"taking:{part}.source", verbatim(source))
    if names:
        said = [_name_in_words(key, name) for name in names]
        sheet.choice(prefix + key, f"taking:{part}.{key}", pattern("{names}", names=said))


def _name_in_words(key: str, name: str) -> Phrase:
    """The groups that a frame forms of its own accord are worded; any other name stays as it was typed."""
    worded = f"taking:choices.{key}.{name}"
    return phrase(worded) if name.isidentifier() and Speaker(LANGUAGES[0]).knows(worded) else verbatim(name)


def names_an_analysis(raw: Any) -> bool:
    """Whether the raw value of a `forces` key is meant as a `BarForces`."""
    return isinstance(raw, dict) and ("from" in raw or ("bars" in raw and "table" not in raw))


def from_analysis_or(other: Any) -> WrapValidator:
    """Marks a key of the type `BarForces | other`. Its own keys tell which it is, so that a fault is reported once."""

    def validate(raw: Any, handler: object, info: ValidationInfo) -> Any:
        if raw is None:
            return None
        return _adapter(BarForces if names_an_analysis(raw) else other).validate_python(raw, context=info.context)

    return WrapValidator(validate)


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
