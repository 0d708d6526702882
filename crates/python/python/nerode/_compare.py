"""Questions about two patterns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, Union

from . import _native
from ._errors import warn
from ._language import Language, operand
from ._limits import current
from ._reading import Reading

Operand = Union[str, re.Pattern[Any], Language]


@dataclass(frozen=True)
class Comparison:
    """How two languages relate, with a shortest string of each region, or None where it has none.

    It is true if they are equal. "subset" means that the left has only strings of the right.
    """

    relation: Literal["equal", "subset", "superset", "overlap", "disjoint"]
    only_left: str | None
    only_right: str | None
    both: str | None

    def __bool__(self) -> bool:
        return self.relation == "equal"


@dataclass(frozen=True)
class MatchComparison:
    """Whether two searches always find the same first match. It is true if they do.

    If not, `text` is a shortest text that shows it. `left` and `right` are the spans that each finds
    there, or None. An end within a character, which JavaScript and flex can have, is a fraction.
    """

    same: bool
    text: str | None = None
    left: tuple[float, float] | None = None
    right: tuple[float, float] | None = None

    def __bool__(self) -> bool:
        return self.same


def compare(
    left: Operand,
    right: Operand,
    *,
    syntax: str = "python",
    left_syntax: str | None = None,
    right_syntax: str | None = None,
    alphabet: str | None = None,
    search: bool = False,
    literal: bool = False,
) -> Comparison:
    """How two patterns or languages relate. The keywords are those of Language.

    For a yes or no alone, `==` and `<=` on a Language do less work. Groups are not compared:
    `diff` does that.
    """
    fields, doubts = _native.compare(
        operand("left", left, Reading(left_syntax or syntax, alphabet, search, literal)),
        operand("right", right, Reading(right_syntax or syntax, alphabet, search, literal)),
        current(),
    )
    warn(doubts)
    return Comparison(*fields)


def compare_matches(
    left: Operand,
    right: Operand,
    *,
    syntax: str = "python",
    left_syntax: str | None = None,
    right_syntax: str | None = None,
    alphabet: str | None = None,
    literal: bool = False,
) -> MatchComparison:
    """Whether a search finds the same first match with both, in every text.

    Later matches and groups are not compared: `diff` does that.
    """
    difference = _native.compare_matches(
        operand("left", left, Reading(left_syntax or syntax, alphabet, literal=literal)),
        operand("right", right, Reading(right_syntax or syntax, alphabet, literal=literal)),
        current(),
    )
    if difference is None:
        return MatchComparison(True)
    on_the_left, on_the_right = (span(it) if it else None for it in difference[1:])
    return MatchComparison(False, difference[0], on_the_left, on_the_right)


def explain(
    left: Operand,
    right: Operand | None = None,
    *,
    syntax: str = "python",
    alphabet: str | None = None,
) -> str:
    """One web page with every stage of the construction, and for two languages the verdict."""
    reading = Reading(syntax, alphabet)
    page, doubts = _native.explain(
        operand("left", left, reading),
        None if right is None else operand("right", right, reading),
        current(),
    )
    warn(doubts)
    return page


def span(ends: Sequence[float]) -> tuple[float, float]:
    start, end = (int(it) if it.is_integer() else it for it in ends)
    return start, end
