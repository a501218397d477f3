import pytest

from tests.validation.record import topics

GROUPS = [group for _, groups in topics() for group in groups]


@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group.title)
def test_agrees_with_its_source(group):
    rows = list(group.rows())
    assert rows
    misses = [
        f"{row.label}: {group.source} has {row.printed}, computed {row.actual:.6g} {row.unit}"
        for row in rows
        if (row.tolerance or row.digits) and not abs(row.actual - row.expected) <= row.allowance
    ]
    assert not misses
