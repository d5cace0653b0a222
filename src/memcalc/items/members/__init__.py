"""What steel, cold-formed and timber members share. A type that uses it adds `WORDING` to its `shared_wording`.

Forces go from a member's `keys` to its checks in one of two ways. `given` makes a few sets of them, from typed forces,
a beam or a table; `group` searches every place of an analysis. Both ask `reading` about the `Effects` behind them.
"""

from .combinations import ForceSet, analysis_of, magnitude, undominated, work_combinations
from .deflection import Deflection
from .given.extremes import judge_tables
from .given.reactions import worst_force
from .grades import GradeKey, Grades, OwnGrade, grade_of
from .group import group_of
from .group.page import work_group
from .group.places import Checker, Once, Place
from .keys import Bar, Combination, analysis_named
from .lengths import Lengths, Trial, is_implausible, trial_of
from .measures import VISIBLE
from .product import Member
from .reading.source import HOGGING, SAGGING, Source
from .selection import Candidate, lightest
from .spans import Sag, analysed_sags, check_deflection, sags
from .steel_bar import SteelBar, amplified, amplifiers, first_order_moments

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
    "first_order_moments",
    "grade_of",
    "group_of",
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
