"""Everything that a column can mean, and the headings that drawings and inventories give it."""

from typing import NamedTuple

from culvertjoints.cases.decode import input_classes
from culvertjoints.inputs.base import Input, Spec
from culvertjoints.inputs.burial import Burial, Embedment, Footing, Jacked, Trench
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.units import Kind, kinds


class Field(NamedTuple):
    """The field that a column fills, and the input that has it."""

    part: str
    name: str
    spec: Spec


PARTS: dict[str, type[Input]] = {
    "burial": Burial,
    "embedment": Embedment,
    "joint": Joint,
    "factors": LoadFactors,
    "criteria": BarrelCriteria,
    "condition": Condition,
    "trench": Trench,
    "jacked": Jacked,
    "footing": Footing,
}
#: The parts whose fields would have names that are too common in a schedule, without a prefix.
_PREFIXED = ("factors", "criteria", "trench", "jacked", "footing")


def culvert_types() -> list[type[Input]]:
    """Return the inputs that describe a pipe with joints, which a welded pipeline is not."""
    return input_classes(Pipe)


def column_of(part: str, name: str) -> str:
    """Return the name of the column for a field of a part."""
    prefixed = part in _PREFIXED or (part, name) == ("embedment", "width")
    return f"{part}_{name}" if prefixed else name


FIELDS = {
    column_of(part, name): Field(part, name, spec)
    for part, cls in (*(("pipe", cls) for cls in culvert_types()), *PARTS.items())
    for name, spec in cls.specs.items()
    if spec.kind or spec.options or spec.types == (bool,)
}
#: What an inspection finds. Any of these makes a pipe an existing one.
MEASUREMENTS = tuple(name for name, field in FIELDS.items() if field.part == "condition")
#: The columns that hold yes or no.
SWITCHES = ("existing", *(name for name, field in FIELDS.items() if field.spec.types == (bool,)))
#: The covers of a run, of which the least and the greatest are checked with all between.
COVERS = ("cover", "least_cover", "greatest_cover", "upstream_cover", "downstream_cover")
#: The levels that give a cover: each ground level with the invert below it.
LEVEL_PAIRS = (
    ("upstream_ground", "upstream_invert"),
    ("downstream_ground", "downstream_invert"),
    ("road_level", "upstream_invert"),
    ("road_level", "downstream_invert"),
)
LEVELS = tuple(dict.fromkeys(name for pair in LEVEL_PAIRS for name in pair))
#: Columns whose words, with the size, make up a pipe's designation.
PIPE_WORDS = ("pipe", "type", "material", "shape", "strength", "wall", "sdr")
OPTIONS = ("vehicle", "method", "traffic_direction", "limit_state")

#: Every meaning, with its kind if it is a number.
MEANINGS: dict[str, Kind | None] = {
    **{column: field.spec.kind for column, field in FIELDS.items()},
    **dict.fromkeys((*COVERS, *LEVELS), kinds.LENGTH),
    **dict.fromkeys(("span", "rise"), kinds.SIZE),
    **dict.fromkeys((*PIPE_WORDS, *OPTIONS, "backfill", "pipe_class", "gauge", "existing")),
}

#: The other columns from which a field may come, for an error to name.
SOURCES = {
    "cover": ("greatest_cover", *COVERS, *LEVELS),
    "shallowest": ("least_cover", *COVERS, *LEVELS),
    **dict.fromkeys(("upstream_ground", "downstream_ground"), ("road_level",)),
    "direction": ("traffic_direction",),
    "type": ("material", "pipe"),
    "inside_diameter": ("span", "pipe"),
    "span": ("inside_diameter",),
    **dict.fromkeys(("soil_class", "compaction"), ("backfill",)),
    **dict.fromkeys(("pipe_class", "gauge"), ("strength",)),
}

#: A schedule with these four headings, or with "inside_diameter" so spelled, is written in this
#: library's own terms, as all were for release 0.1.0. Only there is "length" one pipe's length.
OWN_TERMS = ("type", "inside_diameter", "cover", "kind")

