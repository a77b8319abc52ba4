"""The `ringstat` command, and `python -m ringstat`."""

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    """Puts the program that the package carries in place of this process."""
    # Python ignores these two, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(Path(__file__).parent / "bin" / "ringstat", ["ringstat", *sys.argv[1:]])


if __name__ == "__main__":
    main()
