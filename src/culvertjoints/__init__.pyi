# Generated from api.py by python -m tests.generate.
# ruff: noqa
# fmt: off

from culvertjoints import catalog as catalog
from culvertjoints import flexible as flexible
from culvertjoints import loads as loads
from culvertjoints import plastic as plastic
from culvertjoints import plots as plots
from culvertjoints import properties as properties
from culvertjoints import rigid as rigid
from culvertjoints import ring as ring
from culvertjoints import springs as springs
from culvertjoints.cases import from_case as _from_case
from culvertjoints.cases import run_case as _run_case
from culvertjoints.cases import to_case as _to_case
from culvertjoints.catalog.designation import standard_pipe as _standard_pipe
from culvertjoints.culverts.barrel import BarrelResult as BarrelResult
from culvertjoints.culverts.barrel import check_barrel as _check_barrel
from culvertjoints.culverts.cover_limits import CoverLimits as CoverLimits
from culvertjoints.culverts.cover_limits import cover_limits as _cover_limits
from culvertjoints.culverts.culvert import CulvertResult as CulvertResult
from culvertjoints.culverts.culvert import check_culvert as _check_culvert
from culvertjoints.culverts.fill_heights import FillHeightTable as FillHeightTable
from culvertjoints.culverts.fill_heights import fill_height_table as _fill_height_table
from culvertjoints.culverts.rating import CulvertRating as CulvertRating
from culvertjoints.culverts.rating import rate_culvert as _rate_culvert
from culvertjoints.culverts.selection import PipeOptions as PipeOptions
from culvertjoints.culverts.selection import select_pipe as _select_pipe
from culvertjoints.culverts.joint.calibrated import calibrated_joint as _calibrated_joint
from culvertjoints.culverts.joint.check import JointResult as JointResult
from culvertjoints.culverts.joint.check import check_joint as _check_joint
from culvertjoints.culverts.line.analyze import LineResponse as LineResponse
from culvertjoints.culverts.line.analyze import analyze_line as _analyze_line
from culvertjoints.culverts.line.check import LineResult as LineResult
from culvertjoints.culverts.line.check import check_line as _check_line
from culvertjoints.culverts.line.fit import SoilStiffnessFit as SoilStiffnessFit
from culvertjoints.culverts.line.fit import fit_soil_stiffness as _fit_soil_stiffness
from culvertjoints.pipelines.route.check import PipelineResult as PipelineResult
from culvertjoints.pipelines.route.check import check_pipeline as _check_pipeline
from culvertjoints.pipelines.springs import soil_springs as _soil_springs
from culvertjoints.pipelines.settlement import SettlementResult as SettlementResult
from culvertjoints.pipelines.settlement import check_settlement as _check_settlement
from culvertjoints.pipelines.settlement import settlement_step as _settlement_step
from culvertjoints.pipelines.settlement import settlement_trough as _settlement_trough
from culvertjoints.pipelines.steel.check import SteelResult as SteelResult
from culvertjoints.pipelines.steel.check import check_steel as _check_steel
from culvertjoints.pipelines.steel.curves import MomentCurvature as MomentCurvature
from culvertjoints.pipelines.steel.curves import MomentRotation as MomentRotation
from culvertjoints.pipelines.steel.curves import moment_curvature as _moment_curvature
from culvertjoints.pipelines.steel.curves import moment_rotation as _moment_rotation
from culvertjoints.errors import ConvergenceError as ConvergenceError
from culvertjoints.errors import InputError as InputError
from culvertjoints.inputs.burial import Burial as _Burial
from culvertjoints.inputs.burial import Embankment as _Embankment
from culvertjoints.inputs.burial import Embedment as _Embedment
from culvertjoints.inputs.burial import Footing as _Footing
from culvertjoints.inputs.burial import Jacked as _Jacked
from culvertjoints.inputs.burial import Trench as _Trench
from culvertjoints.inputs.condition import Condition as _Condition
from culvertjoints.inputs.criteria import BarrelCriteria as _BarrelCriteria
from culvertjoints.inputs.factors import LoadFactors as _LoadFactors
from culvertjoints.inputs.joint import Joint as _Joint
from culvertjoints.inputs.line import Bedding as _Bedding
from culvertjoints.inputs.line import Line as _Line
from culvertjoints.inputs.line import PatchLoad as _PatchLoad
from culvertjoints.inputs.materials import Material as _Material
from culvertjoints.inputs.pipes import CorrugatedMetalPipe as _CorrugatedMetalPipe
from culvertjoints.inputs.pipes import Corrugation as _Corrugation
from culvertjoints.inputs.pipes import PipeShape as _PipeShape
from culvertjoints.inputs.pipes import RigidPipe as _RigidPipe
from culvertjoints.inputs.pipes import ThermoplasticPipe as _ThermoplasticPipe
from culvertjoints.inputs.route import GroundMovement as _GroundMovement
from culvertjoints.inputs.route import Route as _Route
from culvertjoints.inputs.springs import Soil as _Soil
from culvertjoints.inputs.springs import SoilSprings as _SoilSprings
from culvertjoints.inputs.steel import Bend as _Bend
from culvertjoints.inputs.steel import SectionLoads as _SectionLoads
from culvertjoints.inputs.steel import SteelPipe as _SteelPipe
from culvertjoints.inputs.vehicle import Axle as _Axle
from culvertjoints.inputs.vehicle import Railway as _Railway
from culvertjoints.inputs.vehicle import Vehicle as _Vehicle
from culvertjoints.inputs.vehicle import Wheel as _Wheel
from culvertjoints.inputs.vehicle import COOPER_E80 as COOPER_E80
from culvertjoints.inputs.vehicle import DESIGN_WHEEL as DESIGN_WHEEL
from culvertjoints.inputs.vehicle import H20_TRUCK as H20_TRUCK
from culvertjoints.inputs.vehicle import HL93 as HL93
from culvertjoints.inputs.vehicle import HL93_TANDEM as HL93_TANDEM
from culvertjoints.inputs.vehicle import HL93_TRUCK as HL93_TRUCK
from culvertjoints.inputs.vehicle import HS20_TRUCK as HS20_TRUCK
from culvertjoints.inputs.vehicle import HS25_TRUCK as HS25_TRUCK
from culvertjoints.inputs.wall import WallElement as _WallElement
from culvertjoints.inputs.wall import WallProfile as _WallProfile
from culvertjoints.report import Check as Check
from culvertjoints.report import Sheet as Sheet
from culvertjoints.schedules.check import check_schedule as _check_schedule
from culvertjoints.schedules.levels import cover_from_levels as _cover_from_levels
from culvertjoints.schedules.outcome import ScheduleRow as ScheduleRow
from culvertjoints.schedules.result import ScheduleResult as ScheduleResult
from culvertjoints.units import Q as _Q
from culvertjoints.units import Quantity as Quantity
from culvertjoints.version import __version__ as __version__

from_case = _from_case
"""Read a case into its procedure's arguments. This is the reverse of ``to_case``.

Parameters
----------
case : dict
    A case as ``json.load`` gives it.

Returns
-------
dict
    The case's "check", its labels and title block if it has any, and each argument as an input.
"""

run_case = _run_case
"""Run the procedure that a case names under "check", with its other keys as arguments.

Parameters
----------
case : dict or list of dict
    A case as ``json.load`` gives it, or a list of up to 1,000.

Returns
-------
dict or list of dict
    The answer, ready for ``json.dumps``. It holds the result's attributes under their own
    names, with each quantity as ``{"value": ..., "unit": ...}`` in SI.

Raises
------
InputError
    For bad input. Its ``field`` is the path of the value at fault, such as "burial.cover".

Examples
--------
>>> answer = run_case({
...     "format": 1, "check": "joint", "method": "simplified",
...     "pipe": {"type": "rigid", "inside_diameter": "24 in", "outside_diameter": "31.5 in",
...              "length": "7.35 ft"},
...     "burial": {"cover": "2 ft"}, "joint": {"kind": "release", "shear_capacity": "22 kip"}})
>>> answer["ok"], answer["shear"]["unit"]
(True, 'N')
"""

to_case = _to_case
"""Write a procedure's arguments as a JSON-ready case.

Parameters
----------
check : str
    The procedure, without ``check_``: "joint", "culvert", "cover_limits" and so on.
**arguments : any
    The procedure's arguments by name. Labels such as ``name``, and the lines of a title
    block such as ``project``, may be given too.

Returns
-------
dict
    The case. Its inputs keep their own units, and their defaults are written out.
"""

standard_pipe = _standard_pipe
"""Return the standard pipe that a drawing names.

The pipe's ``assumed`` lists the fields that the designation left open. A metric size names
the inch size at 25 mm to the inch, and gives that pipe in millimeters.

Parameters
----------
designation : str
    The pipe as a drawing writes it, in at most 200 characters.

Returns
-------
RigidPipe, CorrugatedMetalPipe or ThermoplasticPipe
    The pipe. ``dataclasses.replace`` changes any of its values.

Examples
--------
>>> standard_pipe('36" R.C.P. CL III').outside_diameter.m_as("in")
44.0
>>> pipe = standard_pipe("1200 mm CMP 68 x 13 2.0 mm")
>>> pipe.corrugation, pipe.gauge, pipe.assumed
('2-2/3 x 1/2', 14, ('inside_diameter', 'seam', 'metal'))
"""

