"""The class of duration of a combination of `Effects`, for timber members and joints."""

from collections.abc import Mapping

from ...actions.combinations import Combination
from ...actions.effects import Given
from ...standards.nbr7190.strengths import PERMANENT, combined_duration
from ...standards.nbr8681.forming import Action


def duration_under(actions: Mapping[str, Action], combination: Combination, stated: str) -> str:
    """`stated` is the item's own class. Loads that name no action, when the others are absent, are permanent."""
    if isinstance(combination, Given):
        return combination.duration or stated
    if actions and not combination.factors:
        return PERMANENT
    acting = [actions[name] for name in combination.factors if name in actions]
    return combined_duration(acting, actions.get(combination.leading), stated)
