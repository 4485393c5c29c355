"""The `survopt` command: the compiled program that the package holds."""

import os
import signal
import sys

from .reports import PROGRAMS


def main() -> None:
    # The program looks for solvers among the packages of each python3 on the PATH, and this one need not be there.
    os.environ["PATH"] = os.pathsep.join([*os.get_exec_path(), os.path.dirname(sys.executable)])
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(PROGRAMS / "survopt", ["survopt", *sys.argv[1:]])


if __name__ == "__main__":
    main()
