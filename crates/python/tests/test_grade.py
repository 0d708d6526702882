import nerode
import pytest

COURSE = {"syntax": "theory", "alphabet": "01"}


@pytest.mark.parametrize(
    ("answer", "verdict", "share"),
    [
        ("(0*1*)*", "correct", 1),
        ("(0+1)(0+1)*", "wrong", pytest.approx(2 / 3)),
        ("(0+1", "invalid", 0),
        ("\ud800", "invalid", 0),
        (b"%PDF-1.7", "invalid", 0),
        (" ", "blank", 0),
        (None, "blank", 0),
        ("(0+1)*".encode("utf-16"), "correct", 1),
    ],
)
def test_no_answer_is_an_exception(answer, verdict, share):
    grade = nerode.grade("(0+1)*", answer, partial=True, **COURSE)
    assert (grade.verdict, grade.share, bool(grade)) == (verdict, share, verdict == "correct")
    assert grade.feedback.endswith(".")
    assert "--" not in grade.feedback


def test_a_file_is_held_to_its_form(root):
    path = root / "fixtures/ends-in-01.jff"
    assert nerode.grade("(0+1)*01", path, **COURSE)
    assert "not a DFA" in nerode.grade("(0+1)*01", path, require="dfa", **COURSE).feedback
    assert not nerode.grade("(0+1)*01", path, max_states=2, **COURSE)


def test_an_answer_at_a_limit_is_left_unmarked(hard_pair):
    answer, reference = hard_pair
    with nerode.limits(max_memory=1 << 20):
        grade = nerode.grade(reference, answer)
    assert (grade.verdict, grade.share) == ("limit", None)


def test_a_fault_in_the_question_is_an_exception():
    with pytest.raises(nerode.PatternError, match="reference:1:1"):
        nerode.grade("(", "a")
    with pytest.raises(ValueError, match="the forms are"):
        nerode.grade("a", "a", require="nfa")
