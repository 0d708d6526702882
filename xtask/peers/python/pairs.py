"""Times the module beside its peers in one process: pairs.py NAME=FILE...

Each file has pairs of lines in the syntax of `re`. A library starts from the two strings, and says
whether they are equal. Times are summed over the pairs that all three answer within the limit.
"""

import signal
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import greenery  # type: ignore[import-untyped]
import interegular
import nerode

SECONDS_FOR_A_PAIR = 2


def by_greenery(left: str, right: str) -> bool:
    return bool(greenery.parse(left).equivalent(greenery.parse(right)))


def by_interegular(left: str, right: str) -> bool:
    first, second = (interegular.parse_pattern(it).to_fsm() for it in (left, right))
    return bool(first.equivalent(second))  # type: ignore[no-untyped-call]


LIBRARIES: dict[str, Callable[[str, str], bool]] = {
    "`==`": lambda left, right: nerode.Language(left) == nerode.Language(right),
    "`compare`": lambda left, right: bool(nerode.compare(left, right)),
    "greenery": by_greenery,
    "interegular": by_interegular,
}


def time_is_up(*_: object) -> None:
    raise TimeoutError


def timed(decide: Callable[[str, str], bool], left: str, right: str) -> tuple[bool, float] | None:
    signal.alarm(SECONDS_FOR_A_PAIR)
    try:
        start = time.perf_counter()
        return decide(left, right), time.perf_counter() - start
    except TimeoutError:
        return None
    finally:
        signal.alarm(0)


def row(name: str, path: str) -> list[str]:
    lines = Path(path).read_text().splitlines()
    pairs = list(zip(lines[::2], lines[1::2]))
    columns = [[timed(decide, *pair) for pair in pairs] for decide in LIBRARIES.values()]
    if None in columns[0] + columns[1]:
        sys.exit(f"error: nerode gave up on a pair of {name}")
    answered = [[it for it in results if it] for results in zip(*columns) if all(results)]
    if any(len({verdict for verdict, _ in results}) > 1 for results in answered):
        sys.exit(f"error: the libraries disagree on a pair of {name}")
    totals = [sum(seconds for _, seconds in column) for column in zip(*answered)]
    leads = [f"{peer / totals[0]:.0f}x, {peer / totals[1]:.0f}x" for peer in totals[2:]]
    return [
        name,
        f"{len(answered)} of {len(pairs)}",
        *(f"{1000 * it:.1f} ms" for it in totals),
        *leads,
    ]


def main(workloads: list[str]) -> None:
    signal.signal(signal.SIGALRM, time_is_up)
    warnings.simplefilter("ignore", nerode.PatternWarning)
    headings = ["workload", "pairs", *LIBRARIES, "lead over greenery", "over interegular"]
    print(f"| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for workload in workloads:
        print(f"| {' | '.join(row(*workload.split('=', 1)))} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
