"""The limits on time and memory."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class Limits(NamedTuple):
    timeout: float | None = None
    max_memory: int = 2 << 30


_DEFAULT = Limits()
_current = ContextVar("nerode.limits", default=_DEFAULT)
current = _current.get


@contextmanager
def limits(*, timeout: float | None = None, max_memory: int | None = None) -> Iterator[None]:
    """Gives each operation in the block `timeout` seconds and `max_memory` bytes.

    What is left out stays as it was: at first, no timeout and 2 GiB. A new thread starts anew.
    """
    for name, value in [("timeout", timeout), ("max_memory", max_memory)]:
        if value is not None and not value > 0:
            raise ValueError(f"{name} must be above 0")
    memory = int(min(max_memory or current().max_memory, sys.maxsize))
    token = _current.set(Limits(timeout or current().timeout, memory))
    try:
        yield
    finally:
        _current.reset(token)
