"""Rule 3: whatever the lines of a specification allow will pass, and nothing else is supposed."""

import re
from dataclasses import replace

import pytest

import culvertjoints as cj
from tests.culverts.rules.pipes import BY_NAME, PIPES, feet, random_for, ratios
from tests.culverts.rules.test_nothing_is_dropped import WORSE, culvert, has, is_worse
from tests.samples import capacities_in

NUMBER = r"([\d,.]+ [\w·/]+)"


def find(pattern, lines):
    match = re.search(pattern, " ".join(lines))
    return match and [cj.Q(group) for group in match.groups()]


def ready_design(key):
    """The first seeded site on which a pipe is ready, with its class left open if it has one."""
    random, pipe = random_for(key, "specification"), PIPES[key]
    if getattr(pipe, "pipe_class", None):
        pipe = replace(pipe, pipe_class=None)
    for _ in range(20):
        soil = cj.Embedment(soil_class="II", compaction=int(random.choice([90, 95])))
        burial, least = cj.Burial(cover=feet(random, 4, 12), embedment=soil), feet(random, 2, 4)
        result = cj.check_culvert(pipe, burial, shallowest=least)
        if result.ready:
            return random, pipe, burial, least, result.specification
    raise AssertionError(f"{key} is never ready")


def joints_allowed(lines):
    """The weakest joint of each kind that the lines allow."""
    asked = {f"{name}_capacity": size for name, size in capacities_in(lines).items()}
    yield cj.Joint(kind="transfer" if "moment_capacity" in asked else "release", **asked)
    if turning := find(rf"carries {NUMBER} .* turns {NUMBER} and opens {NUMBER}", lines):
        names = ("shear_capacity", "rotation_capacity", "opening_capacity")
        yield cj.Joint(kind="transfer", **dict(zip(names, turning, strict=True)))


@pytest.mark.parametrize("key", PIPES)
def test_what_the_lines_allow_passes(key):
    random, pipe, burial, least, lines = ready_design(key)
    if strength := find(rf"a D-load of (?:at least )?{NUMBER}", lines):
        pipe = replace(pipe, d_load=strength[0])
    if moment := find(rf"must carry {NUMBER} as a beam", lines):
        pipe = replace(pipe, longitudinal_moment_capacity=moment[0])
    most = re.search(r"at most (\d+) %", " ".join(lines))
    compaction = random.uniform(burial.embedment.compaction, int(most[1]) if most else 100, 12)
    covers = cj.Q(random.uniform(least.m, burial.cover.m, 12), "ft")
    covers[:2] = cj.Q([least.m, burial.cover.m], "ft")
    if corners := find(rf"corners must bear {NUMBER}", lines):
        burial = replace(burial, embedment=replace(burial.embedment, bearing_capacity=corners[0]))
    built = replace(
        burial, cover=covers, embedment=replace(burial.embedment, compaction=compaction)
    )
    for joint in joints_allowed(lines):
        result = cj.check_culvert(pipe, built, joint)
        assert result.ok.all()
        assert not result.warnings
        assert set(result.verdicts["joint"]) == {"PASS"}
        assert set(result.verdicts["barrel"]) == {"SPECIFIED" if key in BY_NAME else "PASS"}
        assert max(check.ratio.max() for check in result.checks.values()) > 0.9


@pytest.mark.parametrize("key", sorted(BY_NAME))
def test_the_joints_lines_hold_for_any_wall_in_their_range(key):
    random, pipe, burial, least, lines = ready_design(key)
    low, high = find(r"along the pipe from ([\d,]+ lbf·ft²) to ([\d,]+ lbf·ft²)", lines)
    rigidity = low * (high / low).m ** random.uniform(0, 1, 8)
    [joint] = joints_allowed(lines)
    result = cj.check_culvert(
        replace(pipe, flexural_rigidity=rigidity), burial, joint, shallowest=least
    )
    assert result.ok.all()


def lines_of(result):
    """The specification without what follows from the result: sizes asked, and doubts."""
    sizes = r"(capacity of at least|for a D-load of|must carry|carries|turns|opens) [\d,.]+"
    lines = (re.sub(sizes, "", line) for line in result.specification)
    return [line.removesuffix(" [Not for the contract]") for line in lines]


#: The specification asks for the strengths that are needed, and a buried pipe has no specification.
RESTS_ON = [
    (owner, field)
    for owner in WORSE
    for field in WORSE[owner]
    if owner != "condition"
    and field not in ("d_load", "bearing_strength")
    and not (owner == "joint" and field.endswith("_capacity"))
]


@pytest.mark.parametrize(("owner", "field"), RESTS_ON)
def test_whatever_changes_a_ratio_changes_a_line(owner, field):
    """Each field is tried on two seeded pipes."""
    better, worse, context = WORSE[owner][field]
    pipes = [key for key, pipe in PIPES.items() if owner != "pipe" or has(pipe, field)]
    for key in random_for(owner, field).permutation(pipes)[:2]:
        try:
            before, after = (culvert(key, owner, field, v, context) for v in (better, worse))
        except cj.InputError:
            continue
        if ratios(before) != ratios(after) or (before.ready and is_worse(before, after)):
            assert lines_of(before) != lines_of(after) or after.warnings, key