check_barrel = _check_barrel
"""Check a pipe's cross section as a ring, with flotation and the least cover.

This is one part of ``check_culvert``. Each check takes its worst load case: with the
``vehicle`` and without it, and likewise with the burial's water table, surcharge and footings.

Rigid pipe gets the three-edge bearing strength, D-load and class that it needs. Corrugated
metal pipe gets AASHTO's article 12.7 and the Iowa deflection. Thermoplastic pipe gets PPI's
whole method, or its tables of fill heights where the wall is not known.

Parameters
----------
pipe : RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe or str
    The pipe, or its designation as a drawing gives it, such as "36 in RCP class III".
burial : Burial
    The cover, the soil and the bedding.
vehicle : Vehicle, Railway, str or None, default HL-93
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
factors : LoadFactors, default LoadFactors()
    The load factors.
criteria : BarrelCriteria, default BarrelCriteria()
    The limits and factors for the checks of the barrel.
limit_state : {"strength I", "strength II", "flood"}, default "strength I"
    The limit state in which thermoplastic pipe is checked.
fluid : bool, default True
    Whether rigid pipe also carries the weight of the water that fills it.
direction : {"across", "along", "both"}, default "across"
    Which way the traffic drives, relative to the pipe.
condition : Condition, optional, optional
    The state of a pipe that is already buried. Left out, the pipe is new.

Returns
-------
BarrelResult
    The checks, the loads behind them and the sheet.

Examples
--------
ACPA's example 4-2 prints 1,768 lbf/ft/ft, without AASHTO's factor of 1.1:

>>> burial = Burial(cover="35 ft", installation=1)
>>> result = check_barrel("48 in RCP", burial, vehicle=None, fluid=False)
>>> round(result.d_load.m_as("lbf/ft/ft") / 1.1), result.pipe_class
(1768, 'IV')
"""

cover_limits = _cover_limits
"""Find the least and greatest cover at which the checks of ``check_culvert`` pass.

With no ``joint``, or one without capacities, the barrel alone sets the limits. With a rigid
pipe of unknown strength the joint and the least cover do. With neither, it is an error. The
corners of a pipe-arch may bear 4,000 psf, unless the embedment says otherwise.

Parameters
----------
pipe : RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe or str
    The pipe, or its designation as a drawing gives it, such as "36 in RCP class III".
burial : Burial
    The cover, the soil and the bedding.
joint : Joint, optional
    The joint between two pipes, with whichever of its capacities are known.
vehicle : Vehicle, Railway, str or None, default "standard"
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
factors : LoadFactors, default LoadFactors()
    The load factors.
criteria : BarrelCriteria, default BarrelCriteria()
    The limits and factors for the checks of the barrel.
limit_state : {"strength I", "strength II", "flood"}, default "strength I"
    The limit state in which thermoplastic pipe is checked.
fluid : bool, default True
    Whether rigid pipe also carries the weight of the water that fills it.
method : {"governing", "simplified", "beam"}, default "governing"
    How the joint's demands are found: from two pipes (NCHRP 190 article 12.15.6), from a
    long line on springs (article 12.15.7), or as the larger of the two for each effect.
as_published : bool, default False
    Whether to keep the publication's printed errors, in order to reproduce its examples.
shallowest : length, default "0 ft"
    The least cover that is searched. The burial's own cover plays no part.
deepest : length, default "200 ft"
    The greatest cover that is searched.
direction : {"across", "along", "both"}, optional
    Which way the traffic drives, relative to the pipe.
condition : Condition, optional, optional
    The state of a pipe that is already buried. Left out, the pipe is new.

Returns
-------
CoverLimits
    The limits, the check that sets each, and the sheet.

Examples
--------
>>> limits = cover_limits("48 in RCP class III", Burial(cover="2 ft"))
>>> limits.ok, limits.maximum_check
(True, 'd_load')
"""

check_culvert = _check_culvert
"""Check the barrel and the joint under every cover from ``shallowest`` to the burial's.

Every check that the inputs allow is made. Each of the others is left for a supplier to meet in
the ``specification``, or else the sheet says which number it lacks and who has that. Without a
``joint``, the usual kind is assumed.

The standard ``vehicle`` is HL-93 on the barrel and NCHRP 190's wheel on the joint. For a pipe
that runs under the road, a ``direction`` of "along" or "both" drives HL-93 over the joint too.

Parameters
----------
pipe : RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe or str
    The pipe, or its designation as a drawing gives it, such as "36 in RCP class III".
burial : Burial
    The cover, the soil and the bedding.
joint : Joint, optional
    The joint between two pipes, with whichever of its capacities are known.
shallowest : length, optional
    The least cover along the pipe. The burial's cover is then the greatest.
vehicle : Vehicle, Railway, str or None, default "standard"
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
direction : {"across", "along", "both"}, optional
    Which way the traffic drives, relative to the pipe.
factors : LoadFactors, default LoadFactors()
    The load factors.
criteria : BarrelCriteria, default BarrelCriteria()
    The limits and factors for the checks of the barrel.
limit_state : {"strength I", "strength II", "flood"}, default "strength I"
    The limit state in which thermoplastic pipe is checked.
fluid : bool, default True
    Whether rigid pipe also carries the weight of the water that fills it.
method : {"governing", "simplified", "beam"}, default "governing"
    How the joint's demands are found: from two pipes (NCHRP 190 article 12.15.6), from a
    long line on springs (article 12.15.7), or as the larger of the two for each effect.
as_published : bool, default False
    Whether to keep the publication's printed errors, in order to reproduce its examples.
condition : Condition, optional, optional
    The state of a pipe that is already buried. Left out, the pipe is new.

Returns
-------
CulvertResult
    The verdict of each part, the checks, the specification and the sheet.

Examples
--------
>>> result = check_culvert("36 in RCP class III", Burial(cover="12 ft"), shallowest="3 ft")
>>> dict(result.verdicts), result.ready
({'barrel': 'PASS', 'joint': 'SPECIFIED'}, True)
"""

fill_height_table = _fill_height_table
"""Tabulate the least and greatest cover of standard pipe, by size and by class or gauge.

Each cell is found by ``cover_limits``, rounded inward, and checked again over the rounded
range. It keeps clear of covers that are warned of, or else is put in brackets.
With no ``joint`` the barrel alone sets the covers. Every value must be single, and a
table has at most 400 cells.

Parameters
----------
material : str
    A designation with no size or grade, such as "RCP", "HERCP", "CSP 3 x 1" or "HDPE".
burial : Burial
    The cover, the soil and the bedding.
sizes : list of lengths, optional, optional
    The rows, by default every standard size. An ellipse or an arch is named by its two
    dimensions, as "57 x 38", or by its round equivalent.
grades : list, optional, optional
    The columns: classes, gauges or SDRs, by default all that are made. For plain concrete
    and clay they are three-edge bearing strengths, such as "2600 lbf/ft".
joint : Joint, optional
    The joint between two pipes, with whichever of its capacities are known.
vehicle : Vehicle, Railway, str or None, default "standard"
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
direction : {"across", "along", "both"}, optional
    Which way the traffic drives, relative to the pipe.
factors : LoadFactors, default LoadFactors()
    The load factors.
criteria : BarrelCriteria, default BarrelCriteria()
    The limits and factors for the checks of the barrel.
limit_state : {"strength I", "strength II", "flood"}, default "strength I"
    The limit state in which thermoplastic pipe is checked.
fluid : bool, default True
    Whether rigid pipe also carries the weight of the water that fills it.
method : {"governing", "simplified", "beam"}, default "governing"
    How the joint's demands are found: from two pipes (NCHRP 190 article 12.15.6), from a
    long line on springs (article 12.15.7), or as the larger of the two for each effect.
as_published : bool, default False
    Whether to keep the publication's printed errors, in order to reproduce its examples.
shallowest : length, default "0 ft"
    The least cover that is searched. The burial's own cover plays no part.
deepest : length, default "100 ft"
    The greatest cover that is searched.
units : {"SI", "US"}, optional
    The units in which covers are rounded and shown, by default those of the sizes, or else
    US.

Returns
-------
FillHeightTable
    The cells, and the sheet that goes on a drawing.

Examples
--------
>>> table = fill_height_table("RCP", Burial(cover="2 ft"), sizes=["36 in"], grades=["III"])
>>> table.cells["36 in", "Class III"]
<PASS: 1 to 16>
"""

rate_culvert = _rate_culvert
"""Find the factor on each vehicle's loads at which the first check reaches its limit.

The checks are those of ``check_culvert`` on a pipe that is already buried. The factor is zero
where the pipe fails with no vehicle. It rests on this library's checks and load factors, so it
is not a rating to AASHTO's Manual for Bridge Evaluation. A protective slab is not modeled.
Every value must be a single one.

Parameters
----------
pipe : RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe or str
    The pipe, or its designation as a drawing gives it, such as "36 in RCP class III".
burial : Burial
    The cover, the soil and the bedding.
joint : Joint, optional
    The joint between two pipes, with whichever of its capacities are known.
condition : Condition, optional, optional
    What an inspection found. Left out, the pipe has all of its strength.
vehicles : list of str or Vehicle, or mapping of str to Vehicle, optional, optional
    At most 100 vehicles. Left out, they are HL-93, the legal loads Type 3, 3S2 and 3-3, the
    specialized SU4 to SU7, and the emergency vehicles EV2 and EV3.
shallowest : length, optional
    The least cover along the pipe. The burial's cover is then the greatest.
direction : {"across", "along", "both"}, optional
    Which way the traffic drives, relative to the pipe.
factors : LoadFactors, default LoadFactors()
    The load factors.
criteria : BarrelCriteria, default BarrelCriteria()
    The limits and factors for the checks of the barrel.
limit_state : {"strength I", "strength II", "flood"}, default "strength I"
    The limit state in which thermoplastic pipe is checked.
fluid : bool, default True
    Whether rigid pipe also carries the weight of the water that fills it.
method : {"governing", "simplified", "beam"}, default "governing"
    How the joint's demands are found: from two pipes (NCHRP 190 article 12.15.6), from a
    long line on springs (article 12.15.7), or as the larger of the two for each effect.
as_published : bool, default False
    Whether to keep the publication's printed errors, in order to reproduce its examples.

Returns
-------
CulvertRating
    The factors, the weights that they allow, and the checks that set them.

Examples
--------
>>> rating = rate_culvert("36 in RCP class III", Burial(cover="3 ft"), vehicles=["EV3"])
>>> rating.factors["EV3"] > 1, rating.governing["EV3"], rating.unrated
(True, 'd_load', ('joint',))
"""

