"""Designations as drawings write them."""

from contextlib import suppress

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import culvertjoints as cj
from culvertjoints import catalog
from culvertjoints.catalog.choices import standard_materials
from culvertjoints.catalog.designation import material_named, parse
from culvertjoints.materials import MATERIALS
from culvertjoints.materials.sizes import NOMINAL_SIZES

SPELLINGS = {
    "36 in RCP class III wall B": [
        '36" R.C.P. CL III',
        "36″RCP CL-3",
        "36-inch reinforced concrete pipe, Class 3",
        "RCP 36 IN. DIA. CLIII (ASTM C76)",
        "36'' rcp-iii b wall",
        "3'-0\" RCP 1350D",
        "36 in RCP class III D-1350",
        "3 ft Concrete round RCP class III",
        'Ø36" RCP, Cl. III, Wall "B"',
    ],
    "24 in RCP wall B": ["24 in RCP", "24in conc."],
    "60 in RCP class V wall C": ["60 in RCP class V"],
    "600 mm RCP class IV wall C": [
        "600 mm RCP class IV wall C",
        "DN600 RCP IV C-wall",
        "RCP class 4 610mm wall C",
        "0,6 m RCP IV wall C",
    ],
    "48 in CSP 2-2/3 x 1/2 16 ga helical": [
        '48" CSP 2-2/3 x 1/2 16 ga',
        "48 in CMP 16 GA 2-2/3 x 1/2",
        '48" C.M.P. 2⅔" × ½" 0.064" THK',
        "48 in corrugated metal pipe, gage 16, 2 2/3x1/2, lock seam",
        "48 in CMP Steel .064",
        "48 in aluminized type 2 CSP 2.67 x 0.5",
    ],
    "1200 mm CSP 68 x 13 2.0 mm helical": [
        "1200 mm CMP 68 x 13 2.0 mm",
        "1 200 mm CSP 68x13mm 2,0 mm",
        "1,200mm CSP 14ga",
    ],
    "72 in CAP 3 x 1 12 ga double riveted": [
        "72 in CMP Aluminum 12 GA 3x1 double-riveted",
        '72" corrugated aluminium pipe 3" x 1" 0.105 in annular, double rivet',
    ],
    "36 in CSP 2-2/3 x 1/2 16 ga single riveted": ["36 in CSP annular riveted"],
    "8 in PVC SDR 35": ["8 in PVC SDR 35", '8" P.V.C. SDR-35 ASTM D3034', "8 in pvc"],
    "200 mm PVC SDR 26": ["200 mm PVC DR26", "200 mm PVC PS 115"],
    "24 in PVC PS 46": ["24 in PVC SDR 35", "24 in PVC F679 PS46"],
    "36 in HDPE": ["36 in HDPE", '36" corrugated polyethylene, Type S, AASHTO M 294'],
    "36 in PP": ["36 in polypropylene"],
    "15 in HDPE": ['15" HDPE N-12', "15 in CPP"],
    "18 in HDPE": ['18" CP PIPE SEWER (SMOOTH)'],
    "6 in HDPE": ["6 in HDPE"],
    "60 in HDPE": ["60 in HDPE"],
    "24 in RCP class II wall B": ['2-24" RCP class II', "twin 24 in RCP CL 2"],
    "15 in RCP class V wall B": ['51 LF 15" RCP CLASS V'],
    "36 in RCP class III wall C": ['Pipe Culvert, SRCP-Class III, 36" wall C'],
    "24 in CSP 2-2/3 x 1/2 16 ga helical": ['24" CS PIPE CULVERT'],
    "60 in RCP class V wall C jacked": ['60" RC PIPE CULVERT CLASS V-JACKED'],
    "800 mm CSP 68 x 13 1.6 mm helical": ["800 mm CSP"],
    "975 mm RCP wall B": ["975 mm RCP"],
    "84 in RCP 3750D wall B": ["84 in RCP 3750D", '84" RCP D-3750'],
    "38 x 60 in HERCP class III": [
        "38 x 60 HERCP class III",
        '60" x 38" elliptical RCP CL 3',
        "48 in equivalent HERCP class III",
        "48 in HERCP class HE-III",
        "60 in span horizontal elliptical concrete class III",
    ],
    "60 x 38 in VERCP class VI": ["48 in equiv. VERCP class VI", "60 x 38 RCP class VE-VI"],
    "44 x 27 in RC arch class III": [
        "44 in span RC arch class III",
        '44" SPAN RC PIPE-ARCH SEWER CLASS IIIA',
        "36 in eq. RCAP class A-III",
        '43-3/4" x 26 5/8" RC arch class III',
    ],
    "57 x 38 in CSPA 2-2/3 x 1/2 14 ga helical": [
        "57 x 38 CSPA 14 ga",
        '57" SPAN CS PIPE-ARCH CULVERT 14 GAGE',
        "48 in CMP arch 14 ga",
    ],
    "53 x 41 in CAPA 3 x 1 12 ga helical": ["48 in CAPA 3 x 1 12 ga", "53x41 aluminum CMPA 12 ga"],
    "36 in spiral rib steel 3/4 x 3/4 x 7-1/2 16 ga": [
        "36 in spiral rib steel 16 ga",
        '36" PC-CS SPIRAL RIB PIPE CULVERT 16 GAUGE',
    ],
    "12 in VCP extra strength": ["12 in VCP extra strength", '12" VC PIPE SEWER (EXSTR)'],
    "24 in plain concrete": [
        "24 in non-reinforced concrete ASTM C14",
        '24" NRCP',
        "24 in concrete, plain",
        "24 in concrete C14",
    ],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(name):
    for text in SPELLINGS[name]:
        assert catalog.name_of(cj.standard_pipe(text)) == name, text


@pytest.mark.parametrize(
    ("text", "assumed"),
    [
        ("24 in RCP", {"outside_diameter", "length", "compressive_strength"}),
        ("600 mm RCP wall C", {"inside_diameter", "length", "compressive_strength"}),
        ("48 in CMP", {"corrugation", "gauge", "seam", "metal"}),
        ("48 in CSP 3 x 1 14 ga helical", set()),
        ("48 in CSP 3 x 1 14 ga riveted", {"seam"}),
        ("8 in PVC", {"wall_area", "design_life"}),
        ("36 in PP", {"outside_diameter"}),
        ("12 in VCP", {"outside_diameter", "length", "bearing_strength"}),
        ("36 in spiral rib", {"rib", "gauge"}),
    ],
)
def test_what_a_designation_leaves_open_is_listed(text, assumed):
    assert set(cj.standard_pipe(text).assumed) == assumed


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("9 in VCP", "the nearest are 8 in and 10 in"),
        ("500 mm VCP", "500 mm is no size .* 450 mm and 525 mm"),
        ("150 in CSP", "outside the sizes .* 4 in to 144 in"),
        ("24 in CSP 3 x 1", "3 x 1 is not made in 24 in: the nearest is 36 in"),
        ("96 in CSP 6 x 2", "corrugation: .*give a CorrugatedMetalPipe"),
        ("72 in HDPE", "maker's outside_diameter"),
        ("36 in RCP 100D", "no D-load of concrete pipe in lbf/ft/ft"),
        ("36 in RCP class III 1750D", "both Class III and 1750D"),
        ("24 in RCP class VI", "pipe_class: must be one of"),
        ("24 in RCP wall A", "wall: must be 'B' or 'C'"),
        ("20 x 34 in HERCP", "no standard size .* the nearest is 22 x 34 in"),
        ("38 x 60 HERCP class V", "pipe_class: must be one of"),
        ("19 x 30 RCP", "no shape is named"),
        ("42 in CMP arch", "may be the span of the 42 x 29 in pipe-arch, or a round equivalent"),
        ("36 in RC arch", "Write '36 in span' or '36 in equivalent'"),
        ("24 in RCP class IIIA", "no arch is named"),
        ("120 in span RC arch", "the nearest is 122 x 77 in"),
        ("36 in CA spiral rib", "round steel pipe only"),
        ("36 in spiral rib pipe-arch", "round steel pipe only"),
        ("48 in CSP jacked", "cannot place 'jacked'"),
        ("72 in CS structural plate", "structural plate, which is not covered"),
        ("12 in ductile iron", "iron pipe, which is not covered"),
        ("12 in PVC force main", "pressure pipe, which is not covered"),
        ("12 in CS slotted drain", "SLOTTED is cut along its length"),
        ("6' x 4' RCB", "box culvert"),
        ("12 in VCP standard strength", "only extra-strength clay pipe is tabulated"),
        ("24 in non-reinforced concrete class 3", "plain concrete"),
        ("24 in steel pipe", "no material"),
        ("24 in corrugated PVC", "cannot place 'corrugated'"),
        ("24 in RCP or HDPE", "cannot place 'or'"),
        ("24 in RCP/HDPE", "more than one"),
        ("24 in CSP aluminum", "cannot place 'aluminum'"),
        ("24 RCP", "a size needs its unit"),
        ("-36 in RCP", "negative"),
        ("RCP", "has no size"),
        ("24 in RCP 30 in", "diameter twice"),
        ("24 in RCP class III class IV", "twice"),
        ("48 in CSP 16 ga 0.109 in", "gauge twice"),
        ("48 in CSP 3 mm", "no standard sheet of steel; those are 1.3, 1.6"),
        ("48 in CSP 15 ga", "gauge: must be 18, 16"),
        ("48 in CSP helical riveted", "two seams"),
        ("24 in RCP 16 ga", "gauge 16 does not go with reinforced concrete"),
        ("24 in HDPE DR 17", "sdr 17 does not go with HDPE"),
        ("8 in PVC SDR 21", "sdr: must be 35 or 26"),
        ("24 in PVC SDR 26", "SDR 26 ends at 15 in"),
        ("24 in RCP" + " " * 200, "at most 200 characters"),
        (["24 in RCP"], "must be text"),
    ],
)
def test_a_refusal_says_why(text, message):
    with pytest.raises(cj.InputError, match=message):
        cj.standard_pipe(text)


