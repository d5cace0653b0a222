import math
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import failed, project_text, refusal, result, run_item, run_text

from memcalc.mechanics.finite_strips import Strips
from memcalc.mechanics.thin_walled import channel_corners, folded
from memcalc.project.faults import ProjectError

PURLIN = "Ue 250 x 85 x 25 x 2"
SHAPES = ["TR 200x100x1.2", "U 100x50x1.5", PURLIN, "2Ue 250x85x20x1.5 box", "2Ue 250x85x20x1.5 back to back"]


def member(profile, **keys):
    return run_item("cold_formed.member", **{"profile": profile, "grade": "A36", "length": "3 m", **keys})


def step(item, name):
    return next(step.line.value for step in item.steps if step.name == name)


def winter(b, t, k, sigma):
    slenderness = b / t / (0.95 * math.sqrt(k * 200_000 / sigma))
    return 1 if slenderness <= 0.673 else (1 - 0.22 / slenderness) / slenderness


@pytest.mark.parametrize(
    ("profile", "row"),
    [
        ("Ue 150x60x20x2.00", (5.94, 207.59, 30.02, 1.93, 4.66, 0.08, 1498.57)),
        ("Ue 100x50x17x3,00", (6.43, 99.30, 21.66, 1.78, 4.06, 0.19, 521.00)),
        ("ue 200 × 75 × 25 × 2,65", (10.14, 621.67, 78.69, 2.33, 5.67, 0.24, 6862.49)),
        ("U 200x75x3.75", (12.66, 748.10, 65.87, 1.77, 4.11, 0.59, 4534.78)),
    ],
)
def test_gross_properties_are_the_rows_of_nbr_6355(profile, row):
    item = member(profile, Vy="1 kN")
    units = {"A": "cm^2", "Ix": "cm^4", "Iy": "cm^4", "xg": "cm", "x0": "cm", "J": "cm^4", "Cw": "cm^6"}
    assert tuple(result(item, *pair) for pair in units.items()) == approx(row, abs=0.0051)


def test_a_tube_is_a_rounded_rectangle_less_its_hole():
    def solid(h, b, r):
        corner, arm = (1 - math.pi / 4) * r**2, h / 2 - 0.2234 * r
        return b * h - 4 * corner, b * h**3 / 12 - 4 * (corner * arm**2 + 0.0075 * r**4)

    item = member("TR 200 x 100 x 8", Vy="1 kN")
    (area, inertia), (hole, its_inertia) = solid(200, 100, 20), solid(184, 84, 12)
    assert result(item, "A", "mm^2") == approx(area - hole, rel=1e-3)
    assert result(item, "Ix", "mm^4") == approx(inertia - its_inertia, rel=3e-3)
    assert result(item, "J", "mm^4") == approx(2 * 8 * (192 * 92) ** 2 / (192 + 92), rel=0.03)


def test_pairs():
    box, back = (member(f"2Ue 200x75x25x2.65 {how}", Vy="1 kN") for how in ("box", "back-to-back"))
    assert result(box, "Iy", "cm^4") == approx(2 * (78.69 + 10.14 * (7.5 - 2.33) ** 2), rel=0.002)
    assert result(back, "Iy", "cm^4") == approx(2 * (78.69 + 10.14 * 2.33**2), rel=0.003)
    assert result(box, "J", "cm^4") == approx(2 * 0.265 * (19.735 * 14.735) ** 2 / (19.735 + 14.735), rel=0.02)
    # The integral of the sectorial coordinate squared along one flange and its lip.
    path, omega, warping = [(0, 9.8675), (7.235, 9.8675), (7.235, 7.5)], 0, 0
    for (x1, y1), (x2, y2) in pairwise(path):
        end = omega + x1 * y2 - x2 * y1
        warping += 0.265 * math.dist((x1, y1), (x2, y2)) * (omega**2 + omega * end + end**2) / 3
        omega = end
    assert result(back, "Cw", "cm^6") == approx(4 * warping)