select_pipe = _select_pipe
"""Find the lightest standard pipe of a nominal ``diameter`` that passes, in each material.

The materials are "concrete", "corrugated_steel", "corrugated_aluminum", "pvc", "hdpe" and "pp".
All but the first are offered only if the burial has an embedment. Every value must be single.

Parameters
----------
diameter : length
    The nominal size of the pipe.
burial : Burial
    The cover, the soil and the bedding.
joint : Joint, optional
    The joint between two pipes, with whichever of its capacities are known.
shallowest : length, optional
    The least cover along the pipe. The burial's cover is then the greatest.
vehicle : Vehicle, Railway, str or None, default "standard"
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
direction : {"across", "along", "both"}, optional
    Which way the traffic drives, relative to the pipe.
factors : LoadFactors, default LoadFactors()
    The load factors.
criteria : BarrelCriteria, default BarrelCriteria()
    The limits and factors for the checks of the barrel.
limit_state : {"strength I", "strength II", "flood"}, default "strength I"
    The limit state in which thermoplastic pipe is checked.
fluid : bool, default True
    Whether rigid pipe also carries the weight of the water that fills it.
method : {"governing", "simplified", "beam"}, default "governing"
    How the joint's demands are found: from two pipes (NCHRP 190 article 12.15.6), from a
    long line on springs (article 12.15.7), or as the larger of the two for each effect.
as_published : bool, default False
    Whether to keep the publication's printed errors, in order to reproduce its examples.
greatest_rise : length, optional, optional
    The most outside rise that fits. With it, the flatter shapes of that round equivalent
    are offered too: "concrete_ellipse", "concrete_arch", "corrugated_steel_arch" and
    "corrugated_aluminum_arch".

Returns
-------
PipeOptions
    The result of ``check_culvert`` for each material, or None where no pipe passes.

Examples
--------
>>> options = select_pipe("48 in", Burial(cover="20 ft", embedment="Class II 95%"))
>>> options["concrete"].pipe.pipe_class
'IV'
"""

calibrated_joint = _calibrated_joint
"""Return a joint with the stiffnesses of NCHRP 190 J.11 to J.16, and no capacities.

They were fitted to one product each: gasketed joints in concrete and HDPE pipe, and a hugger
band on steel pipe. Add capacities with ``dataclasses.replace``.

Parameters
----------
pipe : RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe or str
    The pipe, or its designation as a drawing gives it, such as "36 in RCP class III".
area : area, optional, optional
    The area of material in the pipe's cross section. It follows from J.8 and J.10 for
    concrete and steel. For HDPE give it: the 60 in. test pipe had 141 in².

Returns
-------
Joint
    The joint, with its stiffness in shear and in rotation.
"""

check_joint = _check_joint
"""Find the factored shear, and rotation or moment, across a joint, and check its capacities.

This is one part of ``check_culvert``. The default vehicle, NCHRP 190's one wheel, keeps the
heading of that report's examples and is for a pipe that crosses the road.

Parameters
----------
pipe : RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe or str
    The pipe, or its designation as a drawing gives it, such as "36 in RCP class III".
burial : Burial
    The cover, the soil and the bedding.
joint : Joint
    The joint between two pipes, with whichever of its capacities are known.
vehicle : Vehicle, Railway, str or None, default AASHTO design wheel
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
factors : LoadFactors, default LoadFactors()
    The load factors.
method : {"governing", "simplified", "beam"}, default "governing"
    How the joint's demands are found: from two pipes (NCHRP 190 article 12.15.6), from a
    long line on springs (article 12.15.7), or as the larger of the two for each effect.
as_published : bool, default False
    Whether to keep the publication's printed errors, in order to reproduce its examples.
direction : {"across", "along", "both"}, default "both"
    Which way the traffic drives, relative to the pipe.
condition : Condition, optional, optional
    The state of a pipe that is already buried. Left out, the pipe is new.

Returns
-------
JointResult
    The demands, the capacities that they need, the checks and the sheet.

Examples
--------
Figure E.3 prints 6407 lbf, having rounded 1/12 to 0.083:

>>> import culvertjoints as cj
>>> pipe = cj.RigidPipe(inside_diameter="2 ft", outside_diameter="2.625 ft", length="7.35 ft")
>>> burial = cj.Burial(cover="2 ft", unit_weight="139.85 pcf")
>>> result = cj.check_joint(pipe, burial, cj.Joint(kind="release"))
>>> round(result.simplified.shear.m_as("kip"), 1), round(result.shear.m_as("kip"), 1)
(6.4, 7.3)
"""

analyze_line = _analyze_line
"""Return a line's response to ``loads`` and its settlement, with nothing added or factored.

Parameters
----------
line : Line
    A line of jointed pipes, with its burial and bedding.
loads : list of PatchLoad, optional
    The loads per length of pipe.

Returns
-------
LineResponse
    The response at the joints and along the barrel.

Examples
--------
A uniform load on uniform bedding only settles the line, by q/(k_soil·OD):

>>> import culvertjoints as cj
>>> pipe = cj.RigidPipe(inside_diameter="0.8 m", outside_diameter="1 m", length="2.5 m")
>>> line = cj.Line(pipe=pipe, joint=cj.Joint(kind="release"), burial=cj.Burial(cover="1 m"),
...                segments=4)
>>> load = cj.PatchLoad(start="0 m", end="10 m", intensity="60 kN/m")
>>> response = cj.analyze_line(line, [load])
>>> round(response.deflection("3 m").m_as("mm"), 6)
2.0
"""

check_line = _check_line
"""Check every joint of a line and its barrel, under earth load, ground movement and traffic.

Each check takes its worst case, with or without the traffic, the surcharge and the settlement.
NCHRP 190's unplanned step in the bedding, and any footing, is added wherever it is worst. The
checks of ``check_culvert`` are made too, over the line's whole range of cover.

Parameters
----------
line : Line
    A line of jointed pipes, with its burial and bedding.
vehicle : Vehicle, Railway, str or None, default HL-93
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
factors : LoadFactors, default LoadFactors()
    The load factors.
direction : {"across", "along", "both"}, default "both"
    Which way the traffic drives, relative to the pipe.
roadway : pair of lengths, optional, optional
    The start and end of the stretch that wheels can stand on, by default all of the line.
criteria : BarrelCriteria, default BarrelCriteria()
    The limits and factors for the checks of the barrel.
limit_state : {"strength I", "strength II", "flood"}, default "strength I"
    The limit state in which thermoplastic pipe is checked.
fluid : bool, default True
    Whether rigid pipe also carries the weight of the water that fills it.
condition : Condition, optional, optional
    The state of a pipe that is already buried. Left out, the pipe is new.

Returns
-------
LineResult
    The verdict of each part, the demands at every joint, the specification and the sheet.
"""

fit_soil_stiffness = _fit_soil_stiffness
"""Find the burial's soil stiffness that best fits the deflections measured in a load test.

The fit is by least squares; a single reading is matched exactly, as NCHRP 190 does with the
largest one. Zones of ``bedding`` keep their own stiffness. Measure flexible pipe at the
springline, because its crown and invert also move as the ring flattens.

Parameters
----------
line : Line
    A line of jointed pipes, with its burial and bedding.
loads : list of PatchLoad
    The loads of the test, per length of pipe.
positions : length
    Where along the line each deflection was measured.
deflections : length
    The deflections, positive downward.

Returns
-------
SoilStiffnessFit
    The stiffness, and how well it fits.
"""

check_pipeline = _check_pipeline
"""Check a pipeline along a route, and find how much more ground movement it can take.

Pressure, heat and any unsupported weight act first, on a pipe that the soil restrains. Then
the ground moves, with the line under pressure, at half pressure or empty, and the pressure may
change afterward. Each check takes its worst case, with and without each load that may be
absent. The ring is also checked under its cover and its traffic, by ALA (2001).

Parameters
----------
pipe : SteelPipe or str
    The pipe of the straights, or its designation, such as "24 in X52 STD".
route : Route
    The pipe's axis, with its bends, its ends and any voids beneath it.
springs : SoilSprings
    The soil's resistance to the movement of the pipe.
ground : GroundMovement, optional
    How the ground moves. Left out, it stays still.
loads : SectionLoads, optional
    The design loads, the same all along. An axial force is one that the pipe was laid with.
    Without an earth load, the weight of the springs' cover acts.
temperature_change : temperature change, optional
    The change since the pipe was laid. Warmer is positive.
ovalization : bool, default True
    Whether the flattening of the cross section lowers the moment that the pipe carries.
tensile_strain_limit : fraction, optional
    The greatest tensile strain that the girth welds may take.
pressure_range : pressure, optional
    The range through which the internal pressure cycles.
temperature_range : temperature change, optional
    The range through which the temperature cycles.
vehicle : Vehicle, Railway, str or None, optional
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
roadway : pair of lengths, optional
    The positions between which the traffic drives.
soil_modulus : pressure, optional
    Spangler's E′ of the soil beside a steel pipe's ring. Left out, 500 psi is assumed.
design_factor : float, default 1
    The share of the yield stress that the hoop stress may reach, such as 0.72.
increments : int, default 20
    The number of steps in which the loads are applied.
element_length : length, optional
    The length of the beam's elements. Left out, it follows from the pipe and its soil.

Returns
-------
PipelineResult
    The checks, the first limit state of each load case, and the values along the route.

Examples
--------
Heat alone, far from bends, gives N = −E·A·α·ΔT = −210 GPa × 12,416 mm² × 1.2e-5 × 20:

>>> pipe = SteelPipe(outside_diameter="323.9 mm", thickness="12.7 mm", yield_stress="360 MPa")
>>> route = Route(points=[("0 m", "0 m", "0 m"), ("30 m", "0 m", "0 m")])
>>> springs = SoilSprings(stiffness="4 MPa", bearing_capacity="120 kN/m",
...                       uplift_capacity="40 kN/m", friction="15 kN/m", slip="5 mm")
>>> result = check_pipeline(pipe, route, springs, temperature_change="20 K")
>>> round(result.least_axial_force.m_as("kN"))
-626
"""

