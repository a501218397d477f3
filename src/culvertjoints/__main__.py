"""The command ``culvertjoints``: checks one pipe or a schedule, or runs JSON cases.

This is the only module that names a flag. The library's errors and advice name its own arguments,
and are put into flags here.
"""

import argparse
import errno
import json
import os
import re
import shlex
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, NoReturn

from culvertjoints import lazy
from culvertjoints.cases import case_file, files
from culvertjoints.cases.errors import Advice, ArgumentError, Option, Suggestion, UnclearError
from culvertjoints.cases.names import FORMAT, TITLE_BLOCK, library
from culvertjoints.cases.run import Case, Run
from culvertjoints.errors import InputError, quoted, shortened
from culvertjoints.report import header
from culvertjoints.schedules.tables.table import MAX_ROWS
from culvertjoints.version import __version__
from culvertjoints.writing import atomic_write

if TYPE_CHECKING:
    from culvertjoints.cases import schema
    from culvertjoints.schedules import check, pipes, reading, report, single, suggestions
    from culvertjoints.schedules.result import ScheduleResult
else:
    schema = lazy.module("culvertjoints.cases.schema")
    check, pipes, reading, report, single, suggestions = (
        lazy.module(f"culvertjoints.schedules.{name}")
        for name in ("check", "pipes", "reading", "report", "single", "suggestions")
    )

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
#: Flags whose value may start with a dash, as in --term "-1=".
_TAKE_ANY_TEXT = ("--term", "--column", "--set", "--cover")
_MAX_FLAG_FILE_BYTES = 500_000
_MAX_ERRORS = 20
_MAX_LINE_LENGTH = 1_500


class _UsageError(InputError):
    """The command line cannot be parsed."""

    def __str__(self) -> str:
        return f"{self.problem} (see --help)"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise _UsageError("arguments", shortened(message, 200))

    def takes_value(self, word: str) -> bool:
        """Return whether a word is a flag, or the start of one, that a value follows."""
        if not word.startswith("-") or word in ("-", "--"):
            return False
        flags = self._option_string_actions.items()
        return any(action.nargs != 0 for flag, action in flags if flag.startswith(word))


def _parser() -> _Parser:
    parser = _Parser(
        prog="culvertjoints",
        description='Check one pipe, as in: culvertjoints "36 in RCP class III" --cover "3 to 12 '
        'ft". Or check the barrel and joint of every pipe in a schedule (CSV or .xlsx), or run a '
        "JSON case and print JSON. @FILE reads more flags from a file.",
        epilog="Exit status: 0 if no check fails, 1 if one does, 2 for bad input (in a schedule, "
        "for any bad row) or any other error, 3 with --strict for an incomplete result. "
        f"A file may hold {files.MAX_BYTES // 1_000_000} MB and {MAX_ROWS:,} rows.",
    )
    parser.add_argument(
        "file",
        nargs="?",
        metavar="PIPE|FILE",
        help="a pipe's designation, a schedule or a case; - is standard input",
    )
    parser.add_argument("--cover", help='the cover of one pipe, as in "8 ft" or "3 to 12 ft"')
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help='a value for the pipe, or for each row without one, as in "backfill=Class II 95%%"',
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="PATH",
        help="write here, in the format that the name says: .pdf, .html, .md or .json, and for a "
        "schedule also .csv or .xlsx",
    )
    sheets = ("text", "markdown", "html")
    parser.add_argument(
        "--sheet",
        choices=sheets,
        help="write the calculation sheet; for a schedule, a summary and each row's sheet",
    )
    parser.add_argument(
        "--summary", action="store_true", help="write only the summary of the sheet or the report"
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
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    # Released scripts may shorten these flags in ways that argparse would now find ambiguous.
    parser.add_argument("--s", dest="sheet", choices=sheets, help=argparse.SUPPRESS)
    parser.add_argument("--co", dest="column", action="append", default=[], help=argparse.SUPPRESS)
    group = parser.add_argument_group("schedules")
    group.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADING=NAME",
        help='what a column is, as in "Fill=cover" or "Fill=cover (ft)"; "Fill=" leaves it unused',
    )
    group.add_argument(
        "--term",
        action="append",
        default=[],
        metavar="WORD=MEANING",
        help='what a word or a cell means, as in "Plastic=HDPE"; "-1=" says that it means nothing',
    )
    group.add_argument("--worksheet", metavar="NAME", help="the sheet of a workbook to check")
    group = parser.add_argument_group("title block of a sheet")
    for name in TITLE_BLOCK:
        group.add_argument(f"--{name.replace('_', '-')}", metavar="TEXT")
    group = parser.add_argument_group("other tools")
    group.add_argument("--schema", action="store_true", help="print the JSON Schema of a case")
    group.add_argument(
        "--json-errors",
        action="store_true",
        help="print an error as JSON on standard output, with the field at fault",
    )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    as_json = "--json-errors" in words
    try:
        parser = _parser()
        options = parser.parse_args(_expanded(words, parser))
        as_json = options.json_errors
        if options.file is None and not options.schema:
            parser.error("give a pipe's designation, a schedule or a case")
        return _run(options)
    except BrokenPipeError:
        return BAD_INPUT  # the reader has gone, as `head` does, and wants no complaint
    except KeyboardInterrupt:
        return 130
    except Exception as error:  # Python would exit 1, which here means that a check has failed
        _report_error(error, as_json)
        if isinstance(error, _UsageError):
            raise SystemExit(BAD_INPUT) from None
        return BAD_INPUT


