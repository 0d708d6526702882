"""Pickles that a release wrote must keep loading. Never rewrite them."""

import pickle
import re

import nerode
import pytest
from nerode import Language


@pytest.fixture
def load(root):
    folder = root / "fixtures/released/a6ec0b3/pickles"
    return lambda name: pickle.loads((folder / f"{name}.pickle").read_bytes())


def test_languages_keep_how_they_were_read(load):
    pattern, compiled, search, drawn, made = load("languages")
    assert pattern == Language("[01]*01")
    assert ~pattern == Language("[01]*(00|1?0|11)|1?")
    assert compiled == Language(re.compile("é+", re.IGNORECASE))
    assert search == Language("(?s).*[aA]")
    assert drawn == pattern
    assert ~drawn == ~pattern
    assert made == ~pattern
    assert repr(drawn) == "<Language from 'fixtures/ends-in-01.jff'>"


def test_results_keep_their_fields(load):
    assert load("results") == [
        nerode.Comparison("subset", None, "", "a"),
        nerode.MatchComparison(False, "ab", (0, 1), (0, 2)),
        nerode.Grade(
            "wrong", 0.0, "It rejects the empty string, which it should accept.", None, ""
        ),
    ]


def test_errors_keep_their_place(load):
    pattern, limit = load("errors")
    assert (type(pattern), pattern.name, pattern.position) == (nerode.PatternError, "pattern", 1)
    assert (type(limit), limit.resource) == (nerode.LimitError, "memory")
