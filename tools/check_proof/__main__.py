"""Usage: python3 check_proof FILE.json

Checks each certificate in the output of `ringstat check --format json`. FILE is - for standard
input. The exit status is 0 if the file has a proof and all its proofs stand, 1 if not, and 2 if it
cannot be read.

It checks the reading, which is the formula as ringstat understood it, and not the text that was
typed. Compare the reading that it prints with what you meant."""

import json
import signal
import sys
from pathlib import Path

if not __package__:  # Run as a folder, which Python then does not take for a package.
    sys.path[0] = str(Path(__file__).resolve().parent.parent)


def main(arguments: list[str]) -> int:
    if arguments in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if len(arguments) != 1:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        from check_proof.certificate import report
    except ImportError as error:
        print(f"check_proof: {error}; try 'pip install sympy'", file=sys.stderr)
        return 2
    try:
        data = sys.stdin.buffer.read() if arguments == ["-"] else Path(arguments[0]).read_bytes()
        document = json.loads(data)
        results = document.get("results") if isinstance(document, dict) else None
        if not isinstance(results, list) or not all(isinstance(one, dict) for one in results):
            raise ValueError("it has no list of results")
    except (OSError, ValueError, RecursionError, MemoryError) as error:
        print(f"check_proof: cannot read {arguments[0]}: {error}", file=sys.stderr)
        return 2
    return 0 if report(results) else 1


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    sys.set_int_max_str_digits(0)
    sys.exit(main(sys.argv[1:]))
