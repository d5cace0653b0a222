"""The keys of `timber.member`, and the combinations of them that make no sense."""

from collections.abc import Collection, Mapping, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from ....actions import combinations as formed
from ....actions.effects import Analysed, Given
from ....actions.tables.source import Names
from ....actions.taking import rounded
from ....formula import Term
from ....formula.units import ONE, cm, cm2, deg, kN
from ....model import Added, Choice, Item, ItemId, Quantity, Rare, Refusal, Unlisted, default, one_or_the_other
from ....model.fields import Material
from ....standards.nbr7190.classes import GLULAM, class_words
from ....standards.nbr7190.glulam import Glulam
from ....standards.nbr7190.stability import cantilever_length
from ....standards.nbr7190.strengths import DURATIONS, PERMANENT
from ....standards.nbr8681.forming import Action
from ....trace import Sheet, Value
from ....wording import phrase
from ...members import Bar, ForceSet
from ...shared.durations import duration_under
from .keys import Bearing, Combination, Deflection, Described, Holes, Lamination, Purlin, TimberKey

_FORCE_KEYS = ("Nc", "Nt", "Mx", "My", "Vx", "Vy", "combinations", "forces", "beam")


class _SectionKeys(Item):
    timber: Annotated[TimberKey, Material(), Unlisted()]
    duration: Annotated[str, Choice(DURATIONS)]
    moisture_class: Annotated[str, Choice(["1", "2", "3", "4"])]
    category: Annotated[str, Choice(["1", "2"]), Rare()] = "2"
    b: Annotated[Value | None, Quantity(cm, "b", usual=(1.5, 60))] = None
    h: Annotated[Value | None, Quantity(cm, "h", usual=(1.5, 100))] = None
    diameter: Annotated[Value | None, Quantity(cm, "d", usual=(4, 80))] = None
    section: Annotated[str | None, Choice(["lightest"])] = None
    sizes: Annotated[list[str] | None, Field(min_length=1), Unlisted(), Rare()] = None
    max_depth: Annotated[Value | None, Quantity(cm, "h_max"), Rare()] = None
    glulam: Annotated[Lamination | None, Added(), Rare()] = None
    secondary: Annotated[bool | None, Rare()] = None
    holes: Annotated[Holes | None, Rare()] = None
    An: Annotated[Value | None, Quantity(cm2, "A_n"), Rare()] = None
    grain_angle: Annotated[Value | None, Quantity(deg, "alpha", "not negative"), Rare()] = None


def names_of(combination: formed.Combination) -> list[str]:
    """By which `permanent_cases` may name it: that of a table's case serves for all its steps."""
    return [combination.case, combination.name] if isinstance(combination, Given) else [combination.name]


