"""The `nerode` command."""

import signal
import sys

from . import _native


def main() -> int:
    # Ctrl-C must end the process, as it does the binary. Python's handler would wait for the work.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["nerode", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
