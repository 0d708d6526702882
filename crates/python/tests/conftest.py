"""The tests run on the installed package, and take only fixtures and docs from the checkout."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error")


@pytest.fixture
def root(monkeypatch):
    monkeypatch.chdir(ROOT)
    return ROOT


@pytest.fixture
def program():
    """The command that the wheel installs."""
    return Path(sys.executable).with_name("nerode")


@pytest.fixture
def command(program):
    def run(*args, **options):
        return subprocess.run(
            [program, *args], capture_output=True, encoding="utf-8", check=False, **options
        )

    return run


@pytest.fixture
def hard_pair():
    """No method settles this in time. The two are equal, so no lucky witness ends the search."""
    left = "[ab]*(a[ab]{30}a|b[ab]{30}b)[ab]*"
    return left, f"{left}|[ab]*a[ab]{{61}}b[ab]*"