class TimberKeys(Bar, _SectionKeys):
    combinations: Annotated[list[Combination] | None, Field(min_length=1), Unlisted()] = None  # type: ignore[assignment]
    beam: Annotated[str | None, ItemId(("analysis.beam",)), Added(), Rare()] = None
    permanent_cases: Annotated[Names, Added(), Rare()] = []
    purlin: Purlin | None = None
    deflection: Deflection | None = None
    bearing: Bearing | None = None
    Ngk: Annotated[Value | None, Quantity(kN, "N_g_k", "not negative"), Rare()] = None
    Nqk: Annotated[Value | None, Quantity(kN, "N_q_k", "not negative"), Rare()] = None
    psi0: Annotated[Value, Quantity(ONE, "psi_0", "not negative"), Rare()] = default("0.5")
    psi1: Annotated[Value, Quantity(ONE, "psi_1", "not negative"), Rare()] = default("0.4")
    psi2: Annotated[Value, Quantity(ONE, "psi_2", "not negative"), Rare()] = default("0.3")

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        if isinstance(self.timber, str):
            sheet.choice("timber", "keys.timber", class_words(self.timber))
            sheet.in_row("timber", class_words(self.timber))
        else:
            self.timber.list_data(sheet, "timber.")
        super().list_data(sheet, prefix)

    @classmethod
    def keys_of_section(cls, analysed: Analysed, raw: Mapping[str, Any]) -> dict[str, str]:
        found = {"timber": analysed.timber} if analysed.timber else {}
        if analysed.b and not raw.keys() & {"b", "h", "diameter", "section"}:
            sizes = {"b": analysed.b, "h": analysed.h} if analysed.h else {"diameter": analysed.b}
            found |= {key: f"{rounded(size.value, cm).number} cm" for key, size in sizes.items()}
        return found

    @property
    def lamination(self) -> Glulam | None:
        """How it is glued, if its class or its `glulam` key says that it is."""
        if self.glulam:
            return Glulam(**dict(self.glulam))
        return Glulam() if isinstance(self.timber, str) and self.timber.startswith(GLULAM) else None

    @property
    def force_key(self) -> str | None:
        """The first key that gives design forces."""
        return next((key for key in _FORCE_KEYS if getattr(self, key, None)), None)

    @property
    def names_permanent_forces(self) -> bool:
        """Whether the user gave the design forces of the permanent load alone."""
        return bool(self.permanent_cases) or any(part.duration == PERMANENT for part in self.combinations or ())

    @property
    def says_cantilever(self) -> bool:
        return bool(self.deflection and self.deflection.cantilever)

    def free_lengths(self, sheet: Sheet, length: Term, keys: Collection[str]) -> dict[str, Term]:
        return {key: cantilever_length(sheet, f"L_0_{key[-1]}", length) for key in keys}

    def state_free_lengths(self, sheet: Sheet, keys: Sequence[str], *, is_whole: bool = True) -> None:
        """Their clause says it."""

    def duration_of(self, forces: ForceSet) -> str:
        """The class of duration of one set of forces."""
        source = self.class_of({}, forces.source) if isinstance(forces.source, Given) else forces.source
        return (source.duration if isinstance(source, Combination | Described) else None) or self.duration

    def own_duration(self, forces: ForceSet) -> str | None:
        return duration if (duration := self.duration_of(forces)) != self.duration else None

    def class_of(self, actions: Mapping[str, Action], combination: formed.Combination) -> Described:
        """The class of duration of a combination of effects."""
        is_named = any(name in self.permanent_cases for name in names_of(combination))
        return Described(PERMANENT if is_named else duration_under(actions, combination, self.duration))

    @model_validator(mode="after")
    def _has_one_section(self) -> Self:
        ways = [key for key in ("b" if self.b else "h", "diameter", "section") if getattr(self, key)]
        if len(ways) > 1:
            raise one_or_the_other(ways[0], ways[1])
        if not ways or (self.b is None) != (self.h is None):
            raise Refusal("no_section", *ways)
        if self.lamination and (self.diameter or (self.section and not self.sizes)):
            raise Refusal("glulam_section", ways[0])
        self.at_most_one("holes" if self.holes else "section", "An")
        if self.grain_angle and self.grain_angle > 90 * deg:
            raise Refusal(phrase("angle_range", found=self.grain_angle), "grain_angle")
        return self

    @model_validator(mode="after")
    def _has_its_loads(self) -> Self:
        if self.purlin and self.force_key:
            raise one_or_the_other("purlin", self.force_key)
        if self.is_analysed:
            self.at_most_one("forces", "beam")
        if self.deflection:
            given = [key for key in ("g", "q", "G", "Q", "cantilever") if getattr(self.deflection, key)]
            if self.purlin and given:
                raise Refusal("purlin_has_its_loads", "deflection", given[0])
            if self.is_analysed and given:
                raise Refusal("analysis_has_its_loads", "deflection", given[0])
            if not (self.purlin or self.is_analysed) and not (self.deflection.g or self.deflection.G):
                raise Refusal("no_permanent_load", "deflection")
        if self.bearing and not self.purlin and not self.bearing.force:
            raise Refusal("errors:missing_key", "bearing", "force")
        if self.bearing and self.diameter and not self.bearing.width:
            raise Refusal("round_bearing", "bearing", "width")
        if self.permanent_cases and not self.forces:
            raise Refusal("permanent_cases_need_a_table", "permanent_cases")
        if self.Nqk and not self.Ngk:
            raise Refusal("Nqk_needs_Ngk", "Nqk")
        for key in ("psi0", "psi1", "psi2"):
            if getattr(self, key) > 1:
                raise Refusal(phrase("psi_above_one", found=getattr(self, key)), key)
        return self
