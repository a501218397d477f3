"""A sheet as a PDF, by WeasyPrint."""

import contextlib
import importlib
import io

from culvertjoints.lazy import missing_extra
from culvertjoints.units import System

_OTHERWISE = 'Or save the sheet as ".html" and print that from a browser.'


def render(document: str, system: System = "SI") -> bytes:
    """Return the PDF of a whole HTML document: on Letter paper in US units, and on A4 in SI."""
    try:
        # Where its libraries are missing, WeasyPrint prints advice before it raises an error.
        with contextlib.redirect_stdout(io.StringIO()):
            weasyprint = importlib.import_module("weasyprint")
    except ImportError as error:
        raise ImportError(f"{missing_extra('weasyprint', 'pdf')} {_OTHERWISE}") from error
    except OSError as error:
        raise ImportError(
            "weasyprint is installed, but cannot load the system library Pango. Install it with "
            '"apt install libpango-1.0-0 libpangoft2-1.0-0" on Debian or Ubuntu, with "brew '
            'install pango" on macOS, or with "conda install -c conda-forge weasyprint" on any '
            f"system. {_OTHERWISE}"
        ) from error
    paper = weasyprint.CSS(string=f"@page {{ size: {'Letter' if system == 'US' else 'A4'} }}")
    pdf: bytes = weasyprint.HTML(string=document).write_pdf(stylesheets=[paper])
    return pdf
