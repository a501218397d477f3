"""Every public name, by the module that defines it. Each loads when it is first used.

``python -m tests.generate`` writes the same list to ``__init__.pyi``, for type checkers.
"""

MODULES = (
    "catalog",
    "flexible",
    "loads",
    "plastic",
    "plots",
    "properties",
    "rigid",
    "ring",
    "springs",
)

NAMES = {
    "cases": "from_case run_case to_case",
    "catalog.designation": "standard_pipe",
    "culverts.barrel": "BarrelResult check_barrel",
    "culverts.cover_limits": "CoverLimits cover_limits",
    "culverts.culvert": "CulvertResult check_culvert",
    "culverts.fill_heights": "FillHeightTable fill_height_table",
    "culverts.rating": "CulvertRating rate_culvert",
    "culverts.selection": "PipeOptions select_pipe",
    "culverts.joint.calibrated": "calibrated_joint",
    "culverts.joint.check": "JointResult check_joint",
    "culverts.line.analyze": "LineResponse analyze_line",
    "culverts.line.check": "LineResult check_line",
    "culverts.line.fit": "SoilStiffnessFit fit_soil_stiffness",
    "pipelines.route.check": "PipelineResult check_pipeline",
    "pipelines.springs": "soil_springs",
    "pipelines.settlement": "SettlementResult check_settlement settlement_step settlement_trough",
    "pipelines.steel.check": "SteelResult check_steel",
    "pipelines.steel.curves": "MomentCurvature MomentRotation moment_curvature moment_rotation",
    "errors": "ConvergenceError InputError",
    "inputs.burial": "Burial Embankment Embedment Footing Jacked Trench",
    "inputs.condition": "Condition",
    "inputs.criteria": "BarrelCriteria",
    "inputs.factors": "LoadFactors",
    "inputs.joint": "Joint",
    "inputs.line": "Bedding Line PatchLoad",
    "inputs.materials": "Material",
    "inputs.pipes": "CorrugatedMetalPipe Corrugation PipeShape RigidPipe ThermoplasticPipe",
    "inputs.route": "GroundMovement Route",
    "inputs.springs": "Soil SoilSprings",
    "inputs.steel": "Bend SectionLoads SteelPipe",
    "inputs.vehicle": "Axle Railway Vehicle Wheel COOPER_E80 DESIGN_WHEEL H20_TRUCK HL93 "
    "HL93_TANDEM HL93_TRUCK HS20_TRUCK HS25_TRUCK",
    "inputs.wall": "WallElement WallProfile",
    "report": "Check Sheet",
    "schedules.check": "check_schedule",
    "schedules.levels": "cover_from_levels",
    "schedules.outcome": "ScheduleRow",
    "schedules.result": "ScheduleResult",
    "units": "Q Quantity",
    "version": "__version__",
}

HOMES = {name: home for home, names in NAMES.items() for name in names.split()}
