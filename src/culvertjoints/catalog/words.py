"""The words of a pipe's designation, as regular expressions over text in lower case."""

from culvertjoints.ring.tables import CLASS_D_LOADS

#: Materials. "corrugated", "metal", "steel" and "aluminum" name one only in company.
MATERIALS = {
    "concrete": r"(?:steel )?reinforced concrete|reinf\.? conc(?:rete)?|concrete|conc|rcp|rccp|rc",
    "pvc": r"polyvinyl chloride|[u]?pvc(?:-?u)?|pvcp",
    "hdpe": r"(?:high[ -]density )?polyethylene|hdpe|cpep?",
    "pp": r"polypropylene|pp",
    "cmp": r"cmp|hcmp",
    "csp": r"csp|hcsp",
    "cap": r"cap|caap|calp",
    "steel": r"aluminized(?: steel)?(?: type (?:2|ii))?|galvanized|galv|steel",
    "aluminum": r"alumini?um(?: alloy)?|alum",
    "metal": r"metal",
    "corrugated": r"corrugated|corr",
}

#: What no procedure covers, or the catalog does not hold, by the name that a refusal gives it.
SHAPES = {
    "elliptical pipe": r"elliptical|ellipse|ellip|oval|[hv]?e-?rcp|rcp-?[hv]e|rcep|rc[hv]ep",
    "a pipe-arch": r"pipe[ -]?arch|cmpa|cspa|rcpa|rcap|cmap|squash(?:ed)?",
    "an arch": r"arch",
    "a box culvert": r"box|rcbc?|cbc|rectangular",
}
OTHER_PIPE = {
    "structural plate": r"(?:structural |multi-?)?plate|ssp|sspp|spcsp",
    "spiral rib pipe": r"(?:spiral )?rib(?:bed)?|srp",
    "clay pipe": r"clay|vitrified|vcp",
    "iron pipe": r"ductile|iron|dip|cip",
    "fiberglass pipe": r"fiberglass|frp|grp",
    "plain concrete pipe": r"(?:non-?|un)reinforced|non reinforced|plain concrete|nrcp",
    "pressure pipe": r"c-?90[05]|pccp|sch(?:edule)?\.? ?[48]0",
}

#: Words that change nothing, and the standards that the catalog follows.
FILLER = (
    r"pipes?|culverts?|round|circular|diameter|diam|dia|nominal|id|storm|sewer|drain|precast|"
    r"corrugations?|thick(?:ness)?|thk|seams?|gasketed|with|solid[ -]wall|(?:dual|double)[ -]wall|"
    r"type s|astm|aashto|c-?76m?|m[ -]?(?:170|36|196|294|330)m?|a-?760m?|b-?745m?|d-?3034|f-?679|"
    r"f-?2306|f-?2881"
)

_NUMBER = r"\d[ -]\d/\d|\d+/\d+|\d*\.?\d+"
_UNIT = r"""inch(?:es)?\b|in\b\.?|"|mm|m\b|feet|foot|ft\b\.?|'"""
_SMALL_UNIT = r'inch(?:es)?|in\.?|"|mm'
_START = r"(?<![\d./])"
#: A corrugation, or a span and a rise.
PAIR = (
    rf"{_START}(?P<first>{_NUMBER}) ?(?:{_SMALL_UNIT}|'|ft)? ?(?:x|by) ?"
    rf"(?P<second>{_NUMBER})(?: ?(?:{_UNIT}))?"
)
#: A diameter or a thickness.
MEASURE = rf"{_START}(?P<number>\d*\.?\d+)[ -]?(?P<unit>{_UNIT})"
FEET_AND_INCHES = rf"{_START}(\d\d?)'[ -]?(1[01]|\d)\""
METRIC_SIZE = r"\bdn[ -]?(\d+)(?: ?mm)?"
BARE_THICKNESS = rf"{_START}0?\.\d{{3,4}}(?!\d)"

_END = r"(?![a-z\d]|\.\d)"
_D_LOADS = "|".join(map(str, CLASS_D_LOADS.values()))
#: Each keyword of the catalog or its stand-in, with its value in whichever group matches.
KEYWORDS = (
    ("pipe_class", rf"(?<![a-z])(?:class|cl)[ .-]*([iv]+|\d){_END}|\b(i{{1,3}}|iv|v)\b"),
    ("d_load", rf"{_START}({_D_LOADS})[ -]?d{_END}|\bd[ -]?({_D_LOADS}){_END}"),
    ("wall", rf"\bwall[ -]*\"?([abc]){_END}\"?|(?<![a-z])\"?([abc])\"?[ -]*wall\b"),
    ("gauge", rf"{_START}(\d\d?)[ -]*(?:gauge|gage|ga){_END}"),
    ("gauge", rf"\b(?:gauge|gage|ga)[ .-]*(\d\d?){_END}"),
    ("sdr", rf"(?<![a-z])s?dr[ -]*(\d+(?:\.\d)?){_END}"),
    ("stiffness", rf"\bps[ -]*(46|115){_END}"),
    ("seam", r"\b(helical(?: lock ?seam)?|lock ?seam|(?:single|double)[ -]rivet(?:ed)?)\b"),
)
#: A seam that is not helical, and may have one row of rivets or two.
RIVETED = r"riveted|annular"