@pytest.mark.parametrize(
    ("profile", "MxRd", "VyRd"),
    [("TR 90 x 30 x 1,2", 135.8, 26.9), ("TR 100 x 50 x 2,65", 435.5, 64.6), ("2Ue 200x75x25x3,35 box", 3482, 170.5)],
)
def test_the_beams_of_amaros_platform_with_rounded_bends(profile, MxRd, VyRd):
    item = member(profile, length="120 cm", Mx="-123.2 kN*cm", Vy="4.1 kN")
    assert (result(item, "MxRd", "kN*cm"), result(item, "VyRd", "kN")) == approx((MxRd, VyRd), rel=0.002)
    assert result(item, "interaction_MV") == approx((123.2 / MxRd) ** 2 + (4.1 / VyRd) ** 2, rel=0.005)
    assert item.ok


def test_a_thin_tube_in_compression_and_in_shear():
    item = member("TR 200 x 150 x 1,5", Nc="50 kN", Vy="10 kN")
    sigma = 250 * 0.658 ** (result(item, "A", "mm^2") * 250 / (math.pi**2 * 2e5 * result(item, "Iy", "mm^4") / 3000**2))
    area = 1.5 * (2 * math.pi * 2.25 + sum(2 * b * winter(b, 1.5, 4, sigma) for b in (194, 144)))
    assert result(item, "Aef", "mm^2") == approx(area, rel=1e-4)
    assert result(item, "NcRd", "N") == approx(area * sigma / 1.2, rel=1e-4)
    assert result(item, "VyRd", "N") == approx(2 * 0.905 * 2e5 * 5 * 1.5**3 / 194 / 1.1)


@pytest.mark.parametrize(("profile", "Wef"), [("TR 200 x 150 x 1,5", 45.25), ("Ue 200 x 100 x 20 x 1,5", 33.65)])
def test_slender_sections_in_bending(profile, Wef):
    item = member(profile, length="1 m", Mx="3 kN*m")
    assert result(item, "Wef", "cm^3") == approx(Wef, rel=0.01)
    assert step(item, "e") == approx(step(item, "e_0"), rel=2e-4)


def test_a_neutral_axis_that_never_settles_takes_the_weaker_round():
    narrower, swinging = (member(f"TR 150x{b}x1", grade="A572-50", Mx="1 kN*m") for b in (352, 364))
    assert step(swinging, "e") != approx(step(swinging, "e_0"), rel=2e-4)
    assert result(swinging, "Wef", "cm^3") == approx(result(narrower, "Wef", "cm^3"), rel=0.01)


def test_a_plain_channel_with_its_tips_compressed():
    """The effective section is rebuilt here from what remains of it, at the neutral axis that was found."""
    item = member("U 100 x 50 x 2", length="30 cm", My="0.1 kN*m", positive_My="tips")
    axis = result(item, "xg", "mm") - step(item, "e") * 1000
    psi = (4 - axis) / (50 - axis)
    tip = axis + (50 - axis) * winter(46, 2, 0.57 - 0.21 * psi + 0.07 * psi**2, 250)
    parts = [(92, 1, 0), (2 * 4.713, 4 - 0.637 * 3, 0.9), (2 * (tip - 4), (tip + 4) / 2, (tip - 4) ** 2 / 12)]
    assert sum(length * (x - axis) for length, x, _ in parts) == approx(0, abs=0.5)
    inertia = 2 * sum(length * ((x - axis) ** 2 + own) for length, x, own in parts)
    assert result(item, "Wef_y", "mm^3") == approx(inertia / (50 - axis), rel=0.003)


def test_a_tube_on_its_side_is_the_same_tube():
    upright = member("TR 200 x 60 x 1.2", length="25 m", Mx="1 kN*m", Vy="1 kN")
    flat = member("TR 60 x 200 x 1.2", length="25 m", My="1 kN*m", Vx="1 kN")
    assert result(upright, "chi_FLT") < 1
    assert result(flat, "MyRd", "kN*m") == approx(result(upright, "MxRd", "kN*m"))
    assert result(flat, "VxRd", "kN") == approx(result(upright, "VyRd", "kN"))


