"""Writes the items of a building: its opening chapters, and ordinary members."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ....model.making import Made
from ....model.raw import Builtin, Keys, Path
from ....wording import Titled, Words, phrase
from ...shared.slabs.plan import SIDES
from .bracing import Bracing
from .grid import Box, Crossing, Segment
from .keys import RIB_KEYS, TOPIC, BuildingKeys
from .members import Beam, Floor, Joint, LandingBeam, Layout, Lift, Slab, Stair
from .model import beam_bars, column_bar
from .slab_loads import alternating, edge_load

_PLACING = ("at", "storeys", "omit")
_WITH_AGGREGATE = ("concrete.slab", "concrete.lattice_slab", "concrete.stair", "concrete.beam", "concrete.column")


def own_id(building: str, chapter: str) -> str:
    """The id of a building's `plan`, `wind`, `frame` or typical `pile`."""
    return f"{building}_{chapter}"


def frame_id(keys: BuildingKeys, building: str) -> Titled:
    """The id of the analysis, which the page cites by its title. A prefix tells it from another building's."""
    title = phrase(f"{TOPIC}:{'frame_cited_of' if keys.prefix else 'frame_cited'}", building=building)
    return Titled.of(own_id(building, "frame"), title)


def foundation_id(keys: BuildingKeys, layout: Layout, lift: Lift, letter: str) -> str:
    """S for a footing, B for a cap and E for its piles, with the number of the column."""
    return f"{keys.prefix}{letter}{layout.column_numbers[lift.crossing]}"


def _metres(length: float) -> Builtin:
    return Builtin(f"{round(length, 6):g} m")


