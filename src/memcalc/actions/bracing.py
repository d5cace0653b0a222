"""The reactions of a plane frame, together with those of the bracing that stands square to it on the same supports."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from .effects import Reaction, SupportEffects


@dataclass(frozen=True, eq=False)
class BracedSupport(SupportEffects):
    """A support whose column also belongs to some `bracings`. Its reactions hold only those that were `added`."""

    bracings: Sequence[str] = ()
    added: Sequence[str] = ()


def bracings_left_out(supports: Sequence[SupportEffects]) -> list[str]:
    """The ids of the bracings that stand on some of these supports, and whose reactions none of them holds."""
    shared = [support for support in supports if isinstance(support, BracedSupport)]
    added = {name for support in shared for name in support.added}
    return list(dict.fromkeys(name for support in shared for name in support.bracings if name not in added))


def actions_on(support: SupportEffects) -> dict[str, Reaction]:
    """The reaction under each action alone, by the action's name."""
    alone = [each for each in support.reactions if each.combination.kind == "characteristic"]
    return {name: each for each in alone for name in each.combination.factors}


def braced(
    supports: Sequence[SupportEffects], bracing: Sequence[SupportEffects], source: str, actions: Collection[str]
) -> Iterator[SupportEffects]:
    """Each support under each of the bracing's, whose x runs along y. Of the bracing, only `actions` count.

    A combination with none of them is left out, since the support alone has it.
    """
    import numpy as np

    for other in bracing:
        turned = {}
        for name, reaction in actions_on(other).items():
            Fx, Fy, Fz, Mx, My, Mz = reaction.values
            turned[name] = np.array([-Fy, Fx, Fz, -My, Mx, Mz]) * (name in actions)
        for support in supports:
            reactions = [
                replace(each, values=each.values + sum(each.combination.factors.get(n, 0) * turned[n] for n in turned))
                for each in support.reactions
                if each.combination.kind == "characteristic" or not set(actions).isdisjoint(each.combination.factors)
            ]
            found = replace(support, name=f"{support.name} + {source}.{other.name}", reactions=reactions)
            yield replace(found, added=[*found.added, source]) if isinstance(found, BracedSupport) else found