@pytest.mark.parametrize("lip", [0, 17])
@pytest.mark.parametrize("action", ["Nc", "Mx", "web", "tips"])
def test_global_buckling_agrees_with_the_finite_strips_of_a_long_bar(lip, action):
    profile, length = f"Ue 100x50x{lip}x3" if lip else "U 100x50x3", 2500 if action == "Nc" else 9000
    forces = {"Nc": {"Nc": "1 kN"}, "Mx": {"Mx": "1 kN*m"}}.get(action, {"My": "1 kN*m", "positive_My": action})
    item = member(profile, length=f"{length} mm", **forces)
    nodes = folded(channel_corners(97, 47 if lip else 48.5, lip and lip - 1.5), 4.5, 3, [4] * 5)
    centroid, Iy = result(item, "xg", "mm") - 1.5, result(item, "Iy", "mm^4")
    stress, name, unit = {
        "Nc": (lambda x, y: 1 / result(item, "A", "mm^2"), "Ne", "N"),
        "Mx": (lambda x, y: y / result(item, "Ix", "mm^4"), "Me", "N*mm"),
        "web": (lambda x, y: (centroid - x) / Iy, "Me_y", "N*mm"),
        "tips": (lambda x, y: (x - centroid) / Iy, "Me_y", "N*mm"),
    }[action]
    strips = Strips(nodes, [stress(*node) for node in nodes], 3, 200_000, 0.3)
    assert result(item, name, unit) == approx(strips.critical(length), rel=0.04)


def test_the_three_ranges_of_lateral_buckling():
    for length, curve in ((0.5, lambda s: 1), (2.5, lambda s: 1.11 * (1 - 0.278 * s**2)), (8, lambda s: 1 / s**2)):
        item = member("Ue 100x50x17x3", length=f"{length} m", Cb="1.1", Mx="1 kN*m")
        yielding = 99.30 / 5 * 25
        chi = curve(math.sqrt(yielding / result(item, "Me", "kN*cm")))
        assert result(item, "MxRd", "kN*cm") == approx(chi * yielding / 1.1, rel=1e-3)
    braced = member("Ue 100x50x17x3", length="8 m", Lb="0 m", Mx="1 kN*m")
    assert result(braced, "MxRd", "kN*cm") == approx(yielding / 1.1, rel=1e-3)


def test_cb_from_the_quarter_points():
    moments = {"Mmax": "4 kN*m", "MA": "3 kN*m", "MB": "4 kN*m", "MC": "3 kN*m"}
    derived, uniform = member(PURLIN, Mx="4 kN*m", moments=moments), member(PURLIN, Mx="4 kN*m")
    assert result(derived, "Me", "kN*m") / result(uniform, "Me", "kN*m") == approx(1.136, abs=1e-3)


def test_the_tables_waive_distortion_only_within_their_range():
    exempt = member("Ue 200 x 100 x 20 x 1,5", Nc="1 kN", Mx="1 kN*m")
    least = [s.line.value for s in exempt.steps if s.name == "eta_e_min"]
    assert least == approx([0.05 - 0.015 / 9, 0.10 - 0.04 / 9])
    assert not {"Ndist", "Mdist"} & exempt.results.keys()
    for profile in ("Ue 200 x 100 x 15 x 1,5", PURLIN):
        assert "Mdist" in member(profile, Mx="1 kN*m").results


def test_distortion_from_the_strips_and_from_given_loads():
    item = member(PURLIN, length="50 cm", Nc="10 kN", Mx="1 kN*m")
    A, W = result(item, "A", "mm^2"), result(item, "Wx", "mm^3")
    assert (result(item, "Ndist", "N") / A, result(item, "Mdist", "N*mm") / W) == approx((150.72, 357.18), rel=1e-3)
    given = member(PURLIN, length="50 cm", Nc="10 kN", Mx="1 kN*m", Ndist=f"{A * 62.5} N", Mdist=f"{W * 62.5} N*mm")
    assert result(given, "NcRd", "N") == approx((1 - 0.25 / 2**1.2) / 2**1.2 * A * 250 / 1.2)
    assert result(given, "MxRd", "N*mm") == approx((1 - 0.11) / 2 * W * 250 / 1.1)
    pair = member("2Ue 250x85x25x2 back to back", Nc="10 kN")
    assert result(pair, "Ndist", "kN") == approx(2 * result(item, "Ndist", "kN"))


def test_a_channel_bent_about_y_takes_the_worse_sense_unless_told():
    def MyRd(moment, **keys):
        return result(member("U 100x50x2", length="1 m", My=moment, **keys), "MyRd", "kN*m")

    web, tips = MyRd("1 kN*m", positive_My="web"), MyRd("1 kN*m", positive_My="tips")
    assert MyRd("1 kN*m") == tips == MyRd("-1 kN*m", positive_My="web") < web


