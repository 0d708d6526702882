import signal
import subprocess
import sys
import threading
import time

import nerode
import pytest
from nerode import Language, LimitError


@pytest.mark.parametrize(
    ("resource", "limit"), [("time", {"timeout": 0.05}), ("memory", {"max_memory": 1 << 20})]
)
def test_a_limit_is_an_error_of_its_own(hard_pair, resource, limit):
    with pytest.raises(LimitError) as caught, nerode.limits(**limit), nerode.limits():
        nerode.compare(*hard_pair)
    assert caught.value.resource == resource
    assert not isinstance(caught.value, ValueError)
    assert len(Language("[ab]*").strings(20_000)) == 20_000


def test_a_long_list_counts_against_the_memory():
    for method in [Language("[ab]*").strings, Language("[ab]*").sample]:
        with pytest.raises(LimitError), nerode.limits(max_memory=1 << 20):
            method(10**15)


def test_other_threads_run_meanwhile(hard_pair):
    left, right = map(Language, hard_pair)
    ticks, done = [], threading.Event()

    def tick():
        while not done.wait(0.001):
            ticks.append(time.monotonic())

    threading.Thread(target=tick).start()
    start = time.monotonic()
    with pytest.raises(LimitError), nerode.limits(timeout=1):
        left.__eq__(right)
    done.set()
    assert any(start + 0.25 < it < start + 0.75 for it in ticks)


@pytest.mark.parametrize(
    "call", ["compare({0!r}, {1!r})", "grade({1!r}, {0!r})", "Language({0!r}).count(9)"]
)
def test_ctrl_c_stops_the_work_and_the_module_goes_on(hard_pair, call):
    script = f"""
import nerode, os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    with nerode.limits(timeout=3600, max_memory=16 << 30):
        nerode.{call.format(*hard_pair)}
except KeyboardInterrupt as interrupt:
    print(interrupt.__context__, nerode.compare("a*", "a+").relation)
"""
    assert (
        subprocess.check_output([sys.executable, "-c", script], text=True, timeout=30)
        == "None superset\n"
    )


def test_ctrl_c_ends_the_command(program):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([program, "judge"], **pipes) as process:
        process.stdin.write(b"a\na\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"YES\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == -signal.SIGINT
