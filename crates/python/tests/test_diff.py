import re

import nerode
import pytest
from nerode import Difference


def test_each_text_is_one_that_re_confirms():
    old, new = re.compile("(?P<x>k+)k*", re.IGNORECASE), re.compile("(?P<x>k+?)k*", re.IGNORECASE)
    found = nerode.diff(old, new)
    assert (found.same, bool(found), list(found.differences)) == (
        False,
        False,
        ["whole_groups", "groups"],
    )
    for it in found.differences.values():
        assert (it.left, it.right) == tuple(p.fullmatch(it.text).span(it.group) for p in (old, new))


def test_the_rows_have_their_own_types():
    found = nerode.diff("a", "a|b").differences
    assert found["search"] == Difference("b", False, True)
    assert found["first"] == Difference("b", None, (0, 1))
    assert found["all"] == Difference("b", [], [(0, 1)])


def test_keywords_narrow_the_question():
    assert nerode.diff("a|ab", "ab|a", use=["whole", "search"])
    assert nerode.diff("(a)(?P<x>b)", "a(b)", groups={"x": 1})
    assert nerode.diff(r"\d", "[0-9]", texts="[ -~]*")
    assert not nerode.diff(r"\d", r"\d", right_syntax="js", use="whole")
    for keywords in [{"use": "some"}, {"use": []}, {"groups": {2: 1}}, {"syntax": "theory"}]:
        with pytest.raises(ValueError):
            nerode.diff("(a)", "(a)", **keywords)


def test_an_unknown_row_is_neither_same_nor_different():
    hard = "[ab]*(?:a[ab]{30}a|b[ab]{30}b)[ab]*|[ab]{0,62}"
    with nerode.limits(max_memory=8_000_000):
        found = nerode.diff(hard, "[ab]*", use=["whole", "search"])
    assert (found.same, bool(found), list(found.unknown)) == (None, False, ["whole"])
