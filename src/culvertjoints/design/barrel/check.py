"""The barrel check, by kind of pipe."""

from collections.abc import Callable

from culvertjoints.design.barrel import deflection, metal, rigid, thermoplastic
from culvertjoints.design.barrel.case import BarrelResult
from culvertjoints.design.loading.site import Site
from culvertjoints.design.pipes import MetalKind, RigidKind, ThermoplasticKind, kind_of
from culvertjoints.design.unused import note_unused
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.pipes import (
    PIPES,
    Pipe,
)
from culvertjoints.inputs.vehicle import HL93_TRUCK, Railway, Vehicle
from culvertjoints.report import Calculation
from culvertjoints.ring.tables import LIMIT_STATES
from culvertjoints.units import system_of

#: The check of each kind of pipe, and the criteria that it has no place for.
METHODS: dict[type, tuple[Callable[..., BarrelResult], tuple[str, ...]]] = {
    RigidKind: (rigid.check_rigid, deflection.CRITERIA + thermoplastic.CRITERIA),
    MetalKind: (metal.check_metal, rigid.CRITERIA + thermoplastic.CRITERIA),
    ThermoplasticKind: (thermoplastic.check_thermoplastic, rigid.CRITERIA),
}


def check_barrel(
    pipe: Pipe,
    burial: Burial,
    *,
    vehicle: Vehicle | Railway | None = HL93_TRUCK,
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: str = "strength I",
    fluid: bool = True,
) -> BarrelResult:
    """Check a pipe's cross section as a ring, under a vehicle that crosses it (None for none).

    Rigid pipe gets the three-edge bearing strength, D-load and class that it needs, with the
    weight of a full pipe's water unless ``fluid`` is False. Corrugated metal pipe gets the Iowa
    deflection only. Thermoplastic pipe gets PPI's whole method, in the ``limit_state``
    "strength I", "strength II" or "flood".

    ACPA's example 4-2 prints 1,768 lbf/ft/ft, without AASHTO's factor of 1.1:

    >>> from culvertjoints import RigidPipe
    >>> pipe = RigidPipe(inside_diameter="48 in", outside_diameter="58 in", length="8 ft")
    >>> burial = Burial(cover="35 ft", installation=1)
    >>> result = check_barrel(pipe, burial, vehicle=None, fluid=False)
    >>> round(result.d_load.m_as("lbf/ft/ft") / 1.1), result.pipe_class
    (1768, 'IV')
    """
    expect_barrel_inputs(pipe, burial, vehicle, factors, criteria)
    limit_state = read_option(limit_state, "limit_state", LIMIT_STATES)
    fluid = read_flag(fluid, "fluid")
    kind = kind_of(pipe)
    words, (method, other_criteria) = kind.words, METHODS[type(kind)]
    if limit_state not in kind.limit_states:
        raise InputError("limit_state", f"{words} pipe is checked in Strength I only")
    calc = Calculation(
        f"Barrel of {words} pipe",
        system_of(pipe.inside_diameter),
        pipe=pipe,
        burial=burial,
        vehicle=vehicle,
        factors=factors,
        criteria=criteria,
    )
    note_unused(calc, criteria, other_criteria, f"The check of {words} pipe has no place for it.")
    calc.section("Pipe")
    outside = kind.outside_diameter(calc)
    cover, inside = calc.use(burial, "cover").cover, pipe.si.inside_diameter
    site = Site(
        calc, burial, vehicle, factors, criteria, cover, inside, outside, limit_state, fluid
    )
    return method(site, pipe)


def expect_barrel_inputs(
    pipe: object, burial: object, vehicle: object, factors: object, criteria: object
) -> None:
    """Refuse arguments of the wrong class."""
    expect(pipe, "pipe", *PIPES)
    expect(burial, "burial", Burial)
    expect(vehicle, "vehicle", Vehicle, Railway, type(None))
    expect(factors, "factors", LoadFactors)
    expect(criteria, "criteria", BarrelCriteria)
