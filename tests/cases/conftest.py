import pytest

import culvertjoints as cj
from culvertjoints.__main__ import main


@pytest.fixture
def run(tmp_path, capsysbinary):
    """Run the command on a file's content: its status, its output and its messages."""

    def run(content, *options):
        path = tmp_path / "input"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        status = main([str(path), *map(str, options)])
        return status, *(stream.decode() for stream in capsysbinary.readouterr())

    return run


@pytest.fixture
def check(tmp_path):
    """``check_schedule`` on a file's text."""

    def check(text, **options):
        path = tmp_path / "schedule.csv"
        path.write_text(text, encoding="utf-8", newline="")
        return cj.check_schedule(path, **options)

    return check
