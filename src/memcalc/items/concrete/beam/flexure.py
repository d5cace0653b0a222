"""Bending and cracking at every critical section: those that govern in full, and all of them in a table."""

from collections.abc import Mapping, Sequence

from ....actions.taking import BarForces
from ....formula.units import ONE, MPa, cm, cm2, kNm, mm
from ....model import Refusal
from ....standards.nbr6118.service import Cracks
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase, symbol
from .choosing import Trial, Wish, choose_all
from .member import Member
from .parts import GivenBars, Place, places_of
from .sections import CriticalSection, arrange, bend, crack, frequent_stress


def shown_places(member: Member) -> list[Place]:
    """The most loaded span; also the most loaded support, if it is the only section or a flange sets it apart."""
    moments = member.efforts.moments
    shown: list[Place] = []
    for hogging in (False, True):
        places = [place for place in moments if place.hogging == hogging]
        if places and not (shown and not member.keys.hf):
            shown.append(max(places, key=lambda place: moments[place].value))
    return shown


def thickest_bar(scratch: Sheet, member: Member) -> float:
    """Of those that the sections would take, in mm."""
    return max(trial.diameter for trial in choose_all(scratch, member, _wishes(scratch, member)).values())


def _wishes(sheet: Sheet, member: Member) -> dict[Place, Wish]:
    keys, layout, moments = member.keys, member.layout, member.efforts.moments
    entries = keys.bars or []
    given = dict(zip(places_of(entries, layout, "bars"), entries, strict=True))
    for index, place in enumerate(given):
        if place not in moments:
            raise Refusal(phrase("no_moment_there", place=place.name(layout)), "bars", index)
    top_bar = keys.top_bar and sheet.given("phi_sup", keys.top_bar, about="keys.top_bar")
    return {place: _wish(member, place, given.get(place), top_bar) for place in moments}


def design_sections(sheet: Sheet, member: Member) -> dict[Place, CriticalSection] | None:
    """From left to right. None if some section cannot be reinforced."""
    layout, moments, wishes = member.layout, member.efforts.moments, _wishes(sheet, member)
    given = places_of(member.keys.bars or [], layout, "bars")
    trials = choose_all(sheet, member, wishes)
    shown, found = _worked_places(member, trials), {}
    for place in [*shown, *(place for place in moments if place not in shown)]:
        view, wish, trial = member.view(sheet, place, place in shown), wishes[place], trials[place]
        if len(moments) > 1:
            view.heading(phrase("hogging_at" if place.hogging else "sagging_at", place=place.name(layout)), 2)
        bars = arrange(view, member, place, *_write_bars(view, member, place, wish, trial, place in given))
        verified = wish.number is not None
        if bars and (section := bend(view, member, place, bars, verified, place != shown[0], trial.taken)):
            found[place] = section
        elif bars and place == shown_places(member)[0]:
            sheet.results(d=bars.d, n_bars=bars.count, bar=bars.diameter)
    sections = dict(sorted(found.items(), key=lambda pair: pair[0].order))
    if len(moments) > 1:
        sheet.heading("all_sections", 2)
    _bending_table(sheet, member, list(sections.values()))
    publish_bending(sheet, member, sections)
    return sections if len(sections) == len(moments) else None


def _worked_places(member: Member, trials: Mapping[Place, Trial]) -> list[Place]:
    """`shown_places`, a section with compression bars if any has them, and the one that uses most of its resistance.

    A rectangle is worked the same way at a span and at a support, so the governing section replaces a span that
    passes. A beam of a frame keeps its span, and adds the section of its greatest moment.
    """
    shown, moments = shown_places(member), member.efforts.moments
    sections = {place: trial.section for place, trial in trials.items() if trial.section}
    doubled = [place for place, section in sections.items() if section.compression]
    if doubled and not set(doubled) & set(shown):
        shown.append(max(doubled, key=lambda place: moments[place].value))
    ratios = {place: each.Md.value / each.MRd.value for place, each in sections.items() if each.MRd and each.MRd.value}
    governing = max(ratios, key=lambda place: (round(ratios[place], 9), place in shown, -place.order), default=shown[0])
    if isinstance(member.keys.forces, BarForces):
        shown.append(max(moments, key=lambda place: moments[place].value))
    elif not member.keys.hf and shown[0] in ratios and ratios[shown[0]] <= 1:
        shown[0] = governing
    return list(dict.fromkeys([*shown, governing]))


def _wish(member: Member, place: Place, given: GivenBars | None, top_bar: Value | None) -> Wish:
    keys = member.keys
    if given:
        return Wish(given.bar, given.count)
    is_main = not place.hogging or all(other.hogging for other in member.efforts.moments)
    diameter = top_bar if place.hogging and top_bar else keys.bar
    return Wish(diameter, keys.n_bars if is_main else None)


