"""The command anisodot, for those who have only the Python package."""

import os
import signal
import subprocess
import sys

from ._program import program


def main() -> None:
    command = [program(), *sys.argv[1:]]
    if os.name == "posix":
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)  # the program takes Ctrl-C
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