soil_springs = _soil_springs
"""Derive the springs in all three directions, by the American Lifelines Alliance (2001).

Parameters
----------
pipe : SteelPipe or str
    The pipe, or its designation, such as "24 in X52 STD".
soil : Soil
    The soil around it.
cover : length, or list of (station, length)
    The depth to the top of the pipe.
coating : {"polyethylene", "epoxy", "smooth steel", "rough steel", "coal tar", "concrete"}, default "polyethylene"
    The pipe's outer surface, which sets its friction.
consistency : {"dense", "loose", "stiff", "soft"}, default "dense"
    Dense or loose for a soil with a friction angle, and stiff or soft for a clay.
factor : float, default 1
    Scales the soil's capacities and stiffnesses. Run one above 1 and one below: strong soil
    bends the pipe more, and weak soil lets a hot pipe rise.
earth_pressure_coefficient : float, default 1
    K_0, for the friction.
submerged : bool, default False
    Whether the water stands at the surface.
contents_unit_weight : unit weight, default "0 kN/m^3"
    That of what the pipe carries. It holds the pipe down, and loads it over a void.

Returns
-------
SpringsResult
    The springs, for ``check_pipeline`` or ``check_settlement``, with their sheet.

Examples
--------
The guideline's example 8.3 prints 102.4 kip/ft:

>>> pipe = SteelPipe(outside_diameter="4 ft", thickness="0.375 in", yield_stress="35 ksi")
>>> sand = Soil(unit_weight="100 pcf", friction_angle="35 deg")
>>> round(soil_springs(pipe, sand, cover="3 ft").bearing_capacity.m_as("kip/ft"), 1)
102.4
"""

check_settlement = _check_settlement
"""Check a straight pipe whose ground settles, and find how much more it can take.

This is ``check_pipeline`` on a straight, level route, with the same load cases and the same
verdict. The pipe runs on past its ends, unless it has neither friction nor compression: then
its ends are free.

Parameters
----------
pipe : SteelPipe or str
    The pipe, or its designation, such as "24 in X52 STD".
springs : SoilSprings
    The soil's resistance to the movement of the pipe.
settlement : list of (position, settlement)
    The ground's movement downward, linear between the points. The pipe spans the whole
    list.
loads : SectionLoads, optional
    The design loads, the same all along. Without an earth load, the weight of the springs'
    cover acts. In the result's factors and profile a given axial force already includes
    that from pressure. The checks also take it as a force that the pipe was laid with.
temperature_change : temperature change, optional
    The change since the pipe was laid. Warmer is positive.
ovalization : bool, default True
    Whether the flattening of the cross section lowers the moment that the pipe carries.
tensile_strain_limit : fraction, optional
    The greatest tensile strain that the girth welds may take.
pressure_range : pressure, optional
    The range through which the internal pressure cycles.
temperature_range : temperature change, optional
    The range through which the temperature cycles.
vehicle : Vehicle, Railway, str or None, optional
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
roadway : pair of lengths, optional
    The positions between which the traffic drives.
soil_modulus : pressure, optional
    Spangler's E′ of the soil beside a steel pipe's ring. Left out, 500 psi is assumed.
design_factor : float, default 1
    The share of the yield stress that the hoop stress may reach, such as 0.72.
increments : int, default 20
    The number of steps in which the loads are applied.
element_length : length, optional
    The length of the beam's elements. Left out, it follows from the pipe and its soil.

Returns
-------
SettlementResult
    The checks, the first limit state under the loads as given, and the values along the pipe.
"""

settlement_step = _settlement_step
"""Return the profile of ground that settles beyond a step or a ramp.

Parameters
----------
depth : length
    How far the ground beyond the step settles.
length : length
    The length of the pipe.
width : length, default "0 m"
    The length of the ramp. Zero is a sheer step.
center : length, optional
    The position of the ramp's middle. Left out, it is the middle of the pipe.

Returns
-------
list of (position, settlement)
    A profile for ``check_settlement``, ``GroundMovement`` or ``Line``.

Examples
--------
>>> step = settlement_step(depth="0.5 m", length="60 m", width="1 m")
>>> [(x.magnitude, s.magnitude) for x, s in step]
[(0.0, 0.0), (29.5, 0.0), (30.5, 0.5), (60.0, 0.5)]
"""

settlement_trough = _settlement_trough
"""Return the profile of ground that settles in a trough.

Parameters
----------
depth : length
    The greatest settlement.
width : length
    The whole width of the trough, along the pipe.
length : length
    The length of the pipe.
center : length, optional
    The position of the trough's middle. Left out, it is the middle of the pipe.
shape : {"cosine", "triangle", "block"}, default "cosine"
    One wave of a cosine, a triangle, or a block with sheer sides.

Returns
-------
list of (position, settlement)
    A profile for ``check_settlement``, ``GroundMovement`` or ``Line``.
"""

check_steel = _check_steel
"""Check a steel pipe under design loads and an imposed ``curvature`` of either sign.

For a smooth ``bend``, give its ``rotation`` instead. With neither, the pipe is unbent. Each
load may be absent, pressure too, and each check takes its worst case. Arrays broadcast, and
each distinct section is traced once in each load case.

Parameters
----------
pipe : SteelPipe or str
    The pipe, or its designation. For a bend, it describes the bend's own wall.
loads : SectionLoads, optional
    The design loads on the cross-section, which stay constant. Left out, there are none.
curvature : curvature, optional
    The curvature that is imposed on straight pipe.
bend : Bend, optional
    A smooth bend, in place of straight pipe.
rotation : angle, optional
    The rotation that is imposed over the whole bend. Closing is positive.
tensile_strain_limit : fraction, optional
    The greatest tensile strain that the girth welds may take.
pressure_range : pressure, optional
    The range through which the internal pressure cycles.
temperature_range : temperature change, optional
    The range through which the temperature cycles.
design_factor : float, default 1
    The share of the yield stress that the hoop stress may reach, such as 0.72.
as_published : bool, default False
    Whether to give Gresnigt's own result, which is not safe for design: the loads act
    exactly as given, and a bend is not raised to the envelope of solid models.

Returns
-------
SteelResult
    The checks, with the moment, the ovalization and the strains.

Examples
--------
>>> pipe = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
>>> result = check_steel(pipe, SectionLoads(pressure="4 MPa"), curvature="0.01 1/m")
>>> result.ok, result.checks["local_buckling"].case
(False, 'without pressure')
"""

moment_curvature = _moment_curvature
"""Bend a straight pipe under constant loads, up to its first limit state.

Parameters
----------
pipe : SteelPipe
    The pipe.
loads : SectionLoads, optional
    The design loads on the cross-section, which stay constant. Left out, there are none.
step : float, default 0.05
    The longest step, as a share of the yield curvature or, later, of the curvature. The
    limit is located exactly whatever the step.

Returns
-------
MomentCurvature
    The curve, and the limit state that ends it.

Examples
--------
Gresnigt's full-scale pipe buckled at about 1.5·K_e:

>>> pipe = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
>>> curve = moment_curvature(pipe, SectionLoads(pressure="-1 bar"))
>>> curve.limit, round(float(curve.limit_curvature / curve.yield_curvature), 1)
('local_buckling', 1.5)
"""

moment_rotation = _moment_rotation
"""Close or open a smooth bend in its plane under constant loads, up to its first limit state.

The curve is for exactly these loads; ``check_steel`` also tries the bend without them.

Parameters
----------
pipe : SteelPipe
    The pipe. For a bend, it describes the bend's own wall.
bend : Bend
    The bend. One that is nearly straight is traced as straight pipe.
loads : SectionLoads, optional
    The design loads on the cross-section, which stay constant. Left out, there are none.
direction : {"closing", "opening"}, default "closing"
    The way that the bend is turned. An opening bend has negative rotations and moments.
step : float, default 0.1
    The longest step, as a share of the rotation at yield or, later, of the rotation.
as_published : bool, default False
    Whether to give Gresnigt's own curve, which is not safe for design. Otherwise the
    ovalization and the strains are raised to an envelope of solid models.

Returns
-------
MomentRotation
    The curve, and the limit state that ends it.

Examples
--------
>>> pipe = SteelPipe(outside_diameter="160 mm", thickness="2.9 mm", yield_stress="380 MPa")
>>> curve = moment_rotation(pipe, Bend(radius="480 mm", angle="30 deg"))
>>> curve.limit, curve.mechanism
('local_buckling', 'circumferential hinges')
"""

Burial = _Burial
"""How a pipe is buried.

``stiffness_ratio`` is the step in bedding stiffness that the joint check assumes, from
``soil_stiffness`` to that many times more. ``arching`` replaces the vertical arching factor
that the kind of pipe gives, by a number or by Marston's theory. ``water_table`` is a height
above the springline, and ``surcharge`` a wide, lasting pressure on the surface.

For the barrel only: ``bedding_class`` gives rigid pipe Marston's bedding factor ("A" is a
concrete cradle), and ``surface`` sets the least cover.

``embedment`` may be text, such as "Class II 95%". ``pull_apart`` says that the ground may draw
the pipes apart, as on a slope, so that a band must carry tension. There may be 20 ``footings``.

Parameters
----------
cover : length (m or ft)
    Cover to the crown (h). It is usually from 0.05 m up to 100 m.
unit_weight : unit weight (kN/m³ or pcf), default "120 pcf"
    Unit weight of soil (γ_s). It is usually from 50 pcf up to 165 pcf.
soil_stiffness : pressure per displacement (MN/m³ or kcf), default "30000 kN/m^3"
    Stiffness of soil support (k_soil). It is usually from 2000 kN/m^3 up to 500000 kN/m^3.
stiffness_ratio : number, default 2
    Step in soil stiffness (r). It is usually from 0.01 up to 100.
installation : number, default 2
    Standard Installation. It must be 1, 2, 3 or 4.
arching : number or Trench or Embankment or Jacked, optional
    Vertical arching factor (VAF). It is usually from 0.1 up to 3.
embedment : Embedment, optional
    Embedment.
water_table : length (m or ft), optional
    Water table above the springline (H_w). It is usually from 0.02 m up to 100 m.
saturated_unit_weight : unit weight (kN/m³ or pcf), optional
    Saturated unit weight of soil (γ_sat). It is usually from 65 pcf up to 170 pcf.
surcharge : pressure (kPa or psf), optional
    Surcharge (q). It is usually from 20 psf up to 10000 psf.
bedding_class : {"A", "B", "C", "D"}, optional
    Bedding class.
surface : {"unpaved", "light traffic", "roadway"}, optional
    Surface.
pull_apart : bool, default False
    Pipes may be pulled apart.
footings : list of Footing, optional
    Footings.
"""

