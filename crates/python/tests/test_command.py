import subprocess
import sys

import nerode
import pytest


@pytest.mark.parametrize(
    ("args", "code"),
    [
        (["compare", "a|a", "a"], 0),
        (["compare", "a", "b"], 1),
        (["compare", "(", "b"], 2),
        (["compare", "-a", "-a"], 2),
        (["compare", "--", "-a", "-a"], 0),
        (["show", "nfa", "a{999999999}"], 3),
    ],
)
def test_exit_codes(command, args, code):
    assert command(*args).returncode == code


def test_judge_reads_standard_input(command):
    assert command("judge", input="a*\na+|e\na\nb\n").stdout == "YES\nNO\n"


def test_the_module_is_the_command_too():
    printed = subprocess.check_output([sys.executable, "-m", "nerode", "--version"], text=True)
    assert printed == f"nerode {nerode.__version__}\n"
