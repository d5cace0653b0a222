"""Mends a cache of WeasyPrint's HTML parser, which files each pattern under the wrong key and so never finds one."""

import re

from tinyhtml5 import inputstream

_Run = tuple[frozenset[str] | tuple[str, ...], bool]


class _Patterns(dict[_Run, re.Pattern[str]]):
    def __missing__(self, run: _Run) -> re.Pattern[str]:
        """The pattern of a run of any characters but those given, or of only those."""
        characters, only_those = run
        return self.setdefault(run, re.compile(f"[{'' if only_those else '^'}{re.escape(''.join(characters))}]+"))


_CACHE = "characters_until_regex"
SHORTCUTS = [(inputstream, _CACHE, _Patterns())] if hasattr(inputstream, _CACHE) else []
