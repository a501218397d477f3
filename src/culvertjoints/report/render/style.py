"""How an HTML sheet looks, on a screen and on Letter or A4 paper."""

#: Touches nothing outside the sheet, so that a notebook can show it.
SHEET = """
.cj-sheet { font: 10pt/1.35 "Segoe UI", Helvetica, Arial, "DejaVu Sans Condensed",
  sans-serif; max-width: 62em;
  color: #1b1f24; background: #fff; padding: .5em 1em; overflow-wrap: break-word;
  print-color-adjust: exact; -webkit-print-color-adjust: exact; }
.cj-sheet h1 { font-size: 160%; margin: 0 0 .5em; color: inherit; }
.cj-sheet h2, .cj-sheet h3 { font-size: 108%; margin: 1.1em 0 .25em; color: #17406d;
  break-after: avoid; }
.cj-sheet h2.case { background: #e8eef5; padding: .3em .5em; margin-top: 1.5em; }
.cj-sheet h2.case small { font-weight: normal; font-size: 88%; margin-left: 1em; }
.cj-sheet table { border-collapse: collapse; width: 100%; margin: 0 0 .5em; font-size: inherit;
  color: inherit; }
.cj-sheet table tr { break-inside: avoid; background: none; }
.cj-sheet table td, .cj-sheet table th { border-bottom: 1px solid #d5d9de; padding: .15em .4em;
  text-align: left; vertical-align: baseline; }
.cj-sheet table th { border-bottom-color: #57606a; vertical-align: bottom; }
.cj-sheet table .r { text-align: right; font-variant-numeric: tabular-nums; }
.cj-sheet table td.r { white-space: nowrap; }
.cj-sheet .steps, .cj-sheet .title-block { table-layout: fixed; }
.cj-sheet .steps td:last-child, .cj-sheet .checks td:last-child, .cj-sheet td.source {
  font-size: 85%; color: #57606a; }
.cj-sheet .equation { font-family: Cambria, Georgia, "Times New Roman",
  "DejaVu Serif Condensed", serif; }
.cj-sheet .worked { color: #57606a; font-size: 92%; }
.cj-sheet .worked.apart { display: inline-block; margin-left: .4em; }
.cj-sheet sub, .cj-sheet sup { font-size: 75%; vertical-align: baseline; position: relative; }
.cj-sheet sub { top: .3em; }
.cj-sheet sup { top: -.5em; }
.cj-sheet .title-block td { border: 1px solid #57606a; vertical-align: top; height: 2.9em; }
.cj-sheet .title-block small { display: block; color: #57606a; }
.cj-sheet .verdict { border: 1px solid; border-left-width: .6em; padding: .45em .8em;
  margin: .7em 0; break-inside: avoid; }
.cj-sheet .verdict p { margin: 0; }
.cj-sheet .verdict p:first-child { font-weight: bold; font-size: 125%; }
.cj-sheet .verdict.pass, .cj-sheet .verdict.specified { border-color: #1a7f37;
  background: #edf8f0; }
.cj-sheet .verdict.incomplete { border-color: #b26a00; background: #fff6e0; }
.cj-sheet .verdict.fail, .cj-sheet .verdict.error {
  border-color: #c01c28; background: #fdeeee; }
.cj-sheet h2.alert, .cj-sheet td.incomplete { color: #8a5200; }
.cj-sheet td.fail, .cj-sheet td.error { color: #c01c28; font-weight: bold; }
.cj-sheet ol { margin: 0; padding-left: 1.8em; }
.cj-sheet .run-on { padding: 0; }
.cj-sheet .run-on li { display: inline; }
.cj-sheet .run-on li + li::before { content: "| "; color: #57606a; }
.cj-sheet li { break-inside: avoid; }
.cj-sheet .bar { width: 8em; height: .9em; vertical-align: -.1em; }
.cj-sheet figure { margin: .8em 0 0; break-inside: avoid; }
.cj-sheet figure svg { display: block; width: 100%; max-width: 54em; margin: auto; }
.cj-sheet footer { font-size: 80%; margin-top: 1.2em; color: #57606a; break-inside: avoid; }
.cj-sheet a { color: inherit; }
"""

#: For a document of its own. The paper's size is left to the printer.
DOCUMENT = """
body { margin: 1.5em 0; background: #fff; }
.cj-sheet { margin: auto; }
.cj-sheet + .cj-sheet { break-before: page; }
@media screen { .cj-sheet + .cj-sheet { margin-top: 3em; border-top: 3px double #57606a; } }
@media print { body { margin: 0; }
  .cj-sheet { font-size: 8pt; line-height: 1.15; max-width: none; padding: 0 1px; }
  .cj-sheet h2, .cj-sheet h3 { margin: .55em 0 .1em; }
  .cj-sheet table { margin: 0; }
  .cj-sheet figure { width: 48em; margin: .8em auto 0; }
  .cj-sheet table td, .cj-sheet table th { padding: .08em .3em; border-bottom-width: .5px; } }
@page { margin: 12mm 12mm 16mm 16mm;
  @bottom-left { content: "%s"; font: 7.5pt sans-serif; color: #57606a; }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 7.5pt sans-serif;
    white-space: nowrap; color: #57606a; } }
"""
