"""What steel, cold-formed and timber members share. A type that uses it adds `WORDING` to its `shared_wording`."""

from .combinations import ForceSet, analysis_of, magnitude, undominated, work_combinations
from .deflection import Deflection
from .durations import duration_under
from .extremes import judge_tables
from .grades import GradeKey, Grades, OwnGrade, grade_of
from .group_page import work_group
from .keys import Bar, Combination, analysis_named
from .lengths import Lengths, Trial, is_implausible, trial_of
from .measures import VISIBLE
from .places import Checker, Once, Place
from .product import Member
from .reactions import worst_force
from .second_order import amplified, amplifiers, first_order_moments
from .selection import Candidate, lightest
from .source import HOGGING, SAGGING, Source
from .spans import Sag, analysed_sags, check_deflection, sags
from .steel_bar import SteelBar

WORDING = "items.members"

__all__ = [
    "HOGGING",
    "SAGGING",
    "VISIBLE",
    "WORDING",
    "Bar",
    "Candidate",
    "Checker",
    "Combination",
    "Deflection",
    "ForceSet",
    "GradeKey",
    "Grades",
    "Lengths",
    "Member",
    "Once",
    "OwnGrade",
    "Place",
    "Sag",
    "Source",
    "SteelBar",
    "Trial",
    "amplified",
    "amplifiers",
    "analysed_sags",
    "analysis_named",
    "analysis_of",
    "check_deflection",
    "duration_under",
    "first_order_moments",
    "grade_of",
    "is_implausible",
    "judge_tables",
    "lightest",
    "magnitude",
    "sags",
    "trial_of",
    "undominated",
    "work_combinations",
    "work_group",
    "worst_force",
]