def _expanded(words: Sequence[str], parser: _Parser) -> list[str]:
    """Return the arguments with the flags of each @FILE in its place."""
    expanded: list[str] = []
    for word in words:
        is_value = bool(expanded) and parser.takes_value(expanded[-1])
        is_flag_file = word.startswith("@") and not is_value and not os.path.exists(word)
        for one in _read_flag_file(word[1:]) if is_flag_file else [word]:
            if expanded and expanded[-1] in _TAKE_ANY_TEXT and not one.startswith("--"):
                expanded[-1] += f"={one}"
            else:
                expanded.append(one)
    return expanded


def _read_flag_file(path: str) -> list[str]:
    """Read flags as they are typed at a prompt. A line that starts with # is a comment."""
    with open(path, "rb") as stream:
        data = stream.read(_MAX_FLAG_FILE_BYTES + 1)
    if len(data) > _MAX_FLAG_FILE_BYTES:
        raise InputError(path, f"is larger than the limit of {_MAX_FLAG_FILE_BYTES:,} bytes")
    words: list[str] = []
    for number, line in enumerate(files.decode_text(data, _warn).splitlines(), 1):
        # A backslash is an ordinary character, as in a path on Windows.
        lexer = shlex.shlex(line.translate(str.maketrans("“”", '""')), posix=True)
        lexer.whitespace_split, lexer.escape, lexer.commenters = True, "", ""
        try:
            words += [] if line.lstrip().startswith("#") else lexer
        except ValueError:
            raise InputError(f"{path}, line {number}", "has an unclosed quotation mark") from None
    return words


def _run(options: argparse.Namespace) -> int:
    if options.output == "-":
        options.output = None
    if options.schema:
        _write([json.dumps(schema.case_schema(), indent=2).encode(), b"\n"], options.output)
        return PASSED
    if options.output and options.file != "-" and files.is_same_file(options.file, options.output):
        raise ArgumentError("path", "is the input file, which would be lost")
    header.title_block(_title_block(options))
    if options.file != "-" and not os.path.exists(options.file):
        if options.cover is not None or pipes.is_designation(options.file):
            return _run_pipe(options)
    elif options.cover is not None:
        raise InputError("--cover", 'goes with one pipe; for a schedule, give --set "cover=..."')
    data = _read(options.file)
    if files.is_workbook(data):
        return _run_schedule(data, options)
    text = files.decode_text(data, _warn, options.encoding)
    is_case = re.match(r"\s*(\{|\[\s*[\[\]{])", text) or options.file.lower().endswith(".json")
    return _run_cases(text, options) if is_case else _run_schedule(text, options)


