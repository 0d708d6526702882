"""A regular language, with the manners of a set of strings."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from itertools import count as counting
from typing import Any, Literal

from . import _native, _reading
from ._errors import LimitError, warn
from ._limits import current, limits
from ._reading import Path, Reading

Labels = Literal["strings", "lists"]
Format = Literal["svg", "tikz", "dot", "jff", "json", "table", "edges"]
Stage = Literal["tree", "nfa", "dfa", "min"]

_SECONDS_FOR_A_NOTEBOOK = 2
_STRINGS_HASHED = 8
_UNICODE = unicodedata.unidata_version.rpartition(".")[0]


class Language:
    """The strings that a pattern matches whole, or that an automaton accepts.

    It has the operators of a set, and `+` for concatenation. It is true unless it is empty.

    Args:
        pattern: A compiled one is read as `re` reads it, with its flags.
        syntax: "python", "javascript", "theory" or any other that the command has.
        alphabet: The only characters there are. The default is all of Unicode.
        search: Take the texts in which the pattern matches somewhere.
        literal: The pattern is written as in source code, such as "/a+/i".
    """

    __module__ = "nerode"
    __slots__ = ("_inner", "_pattern", "_reading", "_source")

    def __init__(
        self,
        pattern: str | re.Pattern[Any],
        *,
        syntax: str = "python",
        alphabet: str | None = None,
        search: bool = False,
        literal: bool = False,
    ) -> None:
        self._reading = Reading(syntax, alphabet, search, literal)
        self._inner = _reading.from_pattern("pattern", pattern, self._reading)
        self._pattern: str | re.Pattern[Any] | None = pattern
        self._source = repr(pattern)
        if isinstance(pattern, str):
            warn(self._inner.doubts_alone())

    @staticmethod
    def from_file(
        path: Path,
        *,
        syntax: str = "python",
        alphabet: str | None = None,
        labels: Labels = "strings",
        encoding: str | None = None,
    ) -> Language:
        """Reads a pattern, regular definitions, a grammar, or an automaton in any known form."""
        (name, data), reading = _reading.load(path), Reading(syntax, alphabet, labels=labels)
        return _of(_reading.from_file(name, data, encoding, reading), reading, f"from {name!r}")

    @staticmethod
    def from_text(
        text: str,
        *,
        syntax: str = "python",
        alphabet: str | None = None,
        labels: Labels = "strings",
    ) -> Language:
        """Reads the text of any file that `from_file` reads."""
        data, reading = _reading.encoded(text), Reading(syntax, alphabet, labels=labels)
        return _of(_reading.from_file("text", data, None, reading), reading, "from text")

    def __repr__(self) -> str:
        return f"<Language {self._source}>"

    def __reduce__(self) -> tuple[object, ...]:
        """It is pickled as its pattern, or else as its automaton, so `multiprocessing` can send it."""
        automaton = self.export("json", stage="nfa") if self._pattern is None else ""
        return _unpickled, (self._pattern, automaton, tuple(self._reading), self._source)

    def _repr_svg_(self) -> str | None:
        """A notebook shows an automaton as it was given, and else the minimal DFA, if it is small."""
        is_given = self._source.startswith("from ") and self._inner.is_automaton()
        try:
            with limits(timeout=_SECONDS_FOR_A_NOTEBOOK):
                return self.export("svg", stage="nfa" if is_given else "min")
        except (LimitError, ValueError):
            return None

    def __contains__(self, text: str) -> bool:
        return self._inner.accepts(text, current())

    def __bool__(self) -> bool:
        return not self._inner.is_empty(current())

    def __iter__(self) -> Iterator[str]:
        """All strings, in the order of `strings`. There may be no end to them."""
        done = 0
        for power in counting():
            first = self.strings(2**power)
            yield from first[done:]
            done = len(first)
            if done < 2**power:
                return

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self._inner.equals(other._inner, current())

    def __hash__(self) -> int:
        """Equal languages have the same first strings, and finding those needs no DFA."""
        return hash(tuple(self.strings(_STRINGS_HASHED)))

    def __le__(self, other: Language) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self._inner.is_subset_of(other._inner, current())

    def __lt__(self, other: Language) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self <= other and self != other

    def __ge__(self, other: Language) -> bool:
        return other <= self if isinstance(other, Language) else NotImplemented

    def __gt__(self, other: Language) -> bool:
        return other < self if isinstance(other, Language) else NotImplemented

    def __and__(self, other: Language) -> Language:
        return (
            self._combine("intersection", other) if isinstance(other, Language) else NotImplemented
        )

    def __or__(self, other: Language) -> Language:
        return self._combine("union", other) if isinstance(other, Language) else NotImplemented

    def __sub__(self, other: Language) -> Language:
        return self._combine("difference", other) if isinstance(other, Language) else NotImplemented

    def __xor__(self, other: Language) -> Language:
        return self._combine("xor", other) if isinstance(other, Language) else NotImplemented

    def __add__(self, other: Language) -> Language:
        return self._combine("concat", other) if isinstance(other, Language) else NotImplemented

    def __invert__(self) -> Language:
        """All other strings over the alphabet."""
        return self._combine("complement", self)

    def star(self) -> Language:
        """Any number of its strings in a row."""
        return self._combine("star", self)

    def reverse(self) -> Language:
        """Its strings, read backward."""
        return self._combine("reverse", self)

    def isdisjoint(self, other: Language) -> bool:
        """Whether the two have no string in common. Unlike `&`, this builds no DFA."""
        if not isinstance(other, Language):
            raise TypeError(f"expected a Language, not {type(other).__name__}")
        return not self._inner.overlaps(other._inner, current())

    def is_finite(self) -> bool:
        """Whether it has only so many strings."""
        return self._inner.is_finite(current())

    def state_count(self) -> int:
        """How many states its minimal DFA has, with the dead state if it needs one."""
        return self._inner.state_count(current())

    def shortest(self) -> str | None:
        """A shortest string, of readable characters where there is a choice. None if it is empty."""
        return self._inner.shortest(current())

    def strings(self, count: int = 20, *, length: int | range | None = None) -> list[str]:
        """The first strings, by length and then by character."""
        return self._inner.strings(_natural("count", count), _lengths(length), current())

    def count(self, length: int) -> int:
        """How many strings have this length, exactly."""
        return int.from_bytes(self._inner.count(_natural("length", length), current()), "little")

    def sample(self, count: int, *, length: int | range | None = None, seed: int = 0) -> list[str]:
        """Strings drawn at random, each as likely as any other. The same seed gives the same ones.

        Without `length`, an infinite language is drawn from its ten shortest lengths. For the syntax
        "python", characters that are newer than this Python's `re` are left out.
        """
        count = _natural("count", count)
        is_for_re = self._reading.syntax == "python" or isinstance(self._pattern, re.Pattern)
        unicode = _UNICODE if is_for_re else None
        return self._inner.sample(count, _lengths(length), seed % 2**64, unicode, current())

    def pattern(self, syntax: str | None = None) -> str:
        """A short pattern that matches these strings whole, by default in the language's own syntax."""
        return self._inner.pattern(syntax or self._reading.syntax, current())

    def export(self, format: Format, *, stage: Stage = "min") -> str:
        """A stage of the construction, as `nerode show` writes it."""
        return self._inner.export(stage, format, current())

    def _combine(self, operation: str, other: Language) -> Language:
        native = self._inner.combine(operation, other._inner, current())
        alphabet = self._reading.alphabet if self._letters == other._letters else None
        return _of(native, Reading(self._reading.syntax, alphabet), f"made by {operation}")

    @property
    def _letters(self) -> set[str] | None:
        return None if self._reading.alphabet is None else set(self._reading.alphabet)


