"""Small schedules, and a reader of the command's output."""

import csv
import io
from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "examples"
CASE = (EXAMPLES / "joint.json").read_text(encoding="utf-8")

HEADER = "id,type,inside_diameter (in),outside_diameter (in),"
HEADER += "length (ft),cover (ft),kind,shear_capacity (kip)"
ROW = "Café,rigid,24,31.5,7.35,2,release,22"
PLAIN = f"{HEADER}\n{ROW}\n"

DRAWING = '''DRAINAGE SCHEDULE,,,,,,,
,,,,,,,
Line,Size,Material,Class / Gauge,Length,Grade,Min. Cover,Max. Cover
,in,,,LF,%,ft,ft
NORTH OUTFALL,,,,,,,
D-1,15,RCP,CL III,96,0.60,3.0,5.5
D-2,"42""",R.C.P.,II,210,0.35,5.0,26.0
D-3,36,CMP,14 GA,72,1.25,2.5,11.0
D-4,10,PVC,SDR 35,38,1.00,3.5,6.0
D-5,18,HDPE,N/A,55,0.80,3.0,8.0
D-6,48 x 48,RC BOX,-,28,0.40,2.0,2.5
D-7,27,RCP,-,61,0.50,2.5,18.0
TOTAL,,,,560,,,
'''


def cells_of(output):
    delimiter = max(",;\t", key=_header(output).count)
    return list(csv.reader(io.StringIO(output, newline=""), delimiter=delimiter))


def _header(output):
    return next(line for line in output.splitlines() if "shear_ratio" in line)


def rows_of(output):
    """The rows that have a verdict, by heading."""
    rows = cells_of(output)
    header = next(row for row in rows if "shear_ratio" in row)
    named = [dict(zip(header, row, strict=False)) for row in rows if row != header]
    return [row for row in named if row.get("result_verdict") or row.get("verdict")]
