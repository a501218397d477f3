"""The words by which a cell that is not read speaks of a pipe's shape, strength, traffic or cover,
and those that only seem to. All are patterns over text in lower case."""

import re

from culvertjoints.catalog.words import SHAPES

#: The most that a spreadsheet's cell holds. No more is searched.
MAX_CELL_LENGTH = 32_767


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])")


#: Headings of the structures at a pipe's ends, whose cells are not about the pipe.
ENDS = _words(
    r"^(?:from|to)|(?:from|to)$|node|manhole|mh|^(?:inlet|outlet)(?: type)?$|end treatment|"
    r"(?:upstream|downstream|us|ds|inlet|outlet|start|end) (?:structure|struct|str)"
    r"|^(?:upstream|downstream)$"
)
#: Headings of names, under which E-80 is an endwall and II a phase.
NAMES = _words(
    r"id|no|number|name|mark|tag|ref|label|phase|stage|zone|sheet|"
    r"^(?:pipe|culvert|line|run|structure|str|asset|item)$"
)
#: Headings whose cells may be a class or a gauge in any spelling.
GRADE_HEADING = _words(r"class|cl$|gauge|gage|ga|sdr|strength|d load")
_CLASSED = (
    r"backfill|bedding|embedment|soil|fill|rip ?rap|stone|rock|aggregate|base|road|roadway|highway|"
    r"functional|route|stream|wetland|condition|asset|excavation|geotextile|headwall|joint"
)
#: Other things that have classes, in a heading and in a cell.
OTHER_CLASSES = _words(_CLASSED)
CLASS_OF_OTHER = _words(
    rf"(?:class|cl)[ .-]*\w{{1,3}} (?:{_CLASSED})|"
    rf"(?:{_CLASSED})\W{{1,3}}(?:class|cl)[ .-]*\w{{1,3}}"
)

#: The answer under a heading such as "Railroad" that says there is none.
NO = re.compile(r"no?|none|false|0")
STREET = _words(
    r"(?:rail(?:road|way)?|arch|oval|box|runway) "
    r"(?:street|st|avenue|ave|road|rd|drive|dr|lane|ln|boulevard|blvd|way|court|ct|place|creek)"
)
#: A clause about the pipe that this one joins or replaces.
OTHER_PIPE = _words(
    r"(?:(?:connect|tie|outfall|outlet|discharge|drain)s?(?: in)? ?to|replaces?|removes?)"
    r" (?:(?!with )[^,;]){0,80}"
)
#: What a map's "Shape" holds.
LINES = ("line", "polyline", "point", "cir")

_NOT_BOXES = "|".join(pattern for name, pattern in SHAPES.items() if "box" not in name)
#: A box is a culvert only alone or in these phrases: most are junction boxes and inlets.
SHAPE = _words(
    rf"{_NOT_BOXES}|rcbc?|cbc|^(?:box|rect|rectangle|rectangular|square|ell|egg)$|horseshoe|"
    r"(?:box|rectangular|square) (?:culverts?|culv|sections?|pipe|sewer|conduit)|"
    r"(?:concrete|conc|precast|rc|cell|twin|double|triple|\d\W{0,2}(?:ft|m)?) box(?! inlet)"
)

CLASS = _words(r"(?:class|cl)[ .-]*(i{1,3}|iv|v|[1-5])(?![\d+]|\.\d)")
NUMERAL = re.compile(r"i{1,3}|iv|v")
D_LOAD = _words(r"(?<![\d-])\d{2,3}[05][ -]?d|d[ -]?load")
GAUGE = _words(r"(?<![\d.])(\d\d?)[ -]*(?:gauge|gage|ga)|(?:gauge|gage|ga)[ .-]*(\d\d?)(?!\d)")
SDR = _words(r"s?dr[ -]*\d\d")

RAILWAY = _words(
    r"rail ?(?:road|way)s?|^(?:rail|rr|tracks?|train)$|(?:light|heavy|freight) rail|"
    r"(?:rail|rr|r\.r\.|track|train) (?:crossing|xing|line|tracks?|spur|siding|yard|load(?:ing)?)|"
    r"(?:under|beneath|below|crosses) (?:the )?(?:rail|rr|tracks?)|cooper\W{0,2}e|arema|"
    r"bnsf|uprr|csxt?|amtrak"
)
HEAVY_TRAFFIC = _words(r"aircraft|runway|taxiway|(?:crane|haul truck|off-highway) load(?:s|ing)?")
VEHICLE = _words(r"(?:hl[ -]?93|hs[ -]?[1-9]\d|h[ -]?[1-4][05]|e[ -]?(?:[5-9]0|72|100))(?![\d+])")

_DEPTH = r"(?<![\d.,/])(\d{1,3}(?:\.\d{1,3})? ?(?:ft|feet|m|'))"
_LIMIT = r"(?:(?:min|max)[a-z.]{0,4} )?"
COVER = _words(
    rf"{_DEPTH}\.? {_LIMIT}(?:of )?(?:cover|fill|embankment)|"
    rf"(?:cover|fill)(?: height| depth)?(?: of| is| to| up to)?[ :=]{{1,3}}{_DEPTH}"
)
