"""Runs patterns in Python's re, RE2, PCRE2, flex or grep. src/engine.rs has the protocol."""

import ctypes
import ctypes.util
import os
import re
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

Request = tuple[str, list[str]]
# The span of a match and of each group. One that starts below 0 is no span.
Match = list[tuple[int, int]]


def result(whole: Match, matches: Iterable[Match]) -> str:
    def spans(match: Match) -> str:
        return ",".join(f"{start}-{end}" if start >= 0 else "" for start, end in match)

    return f"{spans(whole)}:{';'.join(map(spans, matches))}"


def spans_of(found: Any) -> Match:
    return [found.span(group) for group in range(found.re.groups + 1)] if found else []


def with_python(pattern: str, texts: list[str], over_bytes: bool) -> str:
    def as_given(text: str) -> Any:
        return text.encode() if over_bytes else text

    try:
        compiled = re.compile(as_given(pattern))
    except (re.error, OverflowError, ValueError):
        return "error"

    def run(text: Any) -> str:
        ends = range(len(text) + 1)
        # The -1 of a group without a span finds the last entry.
        places = [at if over_bytes else len(text[:at].encode()) for at in ends] + [-1]

        def in_bytes(found: re.Match[str] | None) -> Match:
            return [(places[start], places[end]) for start, end in spans_of(found)]

        try:
            return result(
                in_bytes(compiled.fullmatch(text)), map(in_bytes, compiled.finditer(text))
            )
        except SystemError:
            return "?"

    return " ".join(run(as_given(text)) for text in texts)


def with_re2(pattern: str, texts: list[str], _over_bytes: bool) -> str:
    import re2  # type: ignore[import-untyped]

    options = re2.Options()
    options.log_errors = False
    try:
        compiled = re2.compile(pattern.encode(), options)
    except re2.error:
        return "error"

    def search(text: bytes) -> Iterator[Match]:
        """RE2 finds one match at a time. This goes on as its GlobalReplace does, and Go."""
        at, last_end = 0, -1
        while at <= len(text) and (match := spans_of(compiled.search(text, at))):
            start, end = match[0]
            if end != last_end:
                yield match
            at, last_end = end + (start == end), end

    def run(text: bytes) -> str:
        return result(spans_of(compiled.fullmatch(text)), search(text))

    return " ".join(run(text.encode()) for text in texts)


def pcre2() -> Callable[[str, list[str], bool], str]:
    utf, anchored, to_the_end, not_empty_at_start = 0x00080000, 0x80000000, 0x20000000, 0x8
    # Its optimizations should change no result, and in some versions do.
    unoptimized = 0x00004000 | 0x00010000
    library = ctypes.CDLL(ctypes.util.find_library("pcre2-8"))
    pointer, size, number = ctypes.c_void_p, ctypes.c_ssize_t, ctypes.c_uint32

    def function(name: str, returns: Any, *takes: Any) -> Any:
        return ctypes.CFUNCTYPE(returns, *takes)((f"pcre2_{name}_8", library))

    compile_ = function(
        "compile", pointer, ctypes.c_char_p, size, number, pointer, pointer, pointer
    )
    match = function(
        "match", ctypes.c_int, pointer, ctypes.c_char_p, size, size, number, pointer, pointer
    )
    data = function("match_data_create", pointer, number, pointer)(1000, None)
    offsets = function("get_ovector_pointer", ctypes.POINTER(size), pointer)(data)

    def find(code: int, text: bytes, at: int, options: int) -> Match:
        count = match(code, text, len(text), at, options, data, None)
        if count < -1:
            raise TimeoutError
        return [(offsets[2 * group], offsets[2 * group + 1]) for group in range(count)]

    def search(code: int, text: bytes) -> Iterator[Match]:
        """PCRE2 finds one match at a time. This goes on as its pcre2_substitute does."""
        at, options = 0, 0
        while found := find(code, text, at, options):
            yield found
            start, at = found[0]
            options = not_empty_at_start if start == at else 0

    def run(code: int, text: bytes) -> str:
        try:
            return result(find(code, text, 0, anchored | to_the_end), search(code, text))
        except TimeoutError:
            return "?"

    def with_pcre2(pattern: str, texts: list[str], over_bytes: bool) -> str:
        source, unused = pattern.encode(), ctypes.byref(size())
        options = unoptimized if over_bytes else utf | unoptimized
        code = compile_(source, len(source), options, unused, unused, None)
        return " ".join(run(code, text.encode()) for text in texts) if code else "error"

    return with_pcre2


