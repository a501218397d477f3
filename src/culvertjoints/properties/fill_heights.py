"""PPI's greatest covers over corrugated HDPE and PP pipe whose wall is not known.

Tables 7.17 and 7.18 are representative of the industry. Section 7.5.3 lets an agency adopt them
if the maker certifies that its pipe complies. They assume:

- typical dual-wall pipe, designed for the Strength I limit state and a life of 100 years;
- HL-93 traffic, and fill of 120 pcf;
- groundwater below the bottom of the pipe;
- standard inspection of the installation (K_γE = 1.5).

PPI refers other diameters and deeper fills to the maker.
"""

from typing import Literal, NamedTuple

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import read_option
from culvertjoints.inputs.burial import PROCTOR
from culvertjoints.properties.table import bin_index, within
from culvertjoints.sources import ppi
from culvertjoints.units import below, kinds, require, to_si
from culvertjoints.units.annotations import Length, Numbers, Size
from culvertjoints.units.constants import FOOT, INCH, PCF

#: What the tables assume: the fill's unit weight in N/m³, and the life in years.
TABLE_UNIT_WEIGHT = 120 * PCF
TABLE_DESIGN_LIFE = 100

FILL_HEIGHT_SOURCES = {"HDPE": ppi("Table 7.17"), "PP": ppi("Table 7.18")}
#: The nominal diameter of each row, in inches.
FILL_HEIGHT_DIAMETERS = (12, 15, 18, 24, 30, 36, 42, 48, 60)
#: Covers in feet. The columns are Class I compacted and dumped, then Class II and Class III at
#: 95% and 90% of standard Proctor density. Table 7.18 misprints its last heading as 95%.
FILL_HEIGHTS = {
    "HDPE": (
        (29, 21, 21, 15, 15, 9),
        (26, 19, 19, 13, 13, 9),
        (26, 19, 19, 13, 13, 9),
        (24, 18, 17, 12, 12, 9),
        (24, 18, 17, 12, 12, 8),
        (24, 17, 16, 11, 10, 7),
        (23, 17, 16, 10, 10, 7),
        (23, 17, 16, 10, 10, 7),
        (23, 17, 16, 10, 10, 7),
    ),
    "PP": (
        (32, 27, 24, 17, 17, 10),
        (30, 25, 23, 17, 17, 10),
        (25, 23, 23, 16, 17, 10),
        (25, 22, 22, 15, 16, 10),
        (25, 20, 20, 14, 14, 10),
        (24, 18, 17, 12, 12, 8),
        (23, 17, 16, 10, 11, 7),
        (21, 16, 15, 10, 10, 6),
        (21, 16, 15, 10, 10, 6),
    ),
}
#: The better of each class's two columns. Class IV is not listed, and is poorer than Class III.
_FIRST_COLUMNS = {"I": 0, "II": 2, "III": 4, "IV": 4}


class FillHeight(NamedTuple):
    """The nearest cell of a table in meters, and whether the table covers the size and the soil.

    Where the soil is not covered it is poorer than the cell's, so the cell is an upper bound.
    """

    height: Numbers
    size_listed: Numbers
    embedment_listed: Numbers


def nearest_fill_height(
    material: str, inside_diameter: Numbers, soil_class: str, compaction: Numbers | str
) -> FillHeight:
    """Look up the greatest cover from SI numbers, without refusing what lies outside the table.

    A size between two rows, or a compaction between two columns, takes the lower value. Class I
    that is given a percentage counts as compacted from 95%, and otherwise as dumped.
    """
    table = np.array(FILL_HEIGHTS[read_option(material, "material", FILL_HEIGHTS)])
    first = _FIRST_COLUMNS[read_option(soil_class, "soil_class", _FIRST_COLUMNS)]
    nominal = np.round(inside_diameter / INCH)
    row = bin_index(nominal, FILL_HEIGHT_DIAMETERS[:-1])
    column: Numbers
    if isinstance(compaction, str):
        require(soil_class == "I", "compaction", "must be a percentage, but for Class I")
        placements = ("compacted", "dumped")
        column = placements.index(read_option(compaction, "compaction", placements))
        listed: Numbers = np.True_
    else:
        column = first + (below(compaction, 95) | (soil_class == "IV"))
        listed = np.logical_not(below(compaction, 90)) & (soil_class != "IV") | (soil_class == "I")
    return FillHeight(table[row, column] * FOOT, within(nominal, FILL_HEIGHT_DIAMETERS), listed)


@formula("h_max", source=ppi("Tables 7.17, 7.18"))
def maximum_fill_height(
    *,
    material: Literal["HDPE", "PP"],
    inside_diameter: Size,
    soil_class: Literal["I", "II", "III"],
    compaction: Numbers,
) -> Length:
    """Greatest cover over dual-wall "HDPE" or "PP" pipe of 12 to 60 in., on a maker's certificate.

    ``compaction`` is "compacted" or "dumped" for Class I, or a percentage of standard Proctor
    density from 90 up. The tables assume HL-93 traffic, dry fill of 120 pcf and 100 years.

    >>> cover = maximum_fill_height(material="HDPE", inside_diameter="36 in", soil_class="III",
    ...                             compaction=90)
    >>> round(cover.m_as("ft"))
    7
    """
    if not isinstance(compaction, str):
        compaction = to_si(compaction, kinds.PERCENTAGE, "compaction", PROCTOR)
    soil_class = read_option(soil_class, "soil_class", ("I", "II", "III"))
    found = nearest_fill_height(material, inside_diameter, soil_class, compaction)
    require(found.size_listed, "inside_diameter", "must be from 12 to 60 in., as in PPI's tables")
    require(found.embedment_listed, "compaction", "must be 90% or more, as in PPI's tables")
    return found.height