def _refuse_flags(options: argparse.Namespace, flags: Iterable[str], what: str) -> None:
    for flag in flags:
        if getattr(options, flag):
            raise InputError(f"--{flag}", f"goes with a schedule, and this is {what}")


def _output_format(options: argparse.Namespace, formats: Sequence[str]) -> str:
    """Return the format that is asked for, among some ``formats`` and those of a sheet."""
    try:
        form = files.output_format(options.output, options.sheet, formats)
    except ArgumentError as error:
        # Release 0.1.0 wrote its usual format under any name.
        _warn(f"{options.output} is written as {formats[0].upper()}, as {error.problem}")
        form = formats[0]
    if options.summary and form not in files.SHEET_FORMATS:
        if files.named_format(options.output):
            raise InputError("--summary", "goes with a sheet: end the name in .pdf, .html or .md")
        form = "text"
    if form == "pdf":
        files.require_pdf()
    return form


def _run_pipe(options: argparse.Namespace) -> int:
    _refuse_flags(options, ("column", "term", "worksheet"), "one pipe")
    form = files.output_format(options.output, options.sheet, ("text", "json"))
    values = _pairs(options.set, "--set", str.partition)
    try:
        result = single.check_one(options.file, options.cover, values)
    except InputError as error:
        if error.field == "cover":
            raise InputError("--cover", f'{error.problem}; write it as "3 to 12 ft"') from None
        raise
    options.summary = options.summary or not (options.output or options.sheet)
    return _write_runs(Run(Case("culvert", {}, {}, {}), result), form, options)


def _run_cases(text: str, options: argparse.Namespace) -> int:
    _refuse_flags(options, ("column", "set", "term", "worksheet"), "a JSON case")
    runs = case_file.run_text(text)
    is_spreadsheet = not options.sheet and files.named_format(options.output) in ("csv", "xlsx")
    if is_spreadsheet and isinstance(runs, Run) and hasattr(runs.result, "save"):
        # Such a result, as a table of fill heights is, writes a spreadsheet of its own.
        if options.units:
            raise InputError("--units", 'does not change a table: give "units" in the case')
        title_block = runs.title_block(**_title_block(options))
        runs.result.save(options.output, summary=options.summary, **title_block)
        return _status(runs.failed, runs.complete, options)
    return _write_runs(runs, _output_format(options, ("json",)), options)


def _write_runs(runs: Run | list[Run], form: str, options: argparse.Namespace) -> int:
    if options.units and form == "json":
        raise InputError("--units", "goes with --sheet or a schedule; JSON results are in SI")
    pieces = case_file.written(runs, form, options.units, _title_block(options), options.summary)
    _write(files.encoded(pieces, form), options.output)
    each = runs if isinstance(runs, list) else [runs]
    return _status(any(run.failed for run in each), all(run.complete for run in each), options)


def _run_schedule(source: str | bytes, options: argparse.Namespace) -> int:
    output = report.Output(_output_format(options, files.TABLE_FORMATS), options.summary)
    if _title_block(options) and output.format not in (*files.SHEET_FORMATS, "json"):
        _warn("a title block goes on sheets, so this output has none")
    messages: list[str] = []

    def notify(message: str) -> None:
        messages.append(str(message))
        _warn(f"{message} with {_flag(message.option)}" if isinstance(message, Advice) else message)

    given = reading.Options(
        columns=_pairs(options.column, "--column", str.rpartition),
        values=_pairs(options.set, "--set", str.partition),
        terms=_pairs(options.term, "--term", str.rpartition),
    )
    content = check.check_content(
        source, given, notify, units=options.units, worksheet=options.worksheet, output=output
    )
    checked = library.ScheduleResult(content, tuple(messages))
    if output.format == "csv" and not options.output and sys.stdout and sys.stdout.isatty():
        table = report.short_table(checked.rows, content.system)
        print(f"{table}\n\nFor all the results, add -o checked.csv or -o checked.xlsx.", flush=True)
    else:
        pieces = checked._encoded(output, bool(options.output), _title_block(options))
        _write(pieces, options.output)
    _report_rows(checked)
    return BAD_INPUT if checked.errors else _status(checked.ok is False, checked.complete, options)


