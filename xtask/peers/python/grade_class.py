"""Grades what make_class.py wrote, with automata-lib and without feedback: grade_class.py FOLDER."""

import sys
import tomllib
import zipfile
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

LETTERS = {"0", "1"}


def from_pattern(text: str) -> DFA:
    return DFA.from_nfa(NFA.from_regex(text, input_symbols=LETTERS))


def from_jflap(text: str) -> DFA:
    root = ElementTree.fromstring(text)
    states = {it.attrib["id"]: it for it in root.iter("state")}
    edges: dict[str, dict[str, str]] = {state: {} for state in states}
    for edge in root.iter("transition"):
        edges[edge.findtext("from", "")][edge.findtext("read", "")] = edge.findtext("to", "")
    return DFA(
        states=set(states),
        input_symbols=LETTERS,
        transitions=edges,
        initial_state=next(key for key, it in states.items() if it.find("initial") is not None),
        final_states={key for key, it in states.items() if it.find("final") is not None},
    )


def share(answer: DFA, reference: DFA) -> float:
    if answer == reference:
        return 1
    if answer.isdisjoint(reference):
        return 0
    mistakes = answer ^ reference
    ratios = [
        mistakes.count_words_of_length(length) / max(reference.count_words_of_length(length), 1)
        for length in range(2 * len(reference.states) + 1)
    ]
    return 1 - min(1, sum(ratios) / len(ratios))


def main(folder: Path) -> None:
    homework = tomllib.loads((folder / "homework.toml").read_text())
    references = {
        it["name"]: from_pattern(it["reference"]).to_complete() for it in homework["question"]
    }
    rows = defaultdict(list)
    with zipfile.ZipFile(folder / "class.zip") as archive:
        for name in archive.namelist():
            _, student, _, question = Path(name).stem.split("_")
            read = from_jflap if name.endswith(".jff") else from_pattern
            earned = share(read(archive.read(name).decode()), references[question])
            rows[student].append(f"{homework['points'] * earned:.2f}")
    print("id", *references, sep=",")
    for student, points in rows.items():
        print(student, *points, sep=",")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