def test_cells_parse_to_keywords():
    found = parse("CMP", "48 in", "16 GA", "68 x 13")
    keywords = {"diameter": "48 in", "gauge": 16, "corrugation": "2-2/3 x 1/2"}
    assert found == ("corrugated_steel", keywords)


def test_the_material_named_any_text():
    texts = ["R.C.P.", "CMP Aluminum", "CSP 68 x 13", "RCB", "HDPE", "MH-1", "", None]
    materials = ["concrete", "corrugated_aluminum", "corrugated_steel", "other", "hdpe"]
    assert list(map(material_named, texts)) == [*materials, None, None, None]


@pytest.mark.parametrize("material", standard_materials()[:4])
def test_every_catalog_pipe_reads_back_from_its_name(material):
    count = 0
    for inches in NOMINAL_SIZES:
        for diameter in (f"{inches} in", f"{25 * inches} mm"):
            pipes, array = catalog.candidates(material, diameter)
            names = [catalog.name_of(pipe) for pipe in pipes]
            assert [cj.standard_pipe(name) for name in names] == pipes
            assert array is None or catalog.name_of(array).tolist() == names
            count += len(set(names))
    assert count >= 40


OTHER_PIPES = [
    ("concrete", "horizontal ellipse", "HERCP class III"),
    ("concrete", "vertical ellipse", "VERCP class IV"),
    ("concrete", "arch", "RC arch class II"),
    ("corrugated_steel", "arch", "CSPA 12 ga"),
    ("corrugated_aluminum", "arch", "CAPA"),
    ("spiral_rib", None, "spiral rib 14 ga"),
    ("clay", None, "VCP"),
    ("plain_concrete", None, "plain concrete"),
    ("hdpe", None, "HDPE"),
    ("pp", None, "PP"),
]