def _write_bars(
    sheet: Sheet, member: Member, place: Place, wish: Wish, trial: Trial, listed: bool
) -> tuple[Value, Value]:
    """The diameter and the number of bars, each with its source. `listed` says that they come from the key `bars`."""
    diameter, count = wish
    if diameter and count and listed:
        return sheet.given("phi", diameter, about="phi"), sheet.given("n", count, about="n")
    if diameter and count:
        return diameter, count
    if member.keys.n_bars or member.keys.bars:
        sheet.warn(phrase("bars_were_chosen", place=place.name(member.layout)))
    found = sheet.briefly().solver("bar_search" if diameter is None else "count_search")
    return diameter or found("phi", trial.diameter * mm.scale, mm), found("n", trial.bars)


def _bending_table(sheet: Sheet, member: Member, sections: Sequence[CriticalSection]) -> None:
    rows: list[list[Content]] = [
        [
            s.place.name(member.layout),
            -s.Md.value if s.place.hogging else s.Md.value,
            *(s.bars.d, s.x_d, s.needed, s.least, s.bars.label, len(s.bars.layers), s.area),
            s.compression.needed if s.compression else None,
        ]
        for s in sections
    ]
    columns = [
        *(Column("section"), Column(symbol("M_d"), kNm, 2), Column(symbol("d"), cm, 1), Column("x_d", ONE, 3)),
        *(Column(symbol("A_s_nec"), cm2, 2), Column(symbol("A_s_min"), cm2, 2), Column("bars"), Column("layers")),
        *(Column(symbol("A_s_ef"), cm2, 2), Column(symbol("A_s_prime"), cm2, 2)),
    ]
    last = None if any(section.compression for section in sections) else -1
    if rows:
        sheet.table("bending_table", columns[:last], [row[:last] for row in rows], essential=True)


def publish_bending(sheet: Sheet, member: Member, sections: Mapping[Place, CriticalSection]) -> None:
    """Bare names are of the most loaded span, or of a cantilever's support; `_neg` of the most loaded support."""
    moments = member.efforts.moments
    for place, Md in moments.items():
        signed = sheet.quietly().let(f"M_d_neg_{place.at}", -Md, kNm, "hogging_moment") if place.hogging else Md
        alike = [other for other in moments if other.hogging == place.hogging]
        own = f"_{'support' if place.hogging else 'span'}{place.number(member.layout)}"
        leads = place == max(alike, key=lambda other: moments[other].value)
        sheet.result(f"Md{own}", signed)
        s = sections.get(place)
        if s:
            values = {"As_req": s.bending.As, "As": s.area, "d": s.bars.d, "n_bars": s.bars.count}
            sheet.results(**{f"{name}{own}": value for name, value in values.items()})
        if leads and place.hogging:
            sheet.result("Md_neg", signed)
            if s:
                sheet.results(As_neg_req=s.bending.As, As_neg=s.area, d_neg=s.bars.d, n_bars_neg=s.bars.count)
        if leads and (not place.hogging or len(alike) == len(moments)):
            sheet.result("Md", signed)
            if s:
                sheet.results(**values, x=s.x, x_d=s.x_d, As_min=s.least, MRd=s.MRd, bf=s.shape.bf)
                sheet.results(bar=s.bars.diameter, As_comp=s.bending.As_comp or 0 * cm2)
                sheet.result("n_layers", len(s.bars.layers) * ONE)


def check_cracks(sheet: Sheet, member: Member, sections: Mapping[Place, CriticalSection]) -> None:
    """The section with the widest crack is worked out or, if none cracks, the most loaded span."""
    shown, found = shown_places(member)[0], {}
    if len(sections) > 1:
        shown = _widest({place: crack(sheet.scratch(), member, each) for place, each in sections.items()}, shown)
        sheet.note(phrase("shown_for", place=shown.name(member.layout)))
    for place in sorted(sections, key=lambda place: place != shown):
        found[place] = crack(member.view(sheet, place, place == shown), member, sections[place])
    stress = found[shown].stress or frequent_stress(member.view(sheet, shown, False), member, sections[shown])
    sheet.results(wk=found[shown].width or 0 * mm, sigma_s=stress, wk_lim=member.crack_limit)
    if len(sections) > 1:
        _crack_table(sheet, member, {place: found[place] for place in sections})


def _widest(found: Mapping[Place, Cracks], usual: Place) -> Place:
    return max(found, key=lambda place: (width.value if (width := found[place].width) else 0, place == usual))


def _crack_table(sheet: Sheet, member: Member, found: Mapping[Place, Cracks]) -> None:
    limit = member.crack_limit
    rows: list[list[Content]] = [
        [place.name(member.layout), c.rare, c.cracking, c.stress, c.width, limit, not c.width or bool(c.width <= limit)]
        for place, c in found.items()
    ]
    columns = [Column("section"), Column(symbol("M_CR"), kNm, 2), Column(symbol("M_r_f"), kNm, 2)]
    columns += [Column(symbol("sigma_s"), MPa, 1), Column(symbol("w_k"), mm, 3), Column(symbol("w_k_lim"), mm, 1)]
    sheet.table("crack_table", [*columns, Column("verdict")], rows)
