"""The title block: who made a sheet, and for what."""

import datetime
from collections.abc import Mapping, Sequence

from culvertjoints.errors import InputError

LABELS = {
    "project": "Project",
    "item": "Item",
    "prepared_by": "Prepared by",
    "checked_by": "Checked by",
    "date": "Date",
}
MAX_LENGTH = 200


def title_block(
    given: Mapping[str, object], old: Sequence[tuple[str, str]] = ()
) -> tuple[tuple[str, str], ...]:
    """Return each label with its text.

    None keeps the ``old`` text, or leaves a blank to fill by hand.
    """
    block = dict.fromkeys(LABELS.values(), "") | dict(old)
    for name, value in given.items():
        if name not in LABELS:
            raise InputError(name, f"is not in a title block, which has {', '.join(LABELS)}")
        if value is None:
            continue
        if isinstance(value, datetime.date):
            value = f"{value:%Y-%m-%d}"
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise InputError(name, f"must be text; got a {type(value).__name__}")
        text = " ".join(str(value).split())
        if len(text) > MAX_LENGTH:
            raise InputError(name, f"must have at most {MAX_LENGTH} characters; got {len(text)}")
        block[LABELS[name]] = text
    return tuple(block.items())
