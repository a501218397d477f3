"""The publications behind the equations. A sheet cites them short, and lists them in full."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Publication:
    """A publication. Calling it with an equation, table or article gives the short citation."""

    short: str
    reference: str
    #: What an engineer should know before relying on it.
    status: str = ""

    @property
    def full(self) -> str:
        """The reference with its status."""
        return f"{self.reference} ({self.status})" if self.status else self.reference

    def __call__(self, place: str) -> str:
        return f"{self.short} {place}"


_NOT_OPENED = "second-hand: the original was not opened"

nchrp_190 = Publication(
    "NCHRP 190",
    "Moore, Becerril García, Sezen and Sheldon (2012), Structural Design of Culvert Joints, "
    "NCHRP Web-Only Document 190",
    "a research proposal that has not been adopted by AASHTO",
)
wang = Publication(
    "Wang",
    "Wang (undated), thesis on the structural design of rigid and flexible pipe joints, "
    "Queen's University",
)
hsu = Publication(
    "Hsu",
    "Hsu (1972), A Study of the External Loads Applied on Buried Conduits, Kansas State University",
)
ppi = Publication("PPI", "Plastics Pipe Institute (2019), Drainage Handbook, chapter 7")
gresnigt = Publication(
    "Gresnigt",
    "Gresnigt (1986), Plastic design of buried steel pipelines in settlement areas, HERON 31(4)",
)
aashto = Publication("AASHTO", "AASHTO LRFD Bridge Design Specifications, 9th edition", _NOT_OPENED)
acpa = Publication("ACPA", "ACPA Concrete Pipe Design Manual, edition not known", _NOT_OPENED)
moser = Publication("Moser", "Moser, Buried Pipe Design, edition not known", _NOT_OPENED)
astm = Publication("ASTM", "ASTM standards, editions not known", _NOT_OPENED)
ncspa = Publication(
    "NCSPA",
    "National Corrugated Steel Pipe Association, table of minimum cover and Design Data "
    "Sheet 19, editions not known",
    _NOT_OPENED,
)
usace = Publication(
    "USACE", "USACE EM 1110-2-2902, Conduits, Culverts and Pipes, edition not known", _NOT_OPENED
)
ala = Publication(
    "ALA",
    "American Lifelines Alliance (2001), Guidelines for the Design of Buried Steel Pipe",
    _NOT_OPENED,
)

PUBLICATIONS = (nchrp_190, wang, hsu, ppi, gresnigt, aashto, acpa, moser, astm, ncspa, usace, ala)