def test_tension():
    item = member("U 200x75x3.75", Nt="200 kN", holes={"count": "2", "bolt": "16 mm"}, Ct="0.8", An0="11 cm^2")
    expected = 12.66 * 25 / 1.1, 11 * 40 / 1.35, 0.8 * 0.9 * (12.66 - 2 * 1.75 * 0.375) * 40 / 1.65
    assert tuple(result(item, f"NtRd_{name}", "kN") for name in ("yield", "net", "rupture")) == approx(expected, 1e-3)
    assert failed(item) == ["check_Nt"]
    slender = member("U 200x75x3.75", Nt="20 kN", An="10 cm^2", length="8 m")
    assert slender.ok
    assert len(slender.warnings) == 2


def test_deflection_takes_the_inertia_at_the_service_stress():
    def inertia(q):
        item = member("TR 200x150x1.5", length="6 m", Mx="1 kN*m", deflection={"q": f"{q} kN/m", "use": "floor beam"})
        found = result(item, "Ief", "mm^4")
        assert result(item, "deflection", "mm") == approx(5 * q * 6000**4 / (384 * 200_000 * found))
        assert item.ok == (result(item, "deflection", "mm") <= 6000 / 350)
        return found / result(item, "Ix", "mm^4")

    assert inertia(0) == inertia(0.2) == 1 > inertia(1) > inertia(2)


def test_a_service_moment_that_reaches_yield_gives_the_section_of_first_yield():
    scaled = {"value": "4 mm", "I": "1000 cm^4", "limit": "length / 250"}
    unknown = member("TR 200x150x1.5", Mx="1 kN*m", deflection=scaled)
    moment = f"{1.1 * result(unknown, 'MxRd_yield', 'kN*m')} kN*m"
    known = member("TR 200x150x1.5", Vy="1 kN", deflection=scaled, M_ser=moment)
    assert result(known, "Ief", "cm^4") == approx(result(unknown, "Ief", "cm^4"), rel=1e-3)
    assert result(known, "deflection", "mm") == approx(4000 / result(known, "Ief", "cm^4"))


def test_a_galvanised_grade():
    assert result(member("U 200x75x3.75", grade="ZAR-345", Nt="1 kN"), "NtRd", "kN") == approx(12.66 * 43 / 1.65, 1e-3)


def test_forces_that_pass_one_by_one_may_fail_together():
    item = member("TR 100x50x2.65", length="1 m", Nt="60 kN", Mx="2 kN*m", My="-1 kN*m")
    shares = 60 / result(item, "NtRd", "kN") + 2 / result(item, "MxRd", "kN*m") + 1 / result(item, "MyRd", "kN*m")
    assert result(item, "interaction") == approx(shares)
    assert failed(item) == ["combined_forces"]
    assert failed(member("TR 100x50x2.65", length="1 m", Mx="3.5 kN*m", Vy="50 kN")) == ["bending_with_shear"]


def test_combinations_share_their_resistances_and_each_counts():
    sets = [{"Nc": "10 kN", "Mx": "1 kN*m"}, {"name": "vento", "Nt": "5 kN", "Mx": "-30 kN*m"}]
    item = member(PURLIN, combinations=sets)
    assert not item.ok
    assert "vento" in item.governing
    assert [s.name for s in item.steps].count("M_x_Rd") == 1


@pytest.mark.parametrize(
    ("profile", "keys", "check"),
    [
        ("U 200x50x2", {"Nc": "1 kN", "length": "1 m"}, "web_proportion"),
        ("TR 300x100x1.2", {"Mx": "1 kN*m"}, "web_proportion"),
        ("Ue 150x100x20x1.2", {"Mx": "1 kN*m"}, "flange_proportion"),
        ("TR 90x30x1.2", {"Nc": "1 kN"}, "slenderness"),
        ("TR 90x30x1.2", {"Nt": "1 kN", "grade": {"fy": "400 MPa", "fu": "410 MPa"}}, "ductility"),
    ],
)
def test_limits_of_validity_fail(profile, keys, check):
    assert failed(member(profile, **keys)) == [check]