def operand(
    name: str, given: str | re.Pattern[Any] | Language, reading: Reading
) -> _native.Language:
    """A pattern is read. A Language was read before, and must not seem to be read anew."""
    if not isinstance(given, Language):
        return _reading.from_pattern(name, given, reading)
    if reading.search and not given._reading.search:
        raise ValueError(f"the {name} Language is no search; make it with search=True")
    if reading.alphabet is not None and set(reading.alphabet) != given._letters:
        raise ValueError(f"the {name} Language has another alphabet; make it with this one")
    return given._inner


def _of(native: _native.Language, reading: Reading, source: str) -> Language:
    language = Language.__new__(Language)
    language._inner, language._reading, language._source = native, reading, source
    language._pattern = None
    return language


def _unpickled(
    pattern: str | re.Pattern[Any] | None, automaton: str, fields: tuple[Any, ...], source: str
) -> Language:
    reading = Reading(*fields)
    if pattern is None:
        native = _reading.from_file("pickle.json", automaton.encode(), None, reading)
    else:
        native = _reading.from_pattern("pattern", pattern, reading)
    language = _of(native, reading, source)
    language._pattern = pattern
    return language


def _natural(name: str, number: int) -> int:
    if number < 0:
        raise ValueError(f"{name} must not be negative")
    return number


def _lengths(length: int | range | None) -> tuple[int, int] | None:
    if length is None:
        return None
    if not isinstance(length, range):
        return _natural("length", length), length
    if length.step != 1 or not length:
        raise ValueError("a range of lengths must have the step 1, and must not be empty")
    return _natural("length", length.start), length.stop - 1