Embankment = _Embankment
"""Fill over a pipe that stands above the natural ground (Marston's projecting conduit).

``projection_ratio`` is the crown's height above that ground over the outside diameter. For
``settlement_ratio`` see ``loads.SETTLEMENT_RATIOS``. ``friction`` is Kμ, by default 0.19 where
the fill drags the pipe down and 0.13 where it holds load off the pipe.

Parameters
----------
settlement_ratio : number
    Settlement ratio (r_sd). It is usually up to 2.
projection_ratio : number
    Projection ratio (p). It is usually up to 3.
friction : number, optional
    Friction in the fill (Kμ). It is usually from 0.08 up to 0.2.
"""

Embedment = _Embedment
"""The backfill beside a flexible pipe: ``soil_class`` with ``compaction``, or
``constrained_modulus``.

``compaction`` is a percentage of standard Proctor density. Class I (crushed rock) may also be
"dumped" or "compacted", and may name a tested ``aggregate``. ``native_modulus`` brings in the
soil beyond the embedment's ``width``, which defaults to that of the ``Trench``. ``soil_type``
picks the column of shape factors, and ``shape_factor`` replaces the table.
``bearing_capacity`` is what the soil at the corners of a pipe-arch may carry.

Parameters
----------
soil_class : {"I", "II", "III", "IV"}, optional
    Soil class.
compaction : percentage or {"dumped", "compacted"}, optional
    Compaction, standard Proctor. It must be a percentage from 50 to 100, such as 95.
constrained_modulus : modulus (kPa or psi), optional
    Constrained modulus of the embedment (M_sb). It is usually from 100 psi up to 15000 psi.
aggregate : {"granite 0.75 in", "granite 1.5 in", "limestone 0.75 in", "quartzite 0.75 in"}, optional
    Aggregate and largest size.
native_modulus : modulus (kPa or psi), optional
    Constrained modulus of the native soil (M_sn). It is usually from 40 psi up to 50000
    psi.
width : length (m or ft), optional
    Embedment width at the springline (B_e). It is usually from 0.2 m up to 30 m.
soil_type : {"gravel", "sand"}, optional
    Soil type.
shape_factor : number, optional
    Shape factor (D_f). It is usually from 2 up to 9.
poisson_ratio : number, default 0.3
    Poisson's ratio of the soil (ν). It must be from 0 to 0.49.
bearing_capacity : pressure (kPa or psf), optional
    Allowable bearing pressure at the corners (q_a). It is usually from 500 psf up to 20000
    psf.
"""

Footing = _Footing
"""A lasting load on a rectangle, over the pipe or beside it.

``length`` lies along the pipe. ``offset`` runs from the pipe's axis to the footing's center,
and ``depth`` from the surface down to its base. It may stand anywhere along the pipe, and
several footings are taken to stand at the same place. One of 300 m or more runs the whole
length of the pipe. A protective slab is not modeled, nor is a footing's push from the side.

Parameters
----------
load : force (kN or lbf)
    Load on the footing (P_f). It is usually from 0.5 kip.
length : length (m or ft)
    Length of the footing (l_f). It is usually from 0.1 m.
width : length (m or ft)
    Width of the footing (w_f). It is usually from 0.1 m.
offset : length (m or ft), default "0 m"
    Offset of the footing (y_f). It is usually from 0.02 m up to 500 m.
depth : length (m or ft), default "0 m"
    Depth of the footing (z_f). It is usually from 0.05 m up to 100 m.
"""

Jacked = _Jacked
"""A pipe that is jacked or tunneled through undisturbed ground.

``friction`` is Kμ′, by default that of clay. ``cohesion`` takes load off the pipe: Moser
advises a third of what a laboratory measures. The forces of jacking are not checked.

Parameters
----------
bore : length (m or ft)
    Width of the bore (B_t). It is usually from 0.1 m up to 6 m.
friction : number, default 0.13
    Friction in the ground (Kμ′). It is usually from 0.08 up to 0.2.
cohesion : pressure (kPa or psf), default "0 psf"
    Cohesion of the ground (c). It is usually from 10 psf up to 1000 psf.
"""

Trench = _Trench
"""A trench in firm ground, whose walls carry part of the backfill (Marston's ditch conduit).

``width`` is taken at the crown. ``friction`` is Kμ′, by default that of clay; see
``loads.TRENCH_FRICTION``. A trench wider than the transition width acts as an embankment with
``settlement_ratio`` (by default 0.7 for rigid pipe and 0 for flexible) and
``projection_ratio``.

``depth`` runs from the natural ground down to the crown. Any cover beyond it is a fill over
the trench (a negative projection), which a negative ``settlement_ratio`` relieves. Left out,
the trench's walls reach the surface.

Parameters
----------
width : length (m or ft)
    Trench width at the crown (B_d). It is usually from 0.2 m up to 30 m.
friction : number, default 0.13
    Friction on the trench wall (Kμ′). It is usually from 0.08 up to 0.2.
settlement_ratio : number, optional
    Settlement ratio (r_sd). It is usually up to 2.
projection_ratio : number, default 0.7
    Projection ratio (p). It is usually up to 3.
depth : length (m or ft), optional
    Trench depth above the crown (d_t). It is usually from 0.05 m up to 100 m.
"""

Condition = _Condition
"""A pipe that is already buried, and what an inspection found.

Such a pipe has no check of handling and nothing to specify. A class, gauge or seam that is not
known is taken as the weakest that is made, and the sheet says what it would need to be.

Parameters
----------
remaining : number, default 1
    Share of the strength that is left (k_m). It multiplies every strength of the wall and
    of the joint. For metal it is the thickness that is left over the original thickness. It
    is usually from 0.02 up to 1.
deflection : fraction, optional
    Measured deflection (δ_m). The loss of rise, as a share of the original rise, with no
    vehicle on the pipe. It is usually from 0.002.
top_radius : length (mm or in), optional
    Measured top radius (R_t). The greatest radius of a metal pipe's crown. See
    ``ring.radius_from_chord``. It is usually from 1.5 in up to 2000 in.
"""

BarrelCriteria = _BarrelCriteria
"""What an owner or a code may set differently in ``check_barrel``.

The defaults are the published ones. A field that defaults to None replaces a table or a rule.
``drop_deep_live_load`` leaves out a vehicle where the cover exceeds both 8 ft and the inside
diameter, as AASHTO allows. ``live_load_modulus`` is the creep modulus under a parked load.

Parameters
----------
minimum_cover : length (m or ft), optional
    Least cover (h_min). It is usually from 0.1 m up to 5 m.
drop_deep_live_load : bool, default False
    Live load dropped at depth.
bedding_factor : number, optional
    Bedding factor, earth load (B_FE). It is usually from 1 up to 10.
live_bedding_factor : number, optional
    Bedding factor, live load (B_FLL). It is usually from 1 up to 7.
safety_factor : number, default 1
    Safety factor (FS). It is usually from 1 up to 3.
installation_factor : number, optional
    Installation factor (F_I). It is usually from 1 up to 1.5.
deflection_limit : fraction, default 0.05
    Allowable deflection (δ). It is usually from 0.01 up to 0.1.
lag_factor : number, default 1.5
    Deflection lag factor (D_L). It must be from 1 to 6.
bedding_constant : number, default 0.1
    Bedding constant (K_B). It must be from 0.083 to 0.11.
metal_flexibility_limit : displacement per force (mm/N or in/lbf), optional
    Limit of flexibility (FF_max). It is usually from 0.005 in/lbf up to 0.35 in/lbf.
inspection_factor : number, default 1.5
    Inspection factor (K_γE). It is usually from 1.15 up to 2.
minimum_earth_factor : number, default 0.9
    Least earth load factor (γ_EV,min). It is usually from 0.5 up to 1.
water_table_factor : number, default 1.3
    Uncertainty of the water table (K_w). It must be from 1 to 1.3.
service_stress_limit : stress or modulus (MPa or psi), default "500 psi"
    Limit of service stress (σ_max). It is usually from 200 psi up to 5000 psi.
flexibility_limit : displacement per force (mm/N or in/lbf), default "0.095 in/lbf"
    Limit of flexibility (FF_max). It is usually from 0.01 in/lbf up to 0.35 in/lbf.
live_load_modulus : stress or modulus (MPa or psi), optional
    Modulus under live load (E_L). It is usually from 10 ksi up to 5000 ksi.
construction_axle_load : force (kN or lbf), optional
    Axle load in construction. It is usually from 5 kip up to 500 kip.
"""

LoadFactors = _LoadFactors
"""Load factors, with AASHTO's Strength I values as NCHRP 190 appendix E uses them.

``earth`` defaults to 1.3 for rigid pipe and 1.95 for flexible pipe. ``impact`` is the dynamic
allowance as a fraction (0.33 or "33 %"); by default it falls with depth. The joint checks take
that depth to the springline, like NCHRP 190's examples, or with ``impact_depth="crown"`` to
the crown, like AASHTO. ``distribution`` is the slope at which live load spreads: by default
1.15, or in the barrel check of rigid pipe 1.15 to 1.75 by its diameter.

Parameters
----------
earth : number, optional
    Earth load factor (γ_E). It is usually from 0.5 up to 3.
live : number, default 1.75
    Live load factor (γ_L). It is usually from 0.5 up to 3.
multiple_presence : number, default 1.2
    Multiple presence factor (m). It is usually from 0.5 up to 1.5.
distribution : number, optional
    Live load distribution factor (LLDF). It is usually from 1 up to 2.
impact : fraction, optional
    Dynamic load allowance (IM). It must be from 0 to 1.
impact_depth : {"springline", "crown"}, default "springline"
    Dynamic allowance taken at.
"""

