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
    "cases": "ScheduleResult ScheduleRow check_schedule from_case run_case to_case",
    "catalog.designation": "standard_pipe",
    "design.barrel": "BarrelResult check_barrel",
    "design.cover": "CoverLimits cover_limits",
    "design.culvert.check": "CulvertResult check_culvert",
    "design.culvert.select": "PipeOptions select_pipe",
    "design.joint.calibrated": "calibrated_joint",
    "design.joint.check": "JointResult check_joint",
    "design.line.analyze": "LineResponse analyze_line",
    "design.line.check": "LineResult check_line",
    "design.line.fit": "SoilStiffnessFit fit_soil_stiffness",
    "design.pipeline.check": "PipelineResult check_pipeline",
    "design.pipeline.springs": "soil_springs",
    "design.settlement.check": "SettlementResult check_settlement",
    "design.settlement.shapes": "settlement_step settlement_trough",
    "design.steel.bend": "MomentRotation moment_rotation",
    "design.steel.check": "SteelResult check_steel",
    "design.steel.straight": "MomentCurvature moment_curvature",
    "errors": "ConvergenceError InputError",
    "inputs.burial": "Burial Embankment Embedment Trench",
    "inputs.criteria": "BarrelCriteria",
    "inputs.factors": "LoadFactors",
    "inputs.joint": "Joint",
    "inputs.line": "Bedding Line PatchLoad",
    "inputs.materials": "Material",
    "inputs.pipes": "CorrugatedMetalPipe Corrugation RigidPipe ThermoplasticPipe",
    "inputs.route": "GroundMovement Route",
    "inputs.springs": "Soil SoilSprings",
    "inputs.steel": "Bend SectionLoads SteelPipe",
    "inputs.vehicle": "Axle Railway Vehicle Wheel COOPER_E80 DESIGN_WHEEL H20_TRUCK HL93 "
    "HL93_TANDEM HL93_TRUCK HS20_TRUCK HS25_TRUCK",
    "inputs.wall": "WallElement WallProfile",
    "report": "Check Sheet",
    "units": "Q Quantity",
    "version": "__version__",
}

HOMES = {name: home for home, names in NAMES.items() for name in names.split()}
