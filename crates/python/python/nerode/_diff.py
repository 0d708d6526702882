"""Whether one pattern can take the place of another in a program."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Union

from . import _native
from ._compare import Operand, span
from ._language import operand
from ._limits import current
from ._reading import Reading

Group = Union[int, str]
Span = tuple[float, float]
Found = Union[bool, Span, list[Span], None]


@dataclass(frozen=True)
class Difference:
    """A text, and what the old pattern (`left`) and the new one (`right`) give on it.

    That is a bool in the rows "whole" and "search", and a list of spans in "all". In the others it is a
    span or None: that of the first match, or that of `group`.
    """

    text: str
    left: Found
    right: Found
    group: Group | None = None
    shortest: bool = True


@dataclass(frozen=True)
class Diff:
    """The rows that differ, and those that are unknown, with the reason. All others are the same.

    It is true only if every row is proved the same.
    """

    differences: dict[str, Difference]
    unknown: dict[str, str]

    @property
    def same(self) -> bool | None:
        """None if no row differs and one is unknown."""
        return None if self.unknown and not self.differences else not self.differences

    def __bool__(self) -> bool:
        return self.same is True


def diff(
    old: Operand,
    new: Operand,
    *,
    use: str | Iterable[str] | None = None,
    groups: Mapping[Group, Group] | None = None,
    texts: Operand | None = None,
    syntax: str = "python",
    left_syntax: str | None = None,
    right_syntax: str | None = None,
    alphabet: str | None = None,
    literal: bool = False,
) -> Diff:
    """Whether `new` has the same matches and groups as `old`, in every text.

    `use` names the rows to compare: whole, whole_groups, search, first, all and groups. `groups` pairs
    groups of `old` with groups of `new`, and leaves the others out. `texts` must match a text whole
    for it to count.
    """
    rows = [use] if isinstance(use, str) else None if use is None else list(use)
    if rows == []:
        raise ValueError("use names no row")
    findings = _native.diff(
        operand("old", old, Reading(left_syntax or syntax, alphabet, literal=literal)),
        operand("new", new, Reading(right_syntax or syntax, alphabet, literal=literal)),
        rows,
        None if groups is None else list(groups.items()),
        None if texts is None else operand("texts", texts, Reading(left_syntax or syntax)),
        current(),
    )
    differences = {
        row: Difference(it[0], _found(it[1]), _found(it[2]), it[3], it[4])
        for row, it, _ in findings
        if it is not None
    }
    return Diff(differences, {row: why for row, _, why in findings if why is not None})


def _found(found: Found) -> Found:
    if isinstance(found, list):
        return [span(it) for it in found]
    return span(found) if isinstance(found, tuple) else found
