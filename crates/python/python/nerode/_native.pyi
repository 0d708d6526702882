from collections.abc import Sequence
from typing import Literal, final

from typing_extensions import TypeAlias

from ._diff import Found, Group
from ._errors import Remark
from ._limits import Limits
from ._reading import Reading

__all__ = [
    "VERSION",
    "Language",
    "compare",
    "compare_matches",
    "diff",
    "explain",
    "grade",
    "run_command",
]

_Lengths: TypeAlias = tuple[int, int] | None
_Relation: TypeAlias = Literal["equal", "subset", "superset", "overlap", "disjoint"]
_Verdict: TypeAlias = Literal["correct", "wrong", "invalid", "blank", "limit"]

VERSION: str

@final
class Language:
    @staticmethod
    def from_pattern(
        name: str, text: str, reading: Reading, limits: Limits
    ) -> tuple[Language, list[Remark]]: ...
    @staticmethod
    def from_file(
        name: str, bytes: bytes, encoding: str | None, reading: Reading, limits: Limits
    ) -> tuple[Language, list[Remark]]: ...
    def doubts_alone(self) -> list[Remark]: ...
    def is_automaton(self) -> bool: ...
    def accepts(self, text: str, limits: Limits) -> bool: ...
    def is_empty(self, limits: Limits) -> bool: ...
    def shortest(self, limits: Limits) -> str | None: ...
    def equals(self, other: Language, limits: Limits) -> bool: ...
    def is_subset_of(self, other: Language, limits: Limits) -> bool: ...
    def overlaps(self, other: Language, limits: Limits) -> bool: ...
    def combine(self, operation: str, other: Language, limits: Limits) -> Language: ...
    def strings(self, count: int, lengths: _Lengths, limits: Limits) -> list[str]: ...
    def sample(self, count: int, lengths: _Lengths, seed: int, limits: Limits) -> list[str]: ...
    def count(self, length: int, limits: Limits) -> bytes: ...
    def pattern(self, syntax: str, limits: Limits) -> str: ...
    def export(self, stage: str, format: str, limits: Limits) -> str: ...

def compare(
    left: Language, right: Language, limits: Limits
) -> tuple[tuple[_Relation, str | None, str | None, str | None], list[Remark]]: ...
def compare_matches(
    left: Language, right: Language, limits: Limits
) -> tuple[str, list[float] | None, list[float] | None] | None: ...
def diff(
    old: Language,
    new: Language,
    rows: list[str] | None,
    groups: list[tuple[Group, Group]] | None,
    texts: Language | None,
    limits: Limits,
) -> list[tuple[str, tuple[str, Found, Found, Group | None, bool] | None, str | None]]: ...
def explain(left: Language, right: Language | None, limits: Limits) -> tuple[str, list[Remark]]: ...
def grade(
    reference: Language,
    rules: tuple[bool, str | None, int | None],
    name: str,
    answer: bytes,
    limits: Limits,
) -> tuple[_Verdict, float | None, str, str | None, str | None]: ...
def run_command(line: Sequence[str]) -> int: ...