@pytest.mark.parametrize(
    ("profile", "keys", "words"),
    [
        ("W 200 x 15", {}, "not a known designation"),
        ("2Ue 200x75x25x2", {}, "not a known designation"),
        ("U 200x75x25x2", {}, "not a known designation"),
        ("TR 20x10x3", {}, "cannot be folded"),
        ("Ue 50x50x25x2", {}, "cannot be folded"),
        ("TR 100x50x0", {}, "cannot be folded"),
        ("Ue 150x40x35x1.2", {}, "9.2.3"),
        ("U 100x50x2", {"Mdist": "1 kN*m"}, "distortion"),
        ("U 100x50x2", {"M_ser": "1 kN*m"}, "deflection"),
        ("U 100x50x2", {"Ct": "1.2"}, "cannot exceed"),
        ("U 100x50x2", {"Nt": "1 kN", "An": "9 cm^2"}, "gross area"),
        ("U 100x50x2", {"Nt": "1 kN", "holes": {"count": "12", "bolt": "20 mm"}}, "gross area"),
        ("U 100x50x2", {"An": "1 cm^2", "holes": {"count": "1", "bolt": "10 mm"}}, "holes"),
    ],
)
def test_refusals(profile, keys, words):
    assert words in refusal(member, profile, Mx="1 kN*m", **keys)


@pytest.mark.parametrize("profile", SHAPES)
def test_every_shape_under_every_force_in_english(profile):
    forces = {"Nc": "2 kN", "Nt": "2 kN", "Mx": "0.2 kN*m", "My": "0.01 kN*m", "Vx": "1 kN", "Vy": "1 kN"}
    keys = {"id": "A", "type": "cold_formed.member", "profile": profile, "grade": "A572-50", "length": "2 m"}
    item = run_text(project_text(keys | forces), language="en")["A"]
    assert item.ok
    assert result(item, "Aef", "cm^2") < result(item, "A", "cm^2")
    assert result(item, "Wef_y", "cm^3") < result(item, "Wy", "cm^3")


sizes = st.tuples(st.integers(30, 400), st.integers(20, 200), st.integers(5, 45), st.sampled_from([0.5, 1.2, 3, 6.4]))
patterns = st.sampled_from(
    ["TR {0}x{1}x{3}", "U {0}x{1}x{3}", "Ue {}x{}x{}x{}", "2Ue {}x{}x{}x{} box", "2Ue {}x{}x{}x{} I"]
)


@given(patterns, sizes, st.sampled_from(["Nc", "Mx", "My"]), st.floats(0.05, 20), st.integers(180, 600))
def test_no_profile_resists_more_than_its_gross_section_or_gains_by_length(pattern, size, force, length, fy):
    unit, gross = ("N", "A") if force == "Nc" else ("N*mm", f"W{force[1]}")
    keys = {force: f"1000 {unit}", "grade": {"fy": f"{fy} MPa", "fu": "700 MPa"}}
    try:
        short, long = (member(pattern.format(*size), length=f"{n * length:.2f} m", **keys) for n in (1, 2))
    except ProjectError as error:
        assert "cannot be folded" in str(error) or "9.2.3" in str(error)
        return
    plain = result(short, gross, "mm^2" if force == "Nc" else "mm^3") * fy / (1.2 if force == "Nc" else 1.1)
    assert 0 < result(long, f"{force}Rd", unit) <= 1.01 * result(short, f"{force}Rd", unit) <= 1.0101 * plain


def test_a_zero_compression_does_not_make_a_beam_a_column():
    assert member("U 100x40x2", length="6 m", Lb="1 m", Nc="0 kN", Mx="1 kN*m").ok
    assert failed(member("U 100x40x2", length="6 m", Lb="1 m", Nc="0.01 kN", Mx="1 kN*m")) == ["slenderness"]


def test_a_given_cb_is_capped_too():
    plain, steep = (result(member("U 100x40x2", Mx="1 kN*m", Cb=Cb), "Me", "kN*m") for Cb in (1, 4))
    assert steep == approx(3 * plain)


@pytest.mark.parametrize(
    ("size", "Mdist", "MRd"), [("200 x 75 x 20 x 2", 18.998, 12.089), ("300 x 85 x 25 x 2.65", 49.883, 30.628)]
)
def test_distortion_of_purlins_against_a_second_finite_strip_program(size, Mdist, MRd):
    item = run_item("cold_formed.member", profile=f"Ue {size}", grade="ZAR345", length="2 m", Mx="1 kN*m")
    assert [result(item, name, "kN*m") for name in ("Mdist", "MxRd_dist")] == pytest.approx([Mdist, MRd], rel=0.005)
