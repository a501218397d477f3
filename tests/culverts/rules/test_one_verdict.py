"""Rule 2: every procedure makes the checks of ``check_culvert``, on seeded sites."""

from dataclasses import replace

import pandas as pd
import pytest

import culvertjoints as cj
from culvertjoints.catalog import name_of
from tests.culverts.rules.pipes import NAMES, PIPES, RIGID, feet, random_for, ratios

JOINT = cj.Joint(kind="release", shear_capacity="25 kip", rotation_capacity="1.5 deg")
each_pipe = pytest.mark.parametrize("key", PIPES)


def site(*words):
    """A burial, and a least cover. About half of the pipes fail under it."""
    random = random_for(*words)
    soil = f"Class {random.choice(['II', 'III'])} {random.choice([90, 95])}%"
    burial = cj.Burial(cover=feet(random, 4, 26), embedment=soil, installation=3)
    return burial, feet(random, 2, 4)


@each_pipe
def test_a_line_is_never_better_than_its_culvert(key):
    burial, least = site(key, "line")
    pipe = PIPES[key] if PIPES[key].length else replace(PIPES[key], length="20 ft")
    ends = 10 * pipe.length
    profile = [(0 * ends, least), (0.3 * ends, burial.cover), (0.7 * ends, burial.cover)]
    line = cj.Line(
        pipe=pipe, joint=JOINT, burial=burial, segments=10, cover_profile=[*profile, (ends, least)]
    )
    along = cj.check_line(line)
    culvert = cj.check_culvert(pipe, burial, JOINT, shallowest=least, vehicle=cj.HL93)
    for name, ratio in ratios(culvert).items():
        assert along.checks[name].ratio >= ratio * (1 - 1e-9), name
    assert set(along.unchecked) >= set(culvert.unchecked)


@each_pipe
def test_the_culvert_passes_within_its_cover_limits_and_fails_just_beyond(key):
    burial, _ = site(key, "limits")
    burial = replace(burial, embedment=replace(burial.embedment, bearing_capacity="4000 psf"))
    limits = cj.cover_limits(PIPES[key], burial, JOINT)
    assert limits.found

    def check(least, greatest):
        return cj.check_culvert(
            PIPES[key], replace(burial, cover=greatest), JOINT, shallowest=least
        )

    assert check(limits.minimum, limits.maximum).ok
    assert not check(limits.minimum, 1.001 * limits.maximum).checks[limits.maximum_check].ok
    assert not check(0.99 * limits.minimum, limits.maximum).checks[limits.minimum_check].ok


@each_pipe
def test_a_case_and_the_two_parts_agree_with_the_culvert(key):
    burial, _ = site(key, "case")
    pipe = PIPES[key]
    culvert = cj.check_culvert(pipe, burial, JOINT)
    answer = cj.run_case(cj.to_case("culvert", pipe=pipe, burial=burial, joint=JOINT))
    assert {n: c["ratio"] for n, c in answer["checks"].items()} == pytest.approx(ratios(culvert))
    assert answer["verdicts"] == dict(culvert.verdicts)
    parts = ratios(cj.check_barrel(pipe, burial)) | ratios(cj.check_joint(pipe, burial, JOINT))
    assert parts.items() <= ratios(culvert).items()
    assert set(culvert.checks) - set(parts) <= ({"barrel_moment"} if key in RIGID else set())


@each_pipe
def test_a_rating_is_at_least_one_only_if_the_culvert_passes(key):
    burial, _ = site(key, "rating")
    options = {"condition": cj.Condition(remaining=0.9)}
    rating = cj.rate_culvert(PIPES[key], burial, JOINT, vehicles=["HL-93"], **options)
    culvert = cj.check_culvert(PIPES[key], burial, JOINT, vehicle="HL-93", **options)
    assert (rating.factors["HL-93"] >= 1) == culvert.ok


def test_a_schedules_rows_agree_with_the_culvert():
    sites = {key: site(key, "row") for key in NAMES}
    rows = [
        {
            "pipe": NAMES[key],
            "cover": f"{least.m} to {burial.cover.m} ft",
            "embedment": f"Class {burial.embedment.soil_class} {burial.embedment.compaction:g}%",
            "installation": 3,
        }
        for key, (burial, least) in sites.items()
    ]
    checked = cj.check_schedule(pd.DataFrame(rows)).to_frame().to_dict("records")
    verdicts = set()
    for row, (key, (burial, least)) in zip(checked, sites.items(), strict=True):
        culvert = cj.check_culvert(PIPES[key], burial, shallowest=least)
        assert (row["barrel_verdict"], row["joint_verdict"]) == (*culvert.verdicts.values(),), key
        verdicts.add(row["barrel_verdict"])
    assert verdicts >= {"PASS", "FAIL"}


@pytest.mark.parametrize("inches", [15, 48])
def test_a_chosen_pipe_has_the_verdict_that_it_gets_by_name(inches):
    burial, least = site(inches, "choice")
    options = cj.select_pipe(f"{inches} in", burial, shallowest=least, greatest_rise="9 ft")
    chosen = [result for result in options.values() if result is not None]
    assert len(chosen) >= 3
    for result in chosen:
        named = cj.check_culvert(name_of(result.pipe), burial, shallowest=least)
        assert ratios(named) == pytest.approx(ratios(result))
        assert named.verdicts == result.verdicts