Joint = _Joint
"""A moment-release joint (a bell and spigot) or a moment-transfer joint (a band).

Without ``rotational_stiffness`` a release joint is a free hinge and a transfer joint does not
turn. Without ``shear_stiffness`` neither slips. Capacities are nominal: the check multiplies
each by ``resistance_factor`` (NCHRP 190 Table 12.5.5-1 and Tables H.1 to H.3).
``opening_capacity`` is how far one side of the joint may open and still seal.

``laying_rotation`` is the angle used up in laying, which adds to the demand. A band must have a
``tensile_capacity`` where the pipes may be pulled apart; one that is given is always checked.

Parameters
----------
kind : {"release", "transfer"}
    Kind of joint.
rotational_stiffness : moment per angle (kN·m/rad or lbf·ft/rad), optional
    Rotational stiffness (r_B). It is usually from 0.2 kN*m/rad.
shear_stiffness : force per displacement (kN/mm or lbf/in), optional
    Shear stiffness (k_G). It is usually from 0.1 kN/mm up to 1500 kN/mm.
shear_capacity : force (kN or lbf), optional
    Shear capacity (V_n). It is usually up to 1500 kN.
moment_capacity : moment (kN·m or lbf·ft), optional
    Moment capacity (M_n). It is usually up to 500 kN*m.
rotation_capacity : angle (deg), optional
    Rotation capacity (θ_n). It is usually up to 15 deg.
shear_displacement_capacity : length (mm or in), optional
    Shear displacement capacity (δ_n). It is usually up to 100 mm.
opening_capacity : length (mm or in), optional
    Opening capacity (g_n). It is usually up to 300 mm.
resistance_factor : number, default 0.67
    Resistance factor (φ). It is usually from 0.3 up to 1.
laying_rotation : angle (deg), optional
    Angle used in laying (θ_lay). It is usually from 0.02 deg up to 10 deg.
tensile_capacity : force (kN or lbf), optional
    Tensile capacity (N_n). It is usually up to 1500 kN.
"""

Bedding = _Bedding
"""A length of bedding with its own stiffness: a soft spot, a hard spot, or at zero a void.

Parameters
----------
start : length (m or ft)
    Start. It is usually up to 1000 km.
end : length (m or ft)
    End. It is usually up to 1000 km.
soil_stiffness : pressure per displacement (MN/m³ or kcf)
    Soil stiffness. It is usually from 0.1 MN/m^3 up to 2000 MN/m^3.
"""

Line = _Line
"""``segments`` equal pipes and the joints between them.

``cover_profile`` replaces the burial's cover, ``settlement`` moves the ground beneath the
springs down, and ``spreading`` moves it along the pipe, positive toward the line's end. Each
is a list of (position, value), linear between its points and level beyond them.
With ``lift_off`` the springs cannot pull. Fixed ``ends`` neither turn nor
settle. ``first_length`` and ``last_length`` are for end pipes that are cut to fit.

Parameters
----------
pipe : Pipe
    Pipe.
joint : Joint
    Joint.
burial : Burial
    Burial.
segments : number
    Number of pipes. It must be a whole number from 1 to 100,000.
cover_profile : list of (position, length) pairs, optional
    Cover (h). It is usually from 0.05 m up to 100 m.
settlement : list of (position, length) pairs, optional
    Settlement. It is usually from 1 mm up to 3 m.
spreading : list of (position, length) pairs, optional
    Spreading. It is usually from 1 mm up to 3 m.
bedding : list of Bedding, optional
    Bedding.
lift_off : bool, default False
    Lift-off.
ends : {"free", "fixed"}, default "free"
    Ends of the line.
first_length : length (m or ft), optional
    Length of the first pipe. It is usually from 0.1 m up to 30 m.
last_length : length (m or ft), optional
    Length of the last pipe. It is usually from 0.1 m up to 30 m.
"""

PatchLoad = _PatchLoad
"""A uniform load per length of pipe, positive downward.

Parameters
----------
start : length (m or ft)
    Start. It is usually up to 1000 km.
end : length (m or ft)
    End. It is usually up to 1000 km.
intensity : force per length (kN/m or lbf/ft)
    Intensity. It is usually from 0.5 kN/m up to 10 MN/m.
"""

Material = _Material
"""A thermoplastic that is not one of the named ones, or PVC at a life beyond 50 years.

The joint check needs only ``short_term_modulus``. The barrel check also needs
``long_term_modulus`` and both strain limits, and for a stub test ``long_term_strength``.
Long-term values are those at the pipe's design life.

Parameters
----------
name : str, default "custom"
    Name of the material.
short_term_modulus : stress or modulus (MPa or psi)
    Short-term modulus (E_st). It is usually from 50 ksi up to 5000 ksi.
long_term_modulus : stress or modulus (MPa or psi), optional
    Long-term modulus (E_lt). It is usually from 5 ksi up to 4000 ksi.
long_term_strength : stress or modulus (MPa or psi), optional
    Long-term strength (F_y). It is usually from 300 psi up to 30 ksi.
tension_strain_limit : fraction, optional
    Tension strain limit (ε_yt). It is usually from 0.002 up to 0.1.
compression_strain_limit : fraction, optional
    Compression strain limit (ε_yc). It is usually from 0.002 up to 0.1.
"""

CorrugatedMetalPipe = _CorrugatedMetalPipe
"""Corrugated metal pipe, given by ``corrugation`` with ``gauge`` or ``thickness``, or by
``outside_diameter`` with ``flexural_rigidity``. Either of the last two may also replace what
the corrugation gives, as ``wall_inertia`` does in the barrel check.

``modulus``, ``yield_stress`` and ``tensile_strength`` default to those of the ``metal``: in
aluminum, steel's 29000 ksi stands for a modulus that was left out. ``seam_strength`` replaces
the published strength of the ``seam``.

Steel spiral rib pipe has a ``rib`` and a ``gauge``, and a pipe-arch has a ``shape``.

Parameters
----------
inside_diameter : length (mm or in)
    Inside diameter (D_i). It is usually from 3 in up to 320 in.
corrugation : {"1-1/2 x 1/4", "2 x 1/2", "2-2/3 x 1/2", "3 x 1", "5 x 1", "6 x 2"} or Corrugation, optional
    Corrugation, in inches.
thickness : length (mm or in), optional
    Thickness of the sheet (t). It is usually from 0.5 mm up to 10 mm.
outside_diameter : length (mm or in), optional
    Outside diameter (D_o). It is usually from 3 in up to 320 in.
contact_diameter : length (mm or in), optional
    Diameter in contact with soil (OD). It is usually from 3 in up to 320 in.
flexural_rigidity : flexural rigidity (kN·m² or lbf·ft²), optional
    Flexural rigidity along the axis (EI). It is usually from 0.1 kN*m^2 up to 1e8 kN*m^2.
length : length (m or ft), optional
    Pipe length, joint to joint (L). It is usually from 0.5 m up to 200 m.
modulus : stress or modulus (MPa or psi), default "29000 ksi"
    Modulus of the pipe (E). It is usually from 9000 ksi up to 31000 ksi.
wall_inertia : second moment of area per length (mm⁴/mm or in⁴/in), optional
    Second moment of the wall's area (I). It is usually from 3 mm^3 up to 25000 mm^3.
gauge : number, optional
    Gauge of the sheet. It must be 18, 16, 14, 12, 10 or 8.
metal : {"steel", "aluminum"}, default "steel"
    Metal.
yield_stress : stress or modulus (MPa or psi), optional
    Yield stress (F_y). It is usually from 15 ksi up to 100 ksi.
tensile_strength : stress or modulus (MPa or psi), optional
    Tensile strength (F_u). It is usually from 20 ksi up to 120 ksi.
seam : {"helical", "single riveted", "double riveted"}, optional
    Seam.
seam_strength : force per length (kN/m or lbf/ft), optional
    Strength of the seam (SS). It is usually from 2 kip/ft up to 400 kip/ft.
assumed : optional
    Names of the fields that the catalog assumed.
shape : PipeShape, optional
    Shape.
rib : {"3/4 x 3/4 x 7-1/2", "3/4 x 1 x 11-1/2", "3/4 x 1 x 8-1/2"}, optional
    Spiral rib, in inches.
"""

Corrugation = _Corrugation
"""An arc-and-tangent corrugation that is not one of the named ones.

Parameters
----------
pitch : length (mm or in)
    Pitch of the corrugation (Z). It is usually from 25 mm up to 600 mm.
depth : length (mm or in)
    Depth of the corrugation (d_c). It is usually from 5 mm up to 250 mm.
inside_radius : length (mm or in)
    Inside radius of the corrugation (R_i). It is usually from 3 mm up to 120 mm.
"""

PipeShape = _PipeShape
"""The inside of a pipe that is not round, as four tangent arcs. ``standard_pipe`` fills it in.

The pipe's ``inside_diameter`` is then its span, and its ``outside_diameter`` its outside span.

Parameters
----------
kind : {"horizontal ellipse", "vertical ellipse", "arch"}
    Shape.
rise : length (mm or in)
    Inside rise (R_in). It is usually from 1 in up to 1000 in.
corner_radius : length (mm or in)
    Corner radius (R_c). The radius of the two arcs at the sides. It is usually from 1 in up
    to 1000 in.
bottom_radius : length (mm or in), optional
    Bottom radius (R_b). An arch needs it. The bottom of an ellipse is like its top. It is
    usually from 1 in up to 1000 in.
"""

