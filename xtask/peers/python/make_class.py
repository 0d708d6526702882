"""Writes a homework, and a class's answers as Canvas packs them: make_class.py FOLDER STUDENTS.

Five questions ask for a pattern and five for a DFA, all with partial credit. Every answer is made
anew, so few files are alike. About two in five have a mistake put in.
"""

import sys
import zipfile
from pathlib import Path
from random import Random

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

PATTERNS = [
    "(0|1)*01",
    "(0|1)*101(0|1)*",
    "1*(01*01*)*",
    "(0|1)*1(0|1)(0|1)",
    "(1|01|001)*(0|00)?",
]
AUTOMATA = [
    "(0|1(01*0)*1)*",
    "(00|11|(01|10)(00|11)*(01|10))*",
    "0(0|1)*0|1(0|1)*1|0|1",
    "(0|1)*0110(0|1)*",
    "(0|1)*0(0|1)(0|1)",
]
REWRITINGS = [
    ("(0|1)*", "(0*1*)*"),
    ("(0|1)*", "(1*0)*1*"),
    ("(0|1)", "(1|0)"),
    ("1*", "(1|11)*"),
    ("0", "(0)"),
    ("1", "(1)"),
]
MISTAKES = [("0", "1"), ("1", "0"), ("*", ""), ("1", "1*"), ("0", "00")]


def replace_one(text: str, change: tuple[str, str], random: Random) -> str:
    old, new = change
    places = [at for at in range(len(text)) if text.startswith(old, at)]
    if not places:
        return text
    at = random.choice(places)
    return f"{text[:at]}({new}){text[at + len(old) :]}" if new else text[:at] + text[at + 1 :]


def pattern(reference: str, is_wrong: bool, random: Random) -> str:
    changes = random.choices(REWRITINGS, k=3) + random.choices(MISTAKES, k=is_wrong)
    for change in changes:
        reference = replace_one(reference, change, random)
    return reference


def jflap(reference: DFA, is_wrong: bool, random: Random) -> str:
    states = sorted(reference.states)
    random.shuffle(states)
    edges = [
        [number, states.index(reference.transitions[state][letter]), letter]
        for number, state in enumerate(states)
        for letter in "01"
    ]
    if is_wrong:
        random.choice(edges)[1] = random.randrange(len(states))
    lines = ["<structure><type>fa</type><automaton>"]
    for number, state in enumerate(states):
        place = f"<x>{random.randrange(800)}.0</x><y>{random.randrange(600)}.0</y>"
        marks = "<initial/>" * (state == reference.initial_state)
        marks += "<final/>" * (state in reference.final_states)
        lines.append(f'<state id="{number}" name="q{number}">{place}{marks}</state>')
    edge = "<transition><from>{}</from><to>{}</to><read>{}</read></transition>"
    return "\n".join([*lines, *(edge.format(*it) for it in edges), "</automaton></structure>"])


def main(folder: Path, students: int) -> None:
    folder.mkdir(exist_ok=True)
    questions = (
        f'[[question]]\nname = "q{number}"\nreference = "{reference}"\n'
        + ('require = "dfa"\n' if reference in AUTOMATA else "")
        for number, reference in enumerate(PATTERNS + AUTOMATA, 1)
    )
    settings = 'alphabet = "01"\npoints = 10\npartial = true\n'
    (folder / "homework.toml").write_text(settings + "".join(questions))

    random = Random(1)
    nfas = [NFA.from_regex(it, input_symbols={"0", "1"}) for it in AUTOMATA]
    dfas = [DFA.from_nfa(it).to_complete() for it in nfas]
    with zipfile.ZipFile(folder / "class.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for student in range(100_000, 100_000 + students):
            answers = [("txt", pattern(it, random.random() < 0.4, random)) for it in PATTERNS]
            answers += [("jff", jflap(it, random.random() < 0.4, random)) for it in dfas]
            for number, (ending, text) in enumerate(answers, 1):
                upload = 10 * student + number
                archive.writestr(f"student_{student}_{upload}_q{number}.{ending}", text)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