def with_grep(option: str, pattern: str, texts: list[str]) -> str:
    """Each text is a line. As the longest match wins, one of all the line is also the first."""
    lines = [b"" if "\n" in text else text.encode() for text in texts]

    def grep(*options: str) -> list[list[bytes]]:
        ran = subprocess.run(
            ["grep", option, "--text", "--line-number", *options, "--regexp", pattern],
            input=b"".join(line + b"\n" for line in lines),
            env={**os.environ, "LC_ALL": "C.UTF-8"},
            capture_output=True,
            timeout=2,
            check=False,
        )
        if ran.returncode not in (0, 1):
            raise ValueError if ran.returncode == 2 else TimeoutError
        return [row.split(b":", 2) for row in ran.stdout.split(b"\n")[:-1]]

    try:
        # An empty match is not printed.
        first = {int(row[0]): (0, 0) for row in grep()}
        for number, offset, found in reversed(grep("--only-matching", "--byte-offset")):
            start = int(offset) - sum(len(line) + 1 for line in lines[: int(number) - 1])
            first[int(number)] = (start, start + len(found))
    except ValueError:
        return "error"
    except (TimeoutError, subprocess.TimeoutExpired):
        return " ".join("?" for _ in texts)

    def outcome(number: int, text: str) -> str:
        match = [first[number]] if number in first else []
        whole = match if match == [(0, len(text.encode()))] else []
        return "?" if "\n" in text else result(whole, [match])

    return " ".join(outcome(number, text) for number, text in enumerate(texts, 1))


def flex_takes(pattern: str) -> bool:
    """White space would end the pattern early, and what follows would be part of the action."""
    source = f"%x S\n%%\n<S>{pattern} ACTION;\n".encode()
    if "\n" in pattern and "(?x" not in pattern:
        return False
    command = ["flex", "-8", "-t", "-Ca"]
    ran = subprocess.run(command, input=source, capture_output=True, check=False)
    return ran.returncode == 0 and b"\nACTION;\n" in ran.stdout


def with_flex(requests: list[Request]) -> list[str]:
    """One scanner has a start condition for each pattern."""
    taken = [index for index, (pattern, _) in enumerate(requests) if flex_takes(pattern)]
    states = "".join(f"%x S{index}\n" for index in taken)
    rules = "".join(
        f"<S{index}>{requests[index][0]} {{ note(yyleng); REJECT; }}\n" for index in taken
    )
    template = Path(__file__).with_name("scanner.l").read_text()
    source = template.replace("/* states */\n", states).replace(" /* rules */\n", rules)
    lines = [
        f"{state} {text.encode().hex()}.\n"
        for state, index in enumerate(taken, 1)
        for text in requests[index][1]
    ]
    with tempfile.TemporaryDirectory() as folder:
        command = ["flex", "-8", "-w", "-Ca"]
        subprocess.run(command, input=source.encode(), cwd=folder, check=True)
        subprocess.run(["cc", "-w", "lex.yy.c"], cwd=folder, check=True)
        printed = subprocess.check_output(["./a.out"], input="".join(lines), text=True, cwd=folder)
    results = iter(printed.split())

    def outcome(text: str) -> str:
        found = next(results)
        # With REJECT, which this scanner needs, flex miscounts a NUL.
        return "?" if "\0" in text else found

    return [
        " ".join(map(outcome, texts)) if index in taken else "error"
        for index, (_, texts) in enumerate(requests)
    ]


def main() -> None:
    warnings.simplefilter("ignore")
    fields = [line.rstrip("\n").split(" ") for line in sys.stdin]
    decoded = [[bytes.fromhex(field).decode() for field in line[1:]] for line in fields]
    requests = [(line[0], line[1:]) for line in decoded]
    engine = sys.argv[1]
    if engine == "lex":
        batches = (requests[start : start + 100] for start in range(0, len(requests), 100))
        replies = [reply for batch in batches for reply in with_flex(batch)]
    elif engine in ("ere", "bre"):
        replies = [with_grep("-E" if engine == "ere" else "-G", *request) for request in requests]
    else:
        run = pcre2() if engine == "pcre" else {"python": with_python, "re2": with_re2}[engine]
        replies = [run(*request, line[0] == "b") for request, line in zip(requests, fields)]
    for reply in replies:
        print(reply)


main()