#: Short forms, which are written out before a heading is looked up.
ABBREVIATIONS = {
    **dict.fromkeys(("dia", "diam", "ø", "dn", "diameters"), "diameter"),
    **dict.fromkeys(("min", "mini", "least", "shallowest", "lowest"), "minimum"),
    **dict.fromkeys(("max", "maxi", "greatest", "deepest", "highest"), "maximum"),
    **dict.fromkeys(("mat", "matl", "mtl"), "material"),
    **dict.fromkeys(("thk", "thick", "thkns"), "thickness"),
    **dict.fromkeys(("ga", "gage"), "gauge"),
    **dict.fromkeys(("ht", "hgt"), "height"),
    **dict.fromkeys(("us", "inlet"), "upstream"),
    **dict.fromkeys(("ds", "outlet"), "downstream"),
    **dict.fromkeys(("int", "internal", "inner"), "inside"),
    **dict.fromkeys(("ext", "external", "outer"), "outside"),
    **dict.fromkeys(("allow", "allowed", "permissible"), "allowable"),
    **dict.fromkeys(("elev", "el"), "elevation"),
    **{"inv": "invert", "lvl": "level"},
    **{"wt": "weight", "cl": "class", "nom": "nominal", "corr": "corrugation", "cvr": "cover"},
    **{"len": "length", "desc": "description", "culvert": "pipe", "barrel": "pipe", "of": ""},
}

COVER_NAMES = (
    "cover, cover depth, depth of cover, cover height, height of cover, fill height, "
    "height of fill, fill depth, depth of fill, soil cover, earth cover, pipe cover, "
    "cover over pipe, cover to crown, depth to crown, depth to top of pipe, overburden*, fill*"
)


def _covers(word: str) -> str:
    names = (name.strip() for name in COVER_NAMES.split(","))
    return ", ".join(f"{word} {name}, {name.rstrip('*')} {word}" for name in names)


#: Other headings for each meaning. One with a star counts only with a unit of the right dimension,
#: which also tells apart the meanings of a heading that stands here twice.
SYNONYMS = {
    "inside_diameter": "size, pipe size, diameter, pipe diameter, nominal size, nominal diameter, "
    "pipe inside diameter, bore, id*, pipe id*, d*, pipe*",
    "outside_diameter": "od, pipe od, pipe outside diameter",
    "span": "pipe span",
    "rise": "pipe rise",
    "length": "segment length, section length, laying length, lay length, joint spacing, "
    "unit length, stick length, joint length",
    "pipe": "designation, pipe designation, description, pipe description, size and type, "
    "size type, pipe size and type, size and material, size material, item description",
    "type": "pipe type, type of pipe",
    "material": "pipe material, material type, pipe material type, type material, material class",
    "shape": "pipe shape",
    "strength": "class, class gauge, class or gauge, gauge class, gauge or class, class sdr, "
    "class gauge sdr, class thickness, strength class, pipe strength, rcp class, concrete class, "
    "astm class, astm c76 class, c76 class, class astm c76, aashto class, aashto m170 class, "
    "m170 class, pipe class gauge, pipe class or gauge",
    "gauge": "pipe gauge, metal gauge, cmp gauge, wall gauge",
    "thickness": "wall thickness, sheet thickness, metal thickness, wall*, t*, gauge*",
    "wall": "wall type",
    "sdr": "dr, dimension ratio",
    "corrugation": "corrugations, corrugation size, corrugation profile",
    "seam": "seam type",
    "cover": f"{COVER_NAMES}, design cover, design fill height, design fill*, cover range",
    "least_cover": _covers("minimum"),
    "greatest_cover": _covers("maximum"),
    "road_level": "road elevation, roadway elevation, roadway level, road surface elevation, "
    "road surface level, road crest elevation, road crown elevation, top of road, "
    "top of road elevation, top of pavement, pavement elevation, centerline elevation, "
    "road centerline elevation, cl elevation, profile grade elevation, finished road level",
    "unit_weight": "soil density, soil unit weight, soil weight, unit weight of soil, "
    "fill density, fill unit weight, fill weight, backfill density, backfill unit weight, "
    "density*, gamma*, γ*, soil*, fill*, backfill*, weight*",
    "saturated_unit_weight": "saturated density, saturated weight",
    "installation": "installation type, standard installation, install type",
    "backfill": "embedment, backfill type, backfill material, embedment material",
    "soil_class": "backfill class, embedment class",
    "compaction": "proctor, spd, backfill compaction, proctor density, relative compaction",
    "bedding_class": "bedding",
    "surcharge": "surcharge load, surcharge pressure",
    "vehicle": "design vehicle, live load, design live load, design truck, truck, traffic load, "
    "traffic loading, loading, design loading, design load, highway loading",
    "criteria_construction_axle_load": "construction axle load, construction axle",
    "existing": "existing pipe, is existing, existing or proposed, existing proposed",
    "remaining": "remaining wall, wall remaining, remaining strength, strength remaining",
    "deflection": "measured deflection",
    "top_radius": "measured top radius, crown radius",
    "jacked_bore": "bore width, jacking bore",
    "tensile_capacity": "allowable tension, joint tensile capacity",
    "kind": "joint kind, joint type, joint, type of joint, joints",
    "shear_capacity": "allowable shear, joint shear capacity, shear strength, shear resistance, "
    "joint shear strength, allowable joint shear",
    "moment_capacity": "allowable moment, joint moment capacity, moment resistance",
    "rotation_capacity": "allowable rotation, joint rotation capacity, allowable joint rotation, "
    "rotation limit, allowable joint deflection*, allowable deflection*",
    "opening_capacity": "allowable opening, allowable joint opening, allowable joint gap",
}


