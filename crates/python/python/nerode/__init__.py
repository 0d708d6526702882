"""Whether two regular expressions describe the same language, and a shortest string that shows it.

>>> import nerode
>>> nerode.compare("[0-9]{2,3}", "[0-9][0-9]+")
Comparison(relation='subset', only_left=None, only_right='0000', both='00')
>>> nerode.Language("(ab)*a") == nerode.Language("a(ba)*")
True
"""

from ._compare import Comparison, MatchComparison, compare, compare_matches, explain
from ._diff import Diff, Difference, diff
from ._errors import Error, LimitError, PatternError, PatternWarning
from ._grade import Grade, grade
from ._language import Language
from ._limits import limits
from ._native import VERSION

__version__ = VERSION
del VERSION

__all__ = [
    "Comparison",
    "Diff",
    "Difference",
    "Error",
    "Grade",
    "Language",
    "LimitError",
    "MatchComparison",
    "PatternError",
    "PatternWarning",
    "compare",
    "compare_matches",
    "diff",
    "explain",
    "grade",
    "limits",
]
