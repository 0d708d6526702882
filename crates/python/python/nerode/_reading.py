"""From what a caller has, a string, a compiled pattern or a file, to the library's language."""

from __future__ import annotations

import os
import re
from typing import Any, NamedTuple, Union

from . import _native
from ._errors import PatternError, Remark, warn
from ._limits import current

Path = Union[str, "os.PathLike[str]"]

_FLAGS = {
    re.ASCII: "a",
    re.IGNORECASE: "i",
    re.LOCALE: "L",
    re.MULTILINE: "m",
    re.DOTALL: "s",
    re.VERBOSE: "x",
}

# Just past the largest file that the library takes, so that it can say so without all being read.
_MOST_BYTES_READ = (32 << 20) + 1


class Reading(NamedTuple):
    syntax: str
    alphabet: str | None = None
    search: bool = False
    literal: bool = False
    labels: str = "strings"

    def checked(self) -> Reading:
        if not isinstance(self.alphabet, (str, type(None))):
            kind = type(self.alphabet).__name__
            raise TypeError(f'an alphabet is a str of its letters, such as "01", not {kind}')
        return self


def from_pattern(name: str, pattern: str | re.Pattern[Any], reading: Reading) -> _native.Language:
    """Errors and warnings call the pattern `name`."""
    text, flags, reading = pattern, "", reading.checked()
    if isinstance(text, re.Pattern):
        letters = "".join(letter for flag, letter in _FLAGS.items() if text.flags & flag)
        text, flags = text.pattern, f"(?{letters})" if letters else ""
        reading = reading._replace(syntax="python", literal=False)
        if isinstance(text, bytes):
            # Only a literal can say that a pattern is of bytes. Places are then within this one.
            text, flags, reading = repr(flags.encode() + text), "", reading._replace(literal=True)
    if not isinstance(text, str):
        raise TypeError(f"a pattern is a str or a compiled pattern, not {type(text).__name__}")

    def without_flags(remark: Remark) -> Remark:
        message, help, name, line, column = remark
        shifted = max(column - len(flags), 1) if column and line == 1 else column
        return message, help, name, line, shifted

    try:
        language, doubts = _native.Language.from_pattern(name, flags + text, reading, current())
    except PatternError as error:
        remark = without_flags(error._remark)
        raise PatternError(*remark, _index(text, *remark[3:])) from None
    except UnicodeEncodeError as error:
        if error.object != flags + text:
            raise
        at = error.start - len(flags)
        line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
        raise PatternError("a surrogate is no character", None, name, line, column, at) from None
    warn(map(without_flags, doubts))
    return language


def from_file(name: str, data: bytes, encoding: str | None, reading: Reading) -> _native.Language:
    language, doubts = _native.Language.from_file(
        name, data, encoding, reading.checked(), current()
    )
    warn(doubts)
    return language


def load(path: Path) -> tuple[str, bytes]:
    """A file's name for messages, and its bytes."""
    with open(path, "rb") as file:
        return os.fsencode(path).decode(errors="replace"), file.read(_MOST_BYTES_READ)


def encoded(text: str) -> bytes:
    """Text as the bytes of a file. The mark overrules what an XML declaration in it may say."""
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    return text.encode("utf-8-sig", "surrogatepass")


def _index(text: str, line: int | None, column: int | None) -> int | None:
    if line is None or column is None:
        return None
    return sum(len(above) + 1 for above in text.split("\n")[: line - 1]) + column - 1