class AmbiguousHeading(NamedTuple):
    """Headings that have two meanings: the one that we could read, and the other."""

    headings: str
    other_meaning: str
    meaning: str
    matters: bool = False


#: These are never guessed.
AMBIGUOUS_HEADINGS = (
    AmbiguousHeading("length, pipe length", "a whole run's length, not one pipe's", "length"),
    AmbiguousHeading(
        "depth, pipe depth, minimum depth, maximum depth, average depth, burial depth, fill",
        "a depth to the invert, or something other than the cover",
        "cover",
    ),
    AmbiguousHeading(
        "water table, groundwater, ground water, groundwater depth, groundwater level, gwt, "
        "water table depth, depth to water, depth to groundwater, water level, water depth, "
        "shwt, shgw, shgwt, gw, gwl, high water table, seasonal high water table",
        "a depth or an elevation, not a height above the springline",
        "water_table",
        matters=True,
    ),
    AmbiguousHeading(
        "height, pipe height", "the cover, and not the pipe's rise", "rise", matters=True
    ),
    AmbiguousHeading("invert in", "into the structure, not into the pipe", "upstream_invert"),
    AmbiguousHeading(
        "invert out", "out of the structure, not out of the pipe", "downstream_invert"
    ),
    AmbiguousHeading(
        "trench width", "a width for payment, not the most that is dug", "trench_width"
    ),
    AmbiguousHeading("trench depth", "a depth to the bedding, not to the crown", "trench_depth"),
    *(
        AmbiguousHeading(
            column.replace("_", " "),
            "a headwall's, which does not load the pipe",
            column,
            matters=field.name == "load",
        )
        for column, field in FIELDS.items()
        if field.part == "footing"
    ),
    AmbiguousHeading("traffic, road loading", "something other than the design vehicle", "vehicle"),
)

#: Kinds that an unused column may hold only at a cost: a load or a capacity may have been meant.
LOAD_KINDS = (kinds.FORCE, kinds.PRESSURE, kinds.UNIT_WEIGHT, kinds.LINE_LOAD, kinds.MOMENT)

#: Words on drawings for the values of some columns.
VALUES = {
    "kind": {
        "release": "bell and spigot, bell spigot, b s, gasketed, gasket, rubber gasket, o ring, "
        "tongue and groove, tongue groove, t g, moment release",
        "transfer": "band, banded, coupling band, band coupler, moment transfer",
    },
    "surface": {
        "roadway": "road, highway, paved, asphalt, pavement",
    },
}


#: The words for yes and no. Those of a column that says whether a pipe exists serve in any.
ANSWERS = {
    **dict.fromkeys(("yes", "y", "true", "1", "x", "existing", "exist", "ex"), True),
    **dict.fromkeys(("no", "n", "false", "0", "none", "new", "proposed", "prop"), False),
}


def in_words(meaning: str) -> str:
    """Return a column's meaning as a report names it. ``columns`` takes these words too."""
    return {"d_load": "D-load", "sdr": "SDR"}.get(meaning) or meaning.replace("_", " ")
