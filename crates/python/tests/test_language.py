import itertools
import operator
import pickle
import re

import pytest
from nerode import Language, PatternError

PATTERNS = ["", "a*", "[ab]*b", "(ab|b)+", "a?b?", "[ab]{2}", "b|ab"]
TEXTS = ["".join(it) for length in range(6) for it in itertools.product("ab", repeat=length)]


def members(language):
    return {text for text in TEXTS if text in language}


@pytest.mark.parametrize("patterns", list(itertools.product(PATTERNS, repeat=2)))
def test_the_operators_are_those_of_sets(patterns):
    x, y = (Language(it, alphabet="ab") for it in patterns)
    xs, ys = ({text for text in TEXTS if re.fullmatch(it, text)} for it in patterns)
    for name in ["eq", "ne", "le", "lt", "ge", "gt"]:
        assert getattr(operator, name)(x, y) == getattr(operator, name)(xs, ys), name
    for name in ["and_", "or_", "sub", "xor"]:
        assert members(getattr(operator, name)(x, y)) == getattr(operator, name)(xs, ys), name
    assert members(~(x | y)) == set(TEXTS) - xs - ys
    assert members(x + y) == {first + second for first in xs for second in ys} & set(TEXTS)
    assert members(x.reverse()) == {it[::-1] for it in xs}
    assert x.isdisjoint(y) == xs.isdisjoint(ys) == (not x & y)
    assert x.star() == Language(f"({patterns[0]})*")
    assert Language((x - y).pattern()) == x - y


def test_a_string_is_no_language():
    assert Language("a") != "a"
    for name in ["le", "gt", "and_", "add"]:
        with pytest.raises(TypeError):
            getattr(operator, name)(Language("a"), "a")


def test_equal_languages_are_one_key():
    languages = [Language("a+"), Language("aa*"), Language("a*") - Language(""), Language("a*")]
    assert len(set(languages)) == 2


def test_its_size():
    patterns = ["a{2}|b", "(|a?)*b", "(()*)*a", "(?!)a*"]
    assert [Language(it).is_finite() for it in patterns] == [True, False, True, True]
    assert [Language(it).state_count() for it in ["[ab]*abb", "ab"]] == [4, 4]


@pytest.mark.parametrize("pattern", [r"\d", r"\w\W", "a\U0001fae9"])
def test_re_accepts_a_sample(pattern):
    sample = Language(pattern).sample(3000)
    assert len(sample) == 3000
    assert all(re.fullmatch(pattern, it) for it in sample)


def test_strings_counts_and_samples():
    language = Language("[ab]*b")
    ordered = [it for it in TEXTS if it.endswith("b")]
    assert language.strings() == ordered[:20]
    assert list(itertools.islice(language, 31)) == ordered
    assert list(Language("a?b?")) == ["", "a", "b", "ab"]
    assert language.strings(length=range(2, 4)) == ordered[1:7]
    assert language.count(20_001) == 2**20_000
    drawn = language.sample(200, length=3, seed=1)
    assert set(drawn) == set(ordered[3:7])
    assert drawn == language.sample(200, length=3, seed=1) != language.sample(200, length=3)
    for length in [-1, range(0), range(0, 9, 2)]:
        with pytest.raises(ValueError, match="length"):
            language.strings(length=length)


@pytest.mark.parametrize("stage", ["nfa", "dfa", "min"])
@pytest.mark.parametrize("form", ["svg", "tikz", "dot", "jff", "json", "table", "edges"])
def test_each_export_is_what_show_writes(root, command, stage, form):
    path = "fixtures/ends-in-01.jff"
    for language, given in [
        (Language("(a|b)*ab"), ["(a|b)*ab"]),
        (Language.from_file(path), ["-f", path]),
    ]:
        assert (
            language.export(form, stage=stage)
            == command("show", stage, "--format", form, *given).stdout
        )


def test_a_notebook_gets_a_picture_unless_it_is_too_large(root):
    assert ">M1<" in Language("a*b")._repr_svg_()
    assert ">q1<" in Language.from_file("fixtures/ends-in-01.jff")._repr_svg_()
    assert Language("[ab]*a[ab]{12}")._repr_svg_() is None


def test_files_are_decoded_and_their_errors_placed(tmp_path):
    path = tmp_path / "answer.txt"
    path.write_bytes("a|ε".encode("gbk"))
    assert list(Language.from_file(path, syntax="dragon", encoding="gbk")) == ["", "a"]
    with pytest.raises(PatternError, match="with encoding="):
        Language.from_file(path)
    with pytest.raises(PatternError, match="the file is empty"):
        Language.from_text(" \n")
    with pytest.raises(FileNotFoundError):
        Language.from_file(tmp_path / "missing")


def test_a_pickle_keeps_the_language_and_its_alphabet(root):
    drawn = Language.from_file(root / "fixtures/ends-in-01.jff", alphabet="01")
    searched = Language("a$", syntax="javascript", search=True)
    for language in [Language(re.compile("é+", re.IGNORECASE)), searched, drawn, ~drawn, ~searched]:
        back = pickle.loads(pickle.dumps(language))
        assert back == language
        assert ~back == ~language
        assert (repr(back), back.pattern()) == (repr(language), language.pattern())


def test_an_alphabet_is_a_string():
    with pytest.raises(TypeError, match="an alphabet is a str"):
        Language("a", alphabet=["a", "b"])
