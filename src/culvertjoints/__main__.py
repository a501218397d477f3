"""The command ``culvertjoints``: runs JSON cases, or checks a pipe schedule."""

import argparse
import errno
import os
import re
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, NoReturn

from culvertjoints import lazy
from culvertjoints.cases import case_file, files
from culvertjoints.cases.errors import ArgumentError, Option, UnclearError
from culvertjoints.cases.names import TITLE_BLOCK
from culvertjoints.errors import InputError, quoted, shortened
from culvertjoints.report import header
from culvertjoints.schedules.tables.table import MAX_ROWS
from culvertjoints.version import __version__
from culvertjoints.writing import atomic_write

schedule = lazy.module("culvertjoints.schedules.check")

PASSED, FAILED, BAD_INPUT, INCOMPLETE = 0, 1, 2, 3
#: The flag that stands for each argument of the library.
_FLAGS = {
    "columns": "--column",
    "values": "--set",
    "terms": "--term",
    "worksheet": "--worksheet",
    "encoding": "--encoding",
    "path": "--output",
}
_MAX_ERRORS = 50
_MAX_LINE_LENGTH = 1_500


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        _say(f"{shortened(message, 200)} (see --help)")
        raise SystemExit(BAD_INPUT)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="culvertjoints",
        description="Run a JSON case and print JSON, or check the barrel and joint of every pipe "
        "in a schedule (CSV or .xlsx) and print its rows with the results.",
        epilog="Exit status: 0 if no check fails, 1 if one does, 2 for bad input (in a schedule, "
        "for any bad row) or any other error, 3 with --strict for an incomplete result. "
        f"A file may hold {files.MAX_BYTES // 1_000_000} MB and {MAX_ROWS:,} rows.",
    )
    parser.add_argument("file", metavar="FILE", help="the case or schedule; - is standard input")
    parser.add_argument(
        "-o",
        "--output",
        metavar="PATH",
        help="write here, in the format that the name says: .json, .html or .md, and for a "
        "schedule also .csv or .xlsx",
    )
    parser.add_argument(
        "--sheet",
        choices=("text", "markdown", "html"),
        help="write the calculation sheet; for a schedule, a summary and each row's sheet",
    )
    parser.add_argument(
        "--units",
        type=str.upper,
        choices=("SI", "US"),
        help="units of a sheet or of a schedule's results (default: those of the pipe's diameter)",
    )
    parser.add_argument(
        "--strict",
        action="store_true",
        help="exit 3 if nothing fails, but something is unchecked or draws a warning",
    )
    parser.add_argument("--encoding", help="the file's encoding (default: told from its bytes)")
    # Released scripts may shorten --sheet to --s, which argparse would now find ambiguous.
    parser.add_argument(
        "--s", dest="sheet", choices=("text", "markdown", "html"), help=argparse.SUPPRESS
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    group = parser.add_argument_group("schedules")
    group.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADING=NAME",
        help='what a column is, as in "Fill=cover" or "Fill=cover (ft)"; "Fill=" leaves it unused',
    )
    group.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help='a value for every row that has none, as in "backfill=Class II 95%%"',
    )
    group.add_argument("--worksheet", metavar="NAME", help="the sheet of a workbook to check")
    group = parser.add_argument_group("title block of a sheet")
    for name in TITLE_BLOCK:
        group.add_argument(f"--{name.replace('_', '-')}", metavar="TEXT")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = _parser().parse_args(argv)
    try:
        return _run(options)
    except InputError as error:
        _say(_in_flags(error))
    except ImportError as error:
        _say(str(error))
    except BrokenPipeError:
        pass  # the reader has gone, as `head` does, and wants no complaint
    except OSError as error:
        _say(f"{error.filename or options.file}: {error.strerror or error}")
    except MemoryError:
        _say("there is not enough memory for this file: run it in parts")
    except KeyboardInterrupt:
        return 130
    except Exception as error:  # Python would exit 1, which here means that a check has failed
        _say(f"internal error, so nothing was checked: {type(error).__name__}: {error}")
    return BAD_INPUT


def _in_flags(error: InputError) -> str:
    """Return an error's message, with the command's flags in place of the library's arguments."""
    if isinstance(error, ArgumentError):
        return f"{_FLAGS[error.argument]} {error.key}".strip() + f": {error.problem}"
    if isinstance(error, UnclearError) and error.choices:
        return f"{error.field}: {error.problem}: give {' or '.join(map(_flag, error.choices))}"
    return str(error)


