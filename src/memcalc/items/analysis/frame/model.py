"""The keys of `analysis.frame`, and the structure that they describe."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, Self

import numpy as np
from pydantic import model_validator

from ....formula.arrays import Array
from ....formula.units import ONE, GPa, cm2, cm4, m
from ....mechanics.frame import HELD
from ....model import Added, Choice, Item, Quantity, Rare, Refusal, Unlisted
from ....model.raw import Path
from ....standards.nbr6118.global_analysis import BRACINGS
from ....trace import Sheet, Value
from ....wording import pattern, phrase
from .generators import Link, Outline
from .keys import BarSection, FrameBar, FrameSupport, Name, Point, Portal, RoofTruss, SectionKeys, TrussKey, is_derived
from .load_keys import FrameLoad
from .names import bars_named, known, some
from .section_keys import Sections, merged
from .structure import APART, HINGES, SUPPORTS, CrossSection, Member, Structure, restraints

_ANY_SECTION = CrossSection(pattern(""), None, 1 * GPa, 1 * cm2, 1 * cm4)


class FrameKeys(SectionKeys, Item):
    model_config = Item.model_config

    portal: Portal | None = None
    truss: TrussKey = False
    nodes: Annotated[dict[Name, Point], Unlisted()] = {}
    supports: Annotated[dict[str, FrameSupport], Unlisted()] = {}
    bars: Annotated[dict[Name, FrameBar], Unlisted()] = {}
    groups: Annotated[dict[Name, list[str]], Unlisted(), Rare()] = {}
    sections: Annotated[dict[str, BarSection], Unlisted()] = {}
    floors: Annotated[list[Annotated[Value, Quantity(m, "z", "any")]], Rare(), Unlisted()] = []
    loads: Annotated[list[FrameLoad], Unlisted()] = []
    self_weight: Annotated[bool, Rare()] = True
    alternate: Annotated[bool | None, Added()] = None
    order: Annotated[str | None, Choice(["first", "second"])] = None
    imperfections: Annotated[bool, Rare()] = True
    bracing: Annotated[str, Choice(BRACINGS), Rare()] = "frames"
    drift: Annotated[bool, Rare()] = True
    drift_divisor: Annotated[Value | None, Quantity(ONE, "n_H", usual=(100, 2000)), Rare()] = None
    storey_drift_divisor: Annotated[Value | None, Quantity(ONE, "n_h", usual=(100, 2000)), Rare()] = None
    drift_combination: Annotated[str | None, Choice(["rare", "frequent"]), Rare()] = None
    anchored: Annotated[bool, Rare()] = False
    unloaded: Annotated[list[str], Rare(), Unlisted()] = []
    by_joints: Annotated[bool, Rare()] = False

    @model_validator(mode="after")
    def _has_one_outline(self) -> Self:
        self.at_most_one("portal", "truss")
        if not (self.portal or self.bars or isinstance(self.truss, RoofTruss)):
            raise Refusal("no_bars", "bars")
        return self

    def outline(self) -> Outline:
        """What its generator makes, which is nothing if it has none."""
        generator = self.truss if isinstance(self.truss, RoofTruss) else self.portal
        return generator.outline() if generator else Outline()

    def skeleton(self) -> Structure:
        """For drawing an unfinished frame. It keeps loose nodes, may lack supports, and has no real sections."""
        outline = self.outline()
        points, plane = self._points(Sheet(), outline)
        links, index = self._links(outline, points), {name: position for position, name in enumerate(points)}
        groups, places = self._groups(outline, links), np.array(list(points.values())).reshape(-1, 3)
        members = self._members(lambda *_: _ANY_SECTION, links, groups, index)
        return Structure(list(index), places, members, self._supports(outline, points, index), (), groups, plane)

    def structure(self, sheet: Sheet) -> Structure:
        """Refuses what has no reading, and warns of what looks like a slip."""
        outline = self.outline()
        points, plane = self._points(sheet, outline)
        links = self._links(outline, points)
        used = {node for link in links.values() for node in (link.start, link.end)}
        if loose := [name for name in points if name not in used]:
            sheet.warn(phrase("loose_nodes", names=some(loose)))
        index = {name: position for position, name in enumerate(name for name in points if name in used)}
        groups = self._groups(outline, links)
        members = self._members(Sections(sheet, self.type, plane=plane).of, links, groups, index)
        places = np.array([points[name] for name in index])
        if not (supports := self._supports(outline, points, index)):
            raise Refusal("no_supports", "supports")
        floors = self._floors(places, supports, list(index), plane)
        structure = Structure(list(index), places, members, supports, floors, groups, plane, outline.is_roof)
        if floors:
            sheet.choice("floors", "keys.floors", pattern("{levels}", levels=self.floors))
        _warn_of_slips(sheet, structure)
        return structure

    def _points(self, sheet: Sheet, outline: Outline) -> tuple[dict[str, Array], bool]:
        points = {name: np.array([x, 0.0, z]) for name, (x, z) in outline.nodes.items()}
        count = 2 if points else len(next(iter(self.nodes.values()), "xz"))
        for name, place in self.nodes.items():
            if len(place) != count:
                raise Refusal(phrase("coordinate_count", wanted=count), "nodes", name)
            for axis, value in zip("xz" if count == 2 else "xyz", place, strict=True):
                if is_derived(value):
                    sheet.given(f"{axis}_{name}", value, about=phrase("coordinate", node=name))
            values = [value.value for value in place]
            points[name] = np.array([values[0], 0.0, values[1]] if count == 2 else values)
        return points, count == 2

    def _links(self, outline: Outline, points: Mapping[str, Array]) -> dict[str, Link]:
        links = dict(outline.bars)
        for name, bar in self.bars.items():
            if name in links:
                raise Refusal(phrase("name_taken", name=name), "bars", name)
            for key, node in (("from", bar.start), ("to", bar.end)):
                known(node, points, "unknown_node", ("bars", name, key))
            links[name] = Link(bar.start, bar.end, bool(self.truss))
        for name, (start, end, _) in links.items():
            if np.linalg.norm(points[end] - points[start]) < APART:
                raise Refusal(phrase("no_length", bar=name, start=start, end=end), "bars", name)
        return links

    def _groups(self, outline: Outline, links: Mapping[str, Link]) -> dict[str, list[str]]:
        groups = dict(outline.groups)
        for name, entries in self.groups.items():
            if name in links or name in groups:
                raise Refusal(phrase("name_taken", name=name), "groups", name)
            if not entries:
                raise Refusal("errors:left_empty", "groups", name)
            groups[name] = bars_named(entries, links, groups, ("groups", name))
        return groups

    def _members(
        self,
        section_of: Callable[[dict[str, Any], str, Path], CrossSection],
        links: Mapping[str, Link],
        groups: Mapping[str, list[str]],
        index: Mapping[str, int],
    ) -> list[Member]:
        layers: dict[str, list[SectionKeys]] = {name: [self] for name in links}
        for target in sorted(self.sections, key=lambda name: name in links):
            for name in bars_named([target], links, groups, ("sections", target)):
                layers[name].append(self.sections[target])
        members = []
        for name, (start, end, in_truss) in links.items():
            keys = merged([*layers[name], *([self.bars[name]] if name in self.bars else [])])
            at = ("bars", name) if name in self.bars else ("sections",)
            section, is_tie = section_of(keys, name, at), bool(keys.get("tension_only"))
            hinges = HINGES["both" if is_tie else keys.get("hinges", "both" if in_truss else "none")]
            if not all(hinges) and not section.Ix:
                raise Refusal(phrase("lacks", bar=name, key="I"), *at)
            roll = keys["rotation"].value if "rotation" in keys else 0.0
            members.append(
                Member(name, index[start], index[end], section, hinges, roll, is_tie, in_truss and all(hinges))
            )
        return members

    def _supports(
        self, outline: Outline, points: Mapping[str, Array], index: Mapping[str, int]
    ) -> dict[int, list[float]]:
        found = {index[name]: restraints(SUPPORTS[kind]) for name, kind in outline.supports.items()}
        for name, support in self.supports.items():
            known(name, points, "unknown_node", ("supports", name))
            if name in index:
                found[index[name]] = support.stiffnesses
        return found

    def _floors(
        self, places: Array, supports: Mapping[int, Sequence[float]], names: Sequence[str], plane: bool
    ) -> list[list[int]]:
        floors: list[list[int]] = []
        for position, level in enumerate(self.floors):
            nodes = [int(node) for node in np.flatnonzero(np.abs(places[:, 2] - level.value) < APART)]
            if len(nodes) < 2 or any(set(nodes) & set(floor) for floor in floors):
                raise Refusal(phrase("empty_floor", found=level), "floors", position)
            for node in supports.keys() & nodes:
                if any(supports[node][freedom] == HELD for freedom in ((0,) if plane else (0, 1, 5))):
                    raise Refusal(phrase("held_floor", node=names[node]), "floors", position)
            floors.append(nodes)
        return floors


def _warn_of_slips(sheet: Sheet, structure: Structure) -> None:
    """Nodes that touch a bar without being joined to it, and bars that are doubled."""
    frame, touching, seen = structure.frame, [], set()
    for index, member in enumerate(structure.members):
        offsets = structure.points - structure.points[member.start]
        along = np.clip(offsets @ frame.axes[index, 0], 0, frame.lengths[index])
        near = np.linalg.norm(offsets - np.outer(along, frame.axes[index, 0]), axis=1) < APART
        ends = frozenset((member.start, member.end))
        touching += [f"{structure.nodes[n]} ({member.name})" for n in np.flatnonzero(near).tolist() if n not in ends]
        if ends in seen:
            sheet.warn(phrase("doubled_bar", bar=member.name))
        seen.add(ends)
    if touching:
        sheet.warn(phrase("touching_nodes", names=some(touching)))