RigidPipe = _RigidPipe
"""Concrete or other pipe whose segments move almost as rigid links.

``length`` runs from joint center to joint center. The default ``modulus`` is that of the
concrete test pipe (NCHRP 190 Table J.1); ``flexural_rigidity`` replaces what it gives.
The barrel's strength, if known, is one of ``pipe_class``, ``d_load`` and ``bearing_strength``.
In a line the barrel bends as a beam, up to its ``longitudinal_moment_capacity``, or else to
the moment that cracks concrete of its ``compressive_strength``.

``material`` sets the bedding and the safety factor. Left out, it is reinforced concrete, with
a warning if only a ``bearing_strength`` is given. ``jacked`` records that a drawing calls for
jacking, and draws a warning unless the burial's arching is ``Jacked``.

Parameters
----------
inside_diameter : length (mm or in)
    Inside diameter (D_i). It is usually from 3 in up to 200 in.
outside_diameter : length (mm or in)
    Outside diameter (D_o). It is usually from 3 in up to 240 in.
length : length (m or ft)
    Pipe length, joint to joint (L). It is usually from 1 ft up to 40 ft.
modulus : stress or modulus (MPa or psi), default "4300 ksi"
    Modulus of the pipe (E). It is usually from 1500 ksi up to 30000 ksi.
flexural_rigidity : flexural rigidity (kN·m² or lbf·ft²), optional
    Flexural rigidity along the axis (EI). It is usually from 10 kN*m^2 up to 1e10 kN*m^2.
pipe_class : {"A", "I", "II", "III", "IV", "V", "VI"}, optional
    Class of the pipe.
d_load : D-load (N/m/mm or lbf/ft/ft), optional
    D-load of the pipe (D_n). It is usually from 300 psf up to 8000 psf.
bearing_strength : force per length (kN/m or lbf/ft), optional
    Three-edge bearing strength of the pipe (T_n). It is usually from 5 kN/m up to 1500
    kN/m.
longitudinal_moment_capacity : moment (kN·m or lbf·ft), optional
    Moment capacity of the barrel as a beam (M_b). It is usually from 0.1 kN*m up to 1e5
    kN*m.
compressive_strength : stress or modulus (MPa or psi), optional
    Compressive strength of the concrete (f′_c). It is usually from 2 ksi up to 20 ksi.
assumed : optional
    Names of the fields that the catalog assumed.
material : {"reinforced concrete", "plain concrete", "clay"}, optional
    Material.
shape : PipeShape, optional
    Shape.
jacked : bool, default False
    Pipe for jacking.
"""

ThermoplasticPipe = _ThermoplasticPipe
"""Profile-wall or plain thermoplastic pipe.

``contact_diameter`` defaults to the mean of the inside and outside diameters, as for a
corrugated exterior; for a smooth one give the outside diameter. ``weight`` stands in for
``flexural_rigidity`` in double-wall HDPE pipe.

The barrel check needs ``wall_area``, ``wall_inertia`` and the area left after local buckling:
``effective_area`` itself, the wall's ``profile``, or the ``stub_capacity`` of a stub
compression test, whose ``time_factor`` is published for 50 and 75 years only.

Parameters
----------
material : {"HDPE", "PP", "PVC"} or Material
    Material.
inside_diameter : length (mm or in)
    Inside diameter (D_i). It is usually from 2 in up to 160 in.
outside_diameter : length (mm or in)
    Outside diameter (D_o). It is usually from 2 in up to 160 in.
length : length (m or ft), optional
    Pipe length, joint to joint (L). It is usually from 0.5 m up to 200 m.
flexural_rigidity : flexural rigidity (kN·m² or lbf·ft²), optional
    Flexural rigidity along the axis (EI). It is usually from 0.02 kN*m^2 up to 1e7 kN*m^2.
weight : force per length (kN/m or lbf/ft), optional
    Weight of the pipe (w_p). It is usually from 1 N/m up to 30 kN/m.
contact_diameter : length (mm or in), optional
    Diameter in contact with soil (OD). It is usually from 2 in up to 160 in.
centroid_diameter : length (mm or in), optional
    Diameter to the wall's centroid (D). It is usually from 2 in up to 160 in.
wall_area : area per length (mm²/mm or in²/in), optional
    Gross wall area (A_g). It is usually from 0.5 mm up to 200 mm.
wall_inertia : second moment of area per length (mm⁴/mm or in⁴/in), optional
    Second moment of the wall's area (I). It is usually from 0.5 mm^3 up to 3e6 mm^3.
effective_area : area per length (mm²/mm or in²/in), optional
    Effective wall area (A_eff). It is usually from 0.3 mm up to 200 mm.
design_life : number of years, default 75
    Design life. It is usually from 5 up to 150.
profile : WallProfile, optional
    Wall profile.
stub_capacity : force per length (N/mm or lbf/in), optional
    Stub compression capacity (P_st). It is usually from 50 lbf/in up to 10000 lbf/in.
time_factor : number, optional
    Time factor of the stub test (K_t). It is usually from 0.1 up to 1.
assumed : optional
    Names of the fields that the catalog assumed.
"""

GroundMovement = _GroundMovement
"""How the ground moves: ``settlement`` downward, and ``x`` and ``y`` along the route's axes.

Each is a list of (station, movement) that is linear between its points and level beyond them.
A station given twice is a sheer step, such as a fault.

Parameters
----------
settlement : list of (position, length) pairs, optional
    Settlement. It is usually from 3 mm up to 10 m.
x : list of (position, length) pairs, optional
    Movement in x. It is usually from 3 mm up to 10 m.
y : list of (position, length) pairs, optional
    Movement in y. It is usually from 3 mm up to 10 m.
"""

Route = _Route
"""The pipe's axis: straights between ``points``, with a bend at each corner.

Each point is (x, y, z), with z up. ``bend_radius`` is one radius, or a list with one for each
point between the first and the last. ``bend_thickness`` is the wall of the bends, by default
that of the pipe.

At "continuous" ``ends`` the pipe runs on straight, in ground that moves as that end's does.
"free" ends are capped, and "fixed" ones move with the ground but do not turn. A pair gives the
first end and the last end each its own condition.

``voids`` is a list of (start, end) stations between which the soil gives no support, so that
the pipe carries itself, its contents and its cover.

A station is the distance from the first point, measured from corner to corner.

Parameters
----------
points : length (m or ft)
    Points. It is usually from 0.1 m up to 5 km.
bend_radius : length (m or ft), optional
    Radius of the bends (R). It is usually from 50 mm up to 500 m.
bend_thickness : length (mm or in), optional
    Wall thickness of the bends (t_b). It is usually from 1.5 mm up to 80 mm.
ends : {"continuous", "free", "fixed"}, default "continuous"
    Ends.
voids : length (m or ft), optional
    Voids. It is usually from 0.3 m up to 200 m.
"""

Soil = _Soil
"""The soil around a pipeline: a sand with a ``friction_angle``, a clay with a ``cohesion``
(its undrained strength), or one with both. ``unit_weight`` is the total one.

Parameters
----------
unit_weight : unit weight (kN/m³ or pcf)
    Unit weight of the soil (γ). It is usually from 8 kN/m^3 up to 25 kN/m^3.
friction_angle : angle (deg), default "0 deg"
    Friction angle (φ). It is usually from 10 deg.
cohesion : pressure (kPa or psf), default "0 kPa"
    Cohesion (c). It is usually from 1 kPa up to 400 kPa.
"""

SoilSprings = _SoilSprings
"""Elastic-perfectly plastic springs, per length of pipe.

``bearing_capacity`` limits the soil's push from below, and ``uplift_capacity`` its push from
above. Both count from the state at rest, so the uplift capacity includes the weight of
the pipe and its cover. ``stiffness`` serves both, unless ``uplift_stiffness`` is given.
The lateral spring is level and across the pipe. ``friction`` acts along it, and is fully
mobilized once the pipe has moved by ``slip``.

The other fields say what the springs were derived for. The pipe may not rise out of its
``cover``, carries the greatest ``earth_load`` unless its own loads give one, and must have that
``outside_diameter``. Where the bearing capacity is less than the weight of the pipe, its
contents and its cover, the pipe spans under the rest of that weight. If ``submerged``, the
water stands at the surface.

Each spring, the cover and the earth load is one value, or a list of (position, value) that is
linear between its points and level beyond them.

Parameters
----------
stiffness : force per length per displacement (kN/m² or lbf/ft²) or list of (position, force per length per displacement) pairs
    Spring stiffness (k). It is usually from 20 kN/m^2 up to 500 MN/m^2.
bearing_capacity : force per length (kN/m or lbf/ft) or list of (position, force per length) pairs
    Bearing capacity (Q_b). It is usually from 2 kN/m up to 20 MN/m.
uplift_capacity : force per length (kN/m or lbf/ft) or list of (position, force per length) pairs
    Uplift capacity (Q_u). It is usually from 0.5 kN/m up to 2 MN/m.
uplift_stiffness : force per length per displacement (kN/m² or lbf/ft²) or list of (position, force per length per displacement) pairs, optional
    Uplift stiffness (k_u). It is usually from 5 kN/m^2 up to 500 MN/m^2.
lateral_stiffness : force per length per displacement (kN/m² or lbf/ft²) or list of (position, force per length per displacement) pairs, optional
    Lateral stiffness (k_h). It is usually from 20 kN/m^2 up to 500 MN/m^2.
lateral_capacity : force per length (kN/m or lbf/ft) or list of (position, force per length) pairs, optional
    Lateral capacity (P_u). It is usually from 1 kN/m up to 5 MN/m.
friction : force per length (kN/m or lbf/ft) or list of (position, force per length) pairs, optional
    Friction (T_u). It is usually from 0.3 kN/m up to 1 MN/m.
slip : length (mm or in) or list of (position, length) pairs, optional
    Slip that mobilizes the friction (Δ_t). It is usually from 0.5 mm up to 50 mm.
cover : length (m or ft) or list of (position, length) pairs, optional
    Cover over the top (H_c). It is usually from 0.2 m up to 30 m.
earth_load : force per length (kN/m or lbf/ft) or list of (position, force per length) pairs, optional
    Weight of that cover (Q_p). It is usually from 0.1 kN/m up to 2 MN/m.
outside_diameter : length (mm or in), optional
    Diameter that the springs are for. It is usually from 20 mm up to 4 m.
contents_unit_weight : unit weight (kN/m³ or pcf), optional
    Unit weight of the contents (γ_c). It is usually from 0.02 kN/m^3 up to 20 kN/m^3.
submerged : bool, default False
    Under water.
"""

Bend = _Bend
"""A smooth bend between two straight pipes.

``radius`` is that of its centerline. The ``SteelPipe`` that goes with it describes the bend's
own wall; ``straight_thickness`` is that of the attached straights, by default the same.

Parameters
----------
radius : length (mm or in)
    Radius of the bend (R). It is usually from 25 mm up to 200 m.
angle : angle (deg)
    Angle of the bend (α_b). It is usually from 1 deg.
straight_thickness : length (mm or in), optional
    Wall thickness of the straights (t_r). It is usually from 1 mm up to 80 mm.
"""

