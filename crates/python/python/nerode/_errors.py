"""Exceptions and warnings."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable
from typing import Optional

# A message, its help, and the name, line and column of its place.
Remark = tuple[str, Optional[str], Optional[str], Optional[int], Optional[int]]


class Error(Exception):
    """The base of PatternError and LimitError."""

    __module__ = "nerode"


class PatternError(Error, ValueError):
    """A pattern or a file cannot be read.

    `name` is the file's, or says which pattern. `line` and `column` count from 1. `position` is the
    index into a pattern, as `re.error.pos` is. What is not known is None.
    """

    __module__ = "nerode"

    def __init__(
        self,
        message: str,
        help: str | None = None,
        name: str | None = None,
        line: int | None = None,
        column: int | None = None,
        position: int | None = None,
    ) -> None:
        super().__init__(message, help, name, line, column, position)
        self.message = message
        self.help = help
        self.name = name
        self.line = line
        self.column = column
        self.position = position

    @property
    def _remark(self) -> Remark:
        return self.message, self.help, self.name, self.line, self.column

    def __str__(self) -> str:
        return _one_line(self._remark)


class LimitError(Error):
    """The work needed more "time" or "memory" than it had. That says nothing about the answer."""

    __module__ = "nerode"

    def __init__(self, stage: str, resource: str) -> None:
        super().__init__(stage, resource)
        self.stage = stage
        self.resource = resource

    def __str__(self) -> str:
        return f"{self.stage} reached the {self.resource} limit; raise it with nerode.limits()"


class PatternWarning(UserWarning):
    """Something may not have been meant as it was read. It changes no result."""

    __module__ = "nerode"


def warn(remarks: Iterable[Remark]) -> None:
    """Warns of each, at the line outside this package that led here."""
    for remark in remarks:
        frame, level = inspect.currentframe(), 1
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(_one_line(remark), PatternWarning, stacklevel=level)


def _one_line(remark: Remark) -> str:
    message, help, *place = remark
    where = ":".join(str(part) for part in place if part is not None)
    return (f"{where}: " if where else "") + message + (f"; {help}" if help else "")
