"""One answer against the right one."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Literal

from . import _native, _reading
from ._compare import Operand
from ._errors import warn
from ._language import Labels, operand
from ._limits import current
from ._reading import Reading

Form = Literal["pattern", "automaton", "dfa", "complete-dfa", "minimal"]

# As in the command: no student's answer may hold up the others.
_SECONDS = 10


@dataclass(frozen=True)
class Grade:
    """What an answer earns. It is true if the answer is correct.

    `share` is from 0 to 1, and None for the verdict "limit", which leaves the answer to the teacher.
    `feedback` is for the student, and does not reveal the reference.
    """

    verdict: Literal["correct", "wrong", "invalid", "blank", "limit"]
    share: float | None
    feedback: str
    wrongly_accepted: str | None
    wrongly_rejected: str | None

    def __bool__(self) -> bool:
        return self.verdict == "correct"


def grade(
    reference: Operand,
    answer: str | bytes | os.PathLike[str] | None,
    *,
    syntax: str = "python",
    alphabet: str | None = None,
    labels: Labels = "strings",
    partial: bool = False,
    require: Form | None = None,
    max_states: int | None = None,
) -> Grade:
    """Grades a pattern, or the text, bytes or `pathlib.Path` of any file that a student hands in.

    The answer is read as the reference was, so a Language brings its own syntax, alphabet and labels.
    A fault in the answer is a verdict, and None is blank. A path that cannot be opened is an OSError.
    The timeout is 10 s unless one is set.

    Args:
        partial: Give a wrong language a share, by PrairieLearn's measure.
        require: The form that the answer must have.
        max_states: Ask for an automaton of at most this many states.
    """
    right = operand("reference", reference, Reading(syntax, alphabet, labels=labels))
    if isinstance(reference, str):
        warn(right.doubts_alone())
    if answer is None:
        answer = ""
    if isinstance(answer, os.PathLike):
        name, data = _reading.load(answer)
    else:
        name, data = "answer", answer if isinstance(answer, bytes) else _reading.encoded(answer)
    limits = current()._replace(timeout=current().timeout or _SECONDS)
    return Grade(*_native.grade(right, (partial, require, max_states), name, data, limits))