SectionLoads = _SectionLoads
"""Design (factored) loads on a cross-section, which stay constant while it bends.

``pressure`` is inside minus outside, so a vacuum is negative. ``earth_load`` (Q_d) passes
straight through the ring, from ``loading_angle`` at the top to ``bearing_angle`` beneath.
``support_load`` (Q_i) is the magnitude of the net soil reaction that bends the pipe as a beam;
it acts over ``support_angle``, which defaults to ``loading_angle``.

``axial_force`` is the effective force N = F − P·π·r², tension positive, where F is the force
in the steel. It is zero in a capped pipe that is free to lengthen.

Parameters
----------
pressure : pressure (MPa or psi), default "0 MPa"
    Pressure, inside minus outside (P). It is usually from 20 kPa up to 100 MPa.
earth_load : force per length (kN/m or lbf/ft), default "0 kN/m"
    Directly transferred earth load (Q_d). It is usually from 0.3 kN/m up to 3000 kN/m.
support_load : force per length (kN/m or lbf/ft), default "0 kN/m"
    Indirectly transferred earth load (Q_i). It is usually from 0.1 kN/m up to 3000 kN/m.
loading_angle : angle (deg), default "180 deg"
    Loading angle (α). It is usually from 5 deg.
bearing_angle : angle (deg), default "70 deg"
    Bearing angle (β). It is usually from 5 deg.
support_angle : angle (deg), optional
    Angle over which Q_i acts (γ). It is usually from 5 deg.
axial_force : force (kN or lbf), default "0 kN"
    Effective axial force, tension positive (N). It is usually from 5 kN up to 100 MN.
shear : force (kN or lbf), default "0 kN"
    Shear force (D). It is usually from 1 kN up to 30 MN.
torsion : moment (kN·m or lbf·ft), default "0 kN*m"
    Torsional moment (M_t). It is usually from 0.5 kN*m up to 20 MN*m.
"""

SteelPipe = _SteelPipe
"""A plain-walled steel pipe. The steel is elastic-perfectly plastic, with ν = 0.3.

``hardening_modulus`` is the slope of stress against strain after yield. Only the analysis of a
line uses it: Gresnigt's curves and limit states take no credit for hardening. A ``lining`` of
mortar lowers the ovality that is allowed, and adds no strength.

Parameters
----------
outside_diameter : length (mm or in)
    Outside diameter (D_u). It is usually from 20 mm up to 5 m.
thickness : length (mm or in)
    Wall thickness (t). It is usually from 1 mm up to 80 mm.
yield_stress : stress or modulus (MPa or psi)
    Yield stress (σ_e). It is usually from 150 MPa up to 900 MPa.
modulus : stress or modulus (MPa or psi), default "210 GPa"
    Modulus of elasticity (E). It is usually from 150 GPa up to 230 GPa.
thermal_expansion : strain per degree (1/K or 1/°F), default "1.2e-5 1/K"
    Thermal expansion (α_T). It is usually from 8e-6 1/K up to 2e-5 1/K.
hardening_modulus : stress or modulus (MPa or psi), optional
    Hardening modulus (E_h). It is usually from 50 MPa up to 20 GPa.
lining : {"mortar", "mortar and mortar coating"}, optional
    Lining.
"""

Axle = _Axle
"""Two equal wheels, ``track`` apart, that share the axle's ``load``.

With a ``farthest_position`` the axle may stand anywhere from its ``position`` to there.

Parameters
----------
load : force (kN or lbf)
    Axle load. It is usually from 0.5 kip up to 700 kip.
position : length (m or ft), default "0 m"
    Position along the vehicle (x). It is usually up to 300 m.
track : length (m or ft), default "6 ft"
    Distance between the wheels (s_w). It is usually from 0.5 m up to 12 m.
length : length (m or ft), default "10 in"
    Length of each patch (L_0). It is usually from 0.05 m up to 15 m.
width : length (m or ft), default "20 in"
    Width of each patch (W_0). It is usually from 0.05 m up to 15 m.
farthest_position : length (m or ft), optional
    Farthest position along the vehicle (x_max). It is usually from 0.3 m up to 300 m.
"""

Railway = _Railway
"""A railway's load, as pairs of cover below the ties and pressure on the pipe.

The pressures include impact. They are linear between the pairs and zero beyond the last; a
cover less than the first is refused.

Parameters
----------
name : str, default "custom"
    Railway load.
pressures : pressure (kPa or psf) or list of (position, pressure) pairs
    Pressure. It is usually from 200 psf up to 20000 psf.
"""

Vehicle = _Vehicle
"""Any set of axles and single wheels, with their unfactored static loads.

A vehicle has at most 400 wheels and 20 alternatives. A protective slab is not modeled.

Parameters
----------
name : str, default "custom"
    Vehicle.
axles : list of Axle, optional
    Axles.
wheels : list of Wheel, optional
    Wheels.
lane_load : pressure (kPa or psf), optional
    Lane load (P_lane). It goes with the vehicle and does not spread. The barrel check adds
    it. The joint and line checks, like NCHRP 190, take the wheels only. It is usually from
    5 psf up to 1000 psf.
highway : bool, optional
    Highway traffic. Only this may be dropped at depth. Left out, this is False for all but
    the standard trucks.
alternatives : list of Vehicle, optional
    Alternatives. Each check takes the worst of the vehicle and its alternatives.
multiple_presence : bool, default True
    Multiple presence applies. Give False for a load that cannot meet another, such as a
    single crane.
impact : bool, default True
    Impact applies. Give False for a load that does not move.
standing : bool, default False
    Stands for hours. Plastic pipe does not resist such a load with its short-term modulus.
"""

Wheel = _Wheel
"""A load spread evenly over a rectangle on the ground: a wheel pair, track or outrigger.

Parameters
----------
load : force (kN or lbf)
    Wheel load (P). It is usually from 0.25 kip up to 1000 kip.
length : length (m or ft), default "10 in"
    Length of the wheel's patch (L_0). It is usually from 0.05 m up to 15 m.
width : length (m or ft), default "20 in"
    Width of the wheel's patch (W_0). It is usually from 0.05 m up to 15 m.
position : length (m or ft), default "0 m"
    Position along the vehicle (x). It is usually up to 300 m.
offset : length (m or ft), default "0 m"
    Offset from the vehicle's center line (y). It is usually up to 30 m.
"""

WallElement = _WallElement
"""A crest, valley, web or liner, of which one period holds ``count`` (PPI Figure 7.10).

``edge_support`` is 4 for a plate held along both edges and 0.43 for a free-standing rib.

Parameters
----------
width : length (mm or in)
    Clear width of an element (w). It is usually from 1 mm up to 500 mm.
thickness : length (mm or in)
    Thickness of the element (t). It is usually from 0.3 mm up to 50 mm.
edge_support : number, default 4
    Edge support coefficient (k). It is usually from 0.4 up to 7.
count : number, default 1
    Number in a period (n). It is usually from 1 up to 20.
"""

WallProfile = _WallProfile
"""The plates in one ``period`` of the corrugation.

Parameters
----------
period : length (mm or in)
    Period of the corrugation (ω). It is usually from 10 mm up to 600 mm.
elements : list of WallElement
    Elements.
"""

check_schedule = _check_schedule
"""Run ``check_culvert`` on every pipe in a CSV file, an .xlsx workbook or a pandas frame.

Each pipe is checked over its range of cover, and a new one without a class or gauge gets the
lightest that passes. A bad row gets the verdict "error" and spares the others.

Parameters
----------
source : path or pandas.DataFrame
    The schedule. A row needs a size, a kind of pipe, and a cover or its levels.
columns : dict, optional
    What a heading means, as in ``{"Fill": "cover (ft)"}``. None leaves its column unread.
values : dict, optional
    A value for every row that has none of its own, as in ``{"backfill": "Class II 95%"}``.
terms : dict, optional
    What a word or a whole cell means, as in ``{"Plastic": "HDPE", "-1": ""}``. An empty
    meaning says that it changes nothing. "Material:1" holds only in the column "Material".
units : {"SI", "US"}, optional
    The units of the results. By default they are those of the first pipe's diameter.
encoding : str, optional
    The encoding of a CSV file. By default it is detected from the bytes.
worksheet : str, optional
    The worksheet to check. It is needed where a workbook holds several schedules.

Returns
-------
ScheduleResult
    A row for each pipe, with messages that say how the file was read.

Raises
------
InputError
    Only for a file that cannot be read as a whole. Its message suggests arguments that help.
"""

cover_from_levels = _cover_from_levels
"""Return the cover to the top of a pipe: the ground less the invert, the rise and the wall.

A schedule's columns of levels are read in the same way. Arrays broadcast, so that one call
serves both ends of a run.

Parameters
----------
pipe : RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe or str
    The pipe, or its designation as a drawing gives it, such as "36 in RCP class III".
ground : length
    The level of the ground, the rim or the road above the pipe.
invert : length
    The level of the inside bottom of the pipe, from the same datum.

Returns
-------
Quantity
    The cover, in the unit of ``ground``.

Raises
------
InputError
    Where the ground is below the top of the pipe.

Examples
--------
>>> import culvertjoints as cj
>>> rims, inverts = cj.Q([110.0, 112.5], "ft"), cj.Q([104.0, 103.5], "ft")
>>> cj.cover_from_levels("24 in RCP class III", rims, inverts).m_as("ft").round(2).tolist()
[3.75, 6.75]
"""

Q = _Q
"""Return a quantity from text, or from numbers and a unit.

Parameters
----------
value : str, number, quantity, or a list or array of them
    Text with its unit, such as "2 1/2 in", or the numbers alone.
unit : str or pint.Unit, optional
    The unit of numbers that have none.

Examples
--------
>>> print(Q("5'-6\\""), Q([2, 4, 8], "ft"))
5.5 foot [2.0 4.0 8.0] foot
"""