def _flag(option: Option) -> str:
    value = f"{option.key}={option.value}" if option.key else option.value
    return f'{_FLAGS[option.argument]} "{value}"'


def _run(options: argparse.Namespace) -> int:
    if options.output == "-":
        options.output = None
    if options.output and options.file != "-" and files.is_same_file(options.file, options.output):
        raise InputError("--output", "is the input file, which would be lost")
    header.title_block(_title_block(options))
    data = _read(options.file)
    if files.is_workbook(data):
        return _run_schedule(data, options)
    text = files.decode_text(data, _warn, options.encoding)
    is_case = re.match(r"\s*(\{|\[\s*[\[\]{])", text) or options.file.lower().endswith(".json")
    return _run_cases(text, options) if is_case else _run_schedule(text, options)


def _run_cases(text: str, options: argparse.Namespace) -> int:
    for flag in ("column", "set", "worksheet"):
        if getattr(options, flag):
            raise InputError(f"--{flag}", "goes with a schedule, and this file is a JSON case")
    form = files.output_format(options.output, options.sheet, ("json",))
    if options.units and form == "json":
        raise InputError("--units", "goes with --sheet or a schedule; JSON results are in SI")
    output, runs = case_file.run_text(text, form, options.units, _title_block(options))
    _write([output.encode("utf-8", "replace")], options.output)
    return _status(any(run.failed for run in runs), all(run.complete for run in runs), options)


def _run_schedule(source: str | bytes, options: argparse.Namespace) -> int:
    form = files.output_format(options.output, options.sheet, files.TABLE_FORMATS)
    if _title_block(options) and form not in (*files.SHEET_FORMATS, "json"):
        _warn("a title block goes on sheets, so this output has none")
    messages: list[str] = []

    def tell(message: str) -> None:
        messages.append(message)
        _warn(message)

    content = schedule.check_content(
        source,
        tell,
        columns=dict(_pairs(options.column, "--column", str.rpartition)),
        values=dict(_pairs(options.set, "--set", str.partition)),
        units=options.units,
        worksheet=options.worksheet,
        form=form,
    )
    checked = schedule.ScheduleResult(content, tuple(messages))
    _write(checked._encoded(form, bool(options.output), _title_block(options)), options.output)
    for line in checked.errors[:_MAX_ERRORS]:
        _say(line)
    if len(checked.errors) > _MAX_ERRORS:
        _say(f"{len(checked.errors) - _MAX_ERRORS:,} more rows have errors: see the output")
    return BAD_INPUT if checked.errors else _status(checked.ok is False, checked.complete, options)


def _status(failed: bool, complete: bool, options: argparse.Namespace) -> int:
    return FAILED if failed else INCOMPLETE if options.strict and not complete else PASSED


def _title_block(options: argparse.Namespace) -> dict[str, str]:
    return {name: line for name in TITLE_BLOCK if (line := getattr(options, name)) is not None}


def _pairs(given: Sequence[str], flag: str, split: Any) -> Iterable[tuple[str, str]]:
    names = set()
    for pair in given:
        name, equals, value = (part.strip() for part in split(pair, "="))
        if not (name and equals):
            raise InputError(flag, f"needs a name, an equals sign and a value; got {quoted(pair)}")
        if name in names:
            raise InputError(flag, f"{quoted(name)} is given twice")
        names.add(name)
        yield name, value


def _read(name: str) -> bytes:
    if name != "-":
        with open(name, "rb") as stream:
            return files.read_bytes(stream)
    if sys.stdin is None:
        raise OSError(errno.EBADF, "is closed", "standard input")
    return files.read_bytes(sys.stdin.buffer)


def _write(pieces: Iterable[bytes], path: str | None) -> None:
    if path is not None:
        atomic_write(path, pieces)
        return
    if sys.stdout is None or sys.stdout.closed:
        raise OSError(errno.EBADF, "is closed", "standard output")
    try:
        sys.stdout.buffer.writelines(pieces)
        sys.stdout.buffer.flush()
    except OSError as error:
        _drop_standard_output()
        raise OSError(error.errno, error.strerror, "standard output") from None


def _drop_standard_output() -> None:
    """Without this, Python complains again as it flushes at exit, and changes the status."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _warn(message: str) -> None:
    _say(f"warning: {message}")


def _say(message: str) -> None:
    line = "".join(c if c.isprintable() else " " for c in shortened(message, _MAX_LINE_LENGTH))
    if sys.stderr is not None:
        with suppress(OSError, ValueError):
            print(f"culvertjoints: {line}", file=sys.stderr)


if __name__ == "__main__":
    sys.exit(main())