def _report_rows(checked: "ScheduleResult") -> None:
    """End with the bad rows, the flags that would help them, and the count of every row."""
    errors = checked.errors
    for line in errors[:_MAX_ERRORS]:
        _say(line)
    if len(errors) > _MAX_ERRORS:
        _say(f"{len(errors) - _MAX_ERRORS:,} more rows have errors: see the output")
    _suggest(checked.suggestions)
    words = {"error": "in error", "header": "of header"}
    counts = [f"{n:,} {words.get(name, name)}" for name, n in checked.counts.items() if n]
    _say(f"{sum(checked.counts.values()):,} filled rows: {', '.join(counts)}")


def _suggest(suggested: Sequence[Suggestion]) -> None:
    if not suggested:
        return
    tried = f"tried on up to {suggestions.TRIED_ROWS:,} rows"
    _say(f"these flags would help, if what they say is true ({tried}):")
    flags = [_flag(one.option) for one in suggested]
    for flag, one in zip(flags, suggested, strict=True):
        rows = f"{one.rows:,} {'row' if one.rows == 1 else 'rows'}"
        _say(f"  {flag:{max(map(len, flags))}}  frees {rows}")
    if len(flags) > 1:
        _say(f"together: {' '.join(flags)}")


def _flag(option: Option) -> str:
    """Return an option as a flag that can be pasted at a prompt or into a file of flags."""
    value = f"{option.key}={option.value}" if option.key else option.value
    # Within double quotes, which Windows needs, a shell would still act on these characters.
    return f"{_FLAGS[option.argument]} " + (
        shlex.quote(value) if re.search(r'["$`\\!]', value) else f'"{value}"'
    )


def _report_error(error: Exception, as_json: bool) -> None:
    field, problem = _field_and_problem(error)
    suggested = error.suggestions if isinstance(error, UnclearError) else ()
    if isinstance(error, UnclearError) and error.choices and not suggested:
        problem += f": give {' or '.join(map(_flag, error.choices))}"
    _say(
        str(error) if isinstance(error, _UsageError) else ": ".join(filter(None, (field, problem)))
    )
    _suggest(suggested)
    if as_json:
        about = {
            "field": field or None,
            "problem": shortened(problem, _MAX_LINE_LENGTH),
            "suggestions": [{"flag": _flag(one.option), "rows": one.rows} for one in suggested],
        }
        answer = {"format": FORMAT, "version": __version__, "error": about}
        with suppress(OSError):
            _write([json.dumps(answer, indent=2).encode(), b"\n"], None)


def _field_and_problem(error: Exception) -> tuple[str, str]:
    """Return what is at fault, with a flag in place of a library's argument, and what is wrong."""
    if isinstance(error, ArgumentError):
        return f"{_FLAGS[error.argument]} {error.key}".strip(), error.problem
    if isinstance(error, InputError):
        return error.field, error.problem
    if isinstance(error, ImportError):
        return "", str(error)
    if isinstance(error, OSError):
        return str(error.filename or "file"), error.strerror or str(error)
    if isinstance(error, MemoryError):
        return "", "there is not enough memory for this file: run it in parts"
    return "", f"internal error, so nothing was checked: {type(error).__name__}: {error}"


def _status(failed: bool, complete: bool, options: argparse.Namespace) -> int:
    return FAILED if failed else INCOMPLETE if options.strict and not complete else PASSED


def _title_block(options: argparse.Namespace) -> dict[str, str]:
    return {name: line for name in TITLE_BLOCK if (line := getattr(options, name)) is not None}


def _pairs(
    given: Sequence[str], flag: str, split: Callable[[str, str], tuple[str, str, str]]
) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for pair in given:
        name, equals, value = (part.strip() for part in split(pair, "="))
        if not (name and equals):
            raise InputError(flag, f"needs a name, an equals sign and a value; got {quoted(pair)}")
        if pairs.setdefault(name, value) != value:
            raise InputError(flag, f"{quoted(name)} is given twice")
    return pairs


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
