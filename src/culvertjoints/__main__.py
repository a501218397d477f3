"""The command ``culvertjoints``: runs a JSON case, or checks a CSV pipe schedule."""

import argparse
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

import numpy as np

from culvertjoints.cases.run import answer_of, result_of
from culvertjoints.cases.schedule import check_schedule
from culvertjoints.cases.spreadsheet import MOST_BYTES, MOST_ROWS, decode_text
from culvertjoints.errors import InputError
from culvertjoints.version import __version__

PASSED, FAILED, BAD_INPUT = 0, 1, 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        _say(f"{message} (see --help)")
        raise SystemExit(BAD_INPUT)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="culvertjoints",
        description="Run a JSON case and print JSON, or check the joints of a CSV pipe schedule "
        "and print its rows with the results.",
        epilog="Exit status: 0 if no check fails, 1 if one does, 2 for bad input (in a schedule, "
        f"for any bad row). A file may hold {MOST_BYTES // 1_000_000} MB and {MOST_ROWS:,} rows.",
    )
    parser.add_argument("file", metavar="FILE", help="the case or schedule; - is standard input")
    parser.add_argument(
        "--sheet",
        choices=("text", "markdown", "html"),
        help="for a case, write the calculation sheet instead of JSON",
    )
    parser.add_argument(
        "--units",
        type=str.upper,
        choices=("SI", "US"),
        help="units of a sheet or of a schedule's results (default: those of the pipe's diameter)",
    )
    parser.add_argument("-o", "--output", metavar="PATH", help="write here, not to standard output")
    parser.add_argument("--encoding", help="the file's encoding (default: told from its bytes)")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = _parser().parse_args(argv)
    try:
        text = decode_text(_read(options.file), _warn, options.encoding)
        is_case = text.lstrip().startswith("{") or options.file.lower().endswith(".json")
        return (_run_case if is_case else _run_schedule)(text, options)
    except InputError as error:
        _say(str(error))
    except BrokenPipeError:
        # The reader has gone. Without this, Python complains again as it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        _say(f"{error.filename or options.file}: {error.strerror}")
    except RecursionError:
        _say("file: is nested too deeply")
    except MemoryError:
        _say("file: its arrays broadcast to more cases than fit in memory")
    except KeyboardInterrupt:
        return 130
    return BAD_INPUT


def _run_case(text: str, options: argparse.Namespace) -> int:
    if options.units and not options.sheet:
        raise InputError("--units", "goes with --sheet or a schedule; JSON results are in SI")
    try:
        case = json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except ValueError as error:
        raise InputError("file", f"is not valid JSON: {error}") from None
    check, result = result_of(case)
    if options.sheet:
        output = getattr(result.sheet, options.sheet)(options.units)
    else:
        output = json.dumps(answer_of(check, result), indent=2, allow_nan=False)
    _write(output + "\n", options, "utf-8")
    ok = getattr(result, "ok", None)
    return PASSED if ok is None or np.all(ok) else FAILED


def _run_schedule(text: str, options: argparse.Namespace) -> int:
    if options.sheet:
        raise InputError("--sheet", "goes with a JSON case, and this file is not one")
    checked = check_schedule(text, _warn, options.units)
    # Excel reads a file as UTF-8 only if it starts with a byte-order mark.
    _write(checked.text, options, "utf-8-sig")
    for line in checked.errors:
        _say(line)
    return BAD_INPUT if checked.errors else FAILED if checked.failed else PASSED


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise InputError(key, "is given twice")
        data[key] = value
    return data


def _read(name: str) -> bytes:
    if name == "-":
        return sys.stdin.buffer.read(MOST_BYTES + 1)
    with open(name, "rb") as stream:
        return stream.read(MOST_BYTES + 1)


def _write(text: str, options: argparse.Namespace, file_encoding: str) -> None:
    if options.output in (None, "-"):
        sys.stdout.buffer.write(text.encode("utf-8", "replace"))
        sys.stdout.buffer.flush()
        return
    path = Path(options.output)
    if options.file != "-" and path.exists() and path.samefile(options.file):
        raise InputError("--output", "is the input file, which would be lost")
    path.write_bytes(text.encode(file_encoding, "replace"))


def _warn(message: str) -> None:
    _say(f"warning: {message}")


def _say(message: str) -> None:
    line = "".join(letter if letter.isprintable() else " " for letter in message)
    print(f"culvertjoints: {line}", file=sys.stderr)


if __name__ == "__main__":
    sys.exit(main())