class Maker:
    """A member gets the user's own text wherever it can, so that its faults and its inputs lead back to the file."""

    def __init__(self, keys: BuildingKeys, raw: Mapping[str, Any], layout: Layout) -> None:
        self._keys, self._raw, self._layout, self._grid = keys, raw, layout, layout.grid
        self._frame, self._bracing = frame_id(keys, keys.id), Bracing(layout)
        self._alternating = {slab for floor in layout.floors for slab in alternating(floor)}
        self._above = {lift.below: lift for lift in layout.lifts}

    def items(self) -> list[Made]:
        floors = self._layout.floors
        chapters = [self._chapter(name) for name in ("plan", "wind", "frame") if name != "wind" or self._keys.wind]
        for chapter in chapters:
            chapter.titled_alone = True
        for chapter in chapters[1:]:
            chapter.answered = ("errors:unusual",)  # the plan's chapter has the same keys, and judges them
        return [
            *chapters,
            *(self._slab(floor, slab) for floor in floors for slab in floor.slabs),
            *(self._joint(floor, joint) for floor in floors for joint in floor.joints),
            *(self._stair(floor, stair) for floor in floors for stair in floor.stairs),
            *(self._beam(floor, beam) for floor in floors for beam in floor.all_beams),
            *map(self._column, self._layout.lifts),
            *(self._footings() if self._keys.footings else self._piles() if self._keys.piles else ()),
        ]

    def _chapter(self, name: str) -> Made:
        keys = {key: value for key, value in self._raw.items() if key in BuildingKeys.model_fields}
        keys |= {"id": own_id(self._keys.id, name), "type": f"{self._keys.type}.{name}", "title": None}
        title = phrase(f"{name}_title")
        if self._keys.prefix:
            title = phrase("chapter_of", title=title, building=self._keys.id)
        return Made.of(dict.fromkeys(BuildingKeys.model_fields) | keys, None, title)

    def _member(self, name: str, kind: str, keys: Mapping[str, Any], at: Path, title: Words, copies: int = 1) -> Made:
        """In a table of like members, unless the building asks for another level of detail."""
        common = {key: self._raw[key] for key in ("concrete", "exposure") if kind != "concrete.slab_edge"}
        if "aggregate" in self._raw and kind in _WITH_AGGREGATE:
            common["aggregate"] = self._raw["aggregate"]
        detail = self._raw.get("detail", "table")
        return Made.of({"id": name, "type": kind, "detail": detail, **common, **keys}, at, title, copies)

    def _title(self, key: str, floor: Floor, box: Box) -> Words:
        return phrase(key, place=self._grid.stretch(*box), storey=floor.storey.name)

    def _narrowest(self, floor: Floor, box: Box, sides: Iterable[str]) -> Any:
        """The least width of the beams along some sides of a rectangle, as it was written."""
        specs = (floor.beam_on[segment].spec for side in sides for segment in box.side(side))
        return min(specs, key=lambda spec: spec.size("bw")).written(self._raw)["bw"]

    def _slab(self, floor: Floor, slab: Slab) -> Made:
        sizes, along = [_metres(self._grid.size(slab.box, each)) for each in (0, 1)], slab.ribs_along
        if slab.is_ribbed:
            kind, keys = "concrete.lattice_slab", slab.spec.written(self._raw, "continuous", "solid")
            keys |= {"span": sizes[along], "width": sizes[1 - along], "direction": "xy"[along]}
            keys["support_width"] = self._narrowest(floor, slab.box, SIDES["xy"[along]])
        else:
            kind, keys = "concrete.slab", slab.spec.written(self._raw, "continuous", "solid", *RIB_KEYS)
            keys |= {"lx": sizes[0], "ly": sizes[1], "edges": Keys(slab.edges)}
            keys |= edge_load(slab) | {"alternate": slab in self._alternating or None}
            keys["edge_widths"] = Keys({side: self._narrowest(floor, slab.box, [side]) for side in slab.supported})
        keys["walls"] = [self._wall(slab, index, run) for index, run in _runs(slab.walls)] or None
        title = self._title("slab_title", floor, slab.box)
        made = self._member(slab.id, kind, keys, slab.spec.at, title, len(floor.levels))
        made.answered = ("uneven_reaction",)
        return made

    def _wall(self, slab: Slab, index: int, run: Box) -> Keys:
        """At its place, from the slab's lower left corner."""
        wall = Keys({key: text for key, text in self._raw["walls"][index].items() if key not in _PLACING})
        along, offset = run.outline[0].along, Box(slab.box.low, run.low)
        length, start = _metres(self._grid.size(run, along)), [_metres(self._grid.size(offset, n)) for n in (0, 1)]
        if not slab.is_ribbed:
            wall.update(length=length, x=start[0], y=start[1], along="xy"[along])
        elif along == slab.ribs_along:
            wall.update(direction="along", at=start[along], length=length)
        else:
            wall.update(direction="across", at=start[slab.ribs_along])
        return wall

    def _stair(self, floor: Floor, stair: Stair) -> Made:
        keys, entry = stair.spec.written(self._raw, "towards", "landing_beam"), stair.entry
        span, across = (self._grid.size(stair.box, along) for along in (stair.along, 1 - stair.along))
        keys["flight"] = _metres(span - (entry.landing.value if entry.landing else 0))
        keys["width"] = _metres(across / 2 if stair.turns else across)
        borne = {each for bearing in floor.bearings if bearing.stair is stair for each in bearing.segments}
        specs = (beam.spec for beam in floor.all_beams if borne.intersection(beam.segments))
        keys["support_width"] = min(specs, key=lambda spec: spec.size("bw")).written(self._raw)["bw"]
        title = self._title("stair_title", floor, stair.box)
        return self._member(stair.id, "concrete.stair", keys, stair.spec.at, title, len(floor.levels))

    def _joint(self, floor: Floor, joint: Joint) -> Made:
        first, second, segments = joint
        places = ("left", "right") if segments[0].along else ("below", "above")
        keys: dict[str, Any] = dict(zip(places, (first.id, second.id), strict=True))
        sides = [self._grid.size(slab.box, segments[0].along) for slab in (first, second)]
        if (shared := sum(map(self._grid.length, segments))) < min(sides) - 1e-6:
            keys["length"] = _metres(shared)
        title = phrase("joint_title", first=first.id, second=second.id)
        return self._member(joint.id, "concrete.slab_edge", keys, first.spec.at, title, len(floor.levels))

    def _beam(self, floor: Floor, beam: Beam) -> Made:
        keys, at_landing = beam.spec.written(self._raw, "g_wall"), isinstance(beam, LandingBeam)
        keys["forces"] = Keys({"from": self._frame, "bars": beam_bars(floor, beam, floor.levels[0])})
        bare = [each for each in beam.segments if not any(bay in floor.slab_on for bay in each.bays)]
        unbraced = [piece for piece in floor.pieces(beam) if at_landing or set(piece.outline) & set(bare)]
        lengths = [self._grid.size(piece, beam.along) for piece in unbraced]
        keys["unbraced_length"] = _metres(max(lengths, default=0))
        title = self._title("landing_beam_title" if at_landing else "beam_title", floor, beam.box)
        return self._member(beam.id, "concrete.beam", keys, beam.spec.at, title, len(floor.levels))

    def _column(self, lift: Lift) -> Made:
        keys, below = lift.spec.written(self._raw, "footing", "cap"), lift.below
        bars = [column_bar(lift.name, level) for level in lift.levels]
        keys |= {"forces": Keys({"from": self._frame, "bars": bars}), "along_2": "hx"}
        if below and all(below.spec.size(side) == lift.spec.size(side) for side in ("hx", "hy")):
            keys = {count: Builtin(f"{below.id}.{count}") for count in ("nx", "ny")} | keys
        for along, key in enumerate(("lex", "ley")):
            free = self._bracing.free_length(lift, along)
            if free > lift.floor.storey.height.value + 1e-6:
                keys[key] = _metres(free)
        first, last = lift.levels[0], lift.levels[-1]
        if above := self._above.get(lift):
            keys |= {"column_above": above.id, "lap_above": None}
        else:
            keys["lap_above"] = _metres(0)
        keys["storeys"] = Builtin(str(len(lift.levels))) if first != last else None
        key = "column_title" if first == last else "lifts_title"
        title = phrase(key, place=self._grid.name(lift.crossing), first=first, last=last)
        made = self._member(lift.id, "concrete.column", keys, lift.spec.at, title)
        if any(lift.crossing in beam.crossings for beam in lift.floor.landings):
            made.answered = ("support.pinned",)  # it would say that nothing loads the column between its floors
        return made

    def _footings(self) -> Iterator[Made]:
        for lift in self._layout.bases:
            own = lift.spec.written(self._raw).get("footing") or {}
            keys = {**self._raw["footings"], **own, "forces": Keys({"from": lift.id})}
            name, title = foundation_id(self._keys, self._layout, lift, "S"), phrase("footing_title", column=lift.name)
            yield self._member(name, "foundation.footing", keys, ("footings",), title)

    def _piles(self) -> Iterator[Made]:
        """A pile with no load gives the capacity from which each cap counts its own, which are then checked."""
        shared, at = dict(self._raw["piles"]), ("piles",)
        tied, typical = {"tie_beams": shared.pop("tie_beams", None)}, own_id(self._keys.id, "pile")
        yield self._member(typical, "foundation.pile", shared | {"detail": "summary"}, at, "typical_pile_title", 0)
        caps = {foundation_id(self._keys, self._layout, lift, "B"): lift for lift in self._layout.bases}
        for name, lift in caps.items():
            own = lift.spec.written(self._raw).get("cap") or {}
            keys = {"along": Builtin("auto"), **tied, **own, "pile": typical, "forces": Keys({"from": lift.id})}
            yield self._member(name, "foundation.pile_cap", keys, at, phrase("cap_title", column=lift.name))
        for cap, lift in caps.items():
            name, title = foundation_id(self._keys, self._layout, lift, "E"), phrase("piles_title", column=lift.name)
            yield self._member(name, "foundation.pile", shared | {"cap": cap}, at, title)


def _runs(walls: Sequence[tuple[int, Segment]]) -> list[tuple[int, Box]]:
    """The stretches of one entry that follow one another, as one wall each."""
    found: dict[tuple[int, int, Crossing], Crossing] = {}
    for index, segment in sorted(walls):
        found[index, segment.along, segment.end] = found.pop((index, segment.along, segment.start), segment.start)
    return [(index, Box(start, end)) for (index, _, end), start in found.items()]