@pytest.mark.parametrize(("material", "shape", "words"), OTHER_PIPES)
def test_every_size_of_the_other_pipes_reads_back_from_its_name(material, shape, words):
    sizes = MATERIALS[material].standard_sizes(shape)
    for unit, scale in (("in", 1), ("mm", 25.4 if shape else 25)):
        names = set()
        for span, rise in sizes:
            size = f"{span * scale:.0f}" + (f" x {rise * scale:.0f}" if shape else "")
            pipe = cj.standard_pipe(f"{size} {unit} {words}")
            assert pipe.span.m_as("in") == pytest.approx(span, rel=0.05)
            assert cj.standard_pipe(catalog.name_of(pipe)) == pipe
            names.add(catalog.name_of(pipe))
        assert len(names) == len(sizes) >= 8


PIECES = [word for texts in SPELLINGS.values() for text in texts for word in text.split()]
WORDS = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=7)


@seed(1)
@settings(max_examples=300, deadline=None, database=None)
@given(st.text() | st.builds(str.join, st.sampled_from([" ", "", "-"]), WORDS))
def test_any_text_gives_a_pipe_or_an_input_error(text):
    material = material_named(text)
    with suppress(cj.InputError):
        pipe = cj.standard_pipe(text)
        assert cj.standard_pipe(catalog.name_of(pipe)) == pipe
        assert material == parse(text).material
