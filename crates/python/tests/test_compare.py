import dataclasses
import itertools
import json
import pickle
import re
from itertools import product

import nerode
import pytest
from nerode import Language, PatternError, PatternWarning


@pytest.mark.filterwarnings("ignore::nerode.PatternWarning")
def test_the_fixtures_compare_as_with_the_command(root, command):
    rows = [
        it.split("\t") for it in (root / "fixtures/patterns.tsv").read_text("utf-8").splitlines()
    ]
    for (_, left_syntax, left), (_, right_syntax, right) in zip(rows, rows[1:]):
        syntaxes = ["--left-syntax", left_syntax, "--right-syntax", right_syntax]
        printed = command("compare", "--json", *syntaxes, "--", left, right).stdout
        found = nerode.compare(left, right, left_syntax=left_syntax, right_syntax=right_syntax)
        assert dataclasses.asdict(found) == json.loads(printed)


def test_the_default_syntax_is_pythons():
    assert nerode.compare(r"\d", "[0-9]").relation == "superset"
    assert nerode.compare(r"\d", "[0-9]", syntax="js")


@pytest.mark.parametrize("pattern", [r"^k.$\s^\w  # note", r"(?s)k.", "(?i)(?-i:k)é|\n", "k\n\\n"])
def test_a_compiled_pattern_accepts_what_re_does_under_all_flags(pattern):
    texts = ["".join(it) for n in range(5) for it in itertools.product("kKé\n", repeat=n)]
    for chosen in itertools.product(
        *([0, it] for it in [re.ASCII, re.IGNORECASE, re.MULTILINE, re.DOTALL, re.VERBOSE])
    ):
        compiled = re.compile(pattern, sum(chosen))
        whole, search = Language(compiled, syntax="theory"), Language(compiled, search=True)
        assert [it in whole for it in texts] == [bool(compiled.fullmatch(it)) for it in texts]
        assert [it in search for it in texts] == [bool(compiled.search(it)) for it in texts]


@pytest.mark.parametrize(
    ("pattern", "position", "line", "column"),
    [
        ("é😀(a", 2, 1, 3),
        ("a\n\nb)", 4, 3, 2),
        ("a\n\ud800", 2, 2, 1),
        (re.compile(r"(a+)\1", re.IGNORECASE | re.DOTALL), 4, 1, 5),
        (re.compile("(a+)\n \\1", re.VERBOSE), 6, 2, 2),
    ],
)
def test_an_error_has_its_place_in_the_pattern_as_given(pattern, position, line, column):
    with pytest.raises(PatternError) as caught:
        nerode.compare("a", pattern)
    # A pool of processes passes exceptions on by pickling them.
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.name, error.position, error.line, error.column) == (
        "right",
        position,
        line,
        column,
    )
    assert str(error).startswith(f"right:{line}:{column}: {error.message}")


@pytest.mark.parametrize("pattern", [b"a", None, 1])
def test_only_text_is_a_pattern(pattern):
    with pytest.raises(TypeError, match="a pattern is a str"):
        nerode.compare(pattern, "a")


def test_an_unknown_syntax_lists_the_known_ones():
    with pytest.raises(ValueError, match="no syntax `perl`; the syntaxes are judge"):
        nerode.compare("a", "a", syntax="perl")


def test_a_language_is_not_silently_taken_with_other_options():
    for options in [{"search": True}, {"alphabet": "ab"}]:
        with pytest.raises(ValueError, match="the left Language"):
            nerode.compare(Language("a"), "a", **options)
        assert nerode.compare(Language("a", **options), "a", **options)


def test_a_doubt_is_a_warning_at_the_callers_line_and_names_no_flag():
    with pytest.warns(PatternWarning, match='for union use syntax="theory"') as caught:
        assert not nerode.compare("(0+1)*", "(0*1*)*")
    assert caught[0].filename == __file__
    for call in [Language, lambda it: nerode.grade(it, "0")]:
        with pytest.warns(PatternWarning, match="for union"):
            call("(0+1)*01")


def test_first_matches_are_spans_that_re_finds():
    found = nerode.compare_matches("<.*>", "<.*?>")
    assert not found
    assert [found.left, found.right] == [
        re.search(it, found.text).span() for it in ["<.*>", "<.*?>"]
    ]
    assert nerode.compare_matches("ab|a", "ab?") == nerode.MatchComparison(True)


def test_explain_writes_the_commands_page(command):
    assert nerode.explain("a*", "a+") == command("explain", "--syntax=python", "a*", "a+").stdout


@pytest.mark.parametrize(
    "flags",
    [0, re.VERBOSE, re.VERBOSE | re.IGNORECASE, re.ASCII | re.IGNORECASE, re.MULTILINE | re.DOTALL],
)
@pytest.mark.parametrize(
    "source",
    ["k .", "(?x) k # .\n.", "(?i)(?a) k?\\w", "(?#(?u)k(?-x: )", "(?u:\\w)$\\s^k", "[ #]k#"],
)
def test_a_compiled_pattern_has_the_meaning_of_its_flags(source, flags):
    texts = ["".join(letters) for n in range(4) for letters in product("kK\u212a #\né", repeat=n)]
    compiled = re.compile(source, flags)
    language = nerode.Language(compiled)
    assert [it in language for it in texts] == [bool(compiled.fullmatch(it)) for it in texts]


def test_a_compiled_pattern_of_bytes_matches_utf_8():
    assert nerode.Language(re.compile(b"\xc3\\W|K", re.IGNORECASE)) == nerode.Language("[À-ÿkK]")
    with pytest.raises(nerode.PatternError, match="locale"):
        nerode.Language(re.compile(b"a", re.LOCALE))
