"""Checks, writes, rewrites and repairs the location (PIDF-LO) of emergency calls in SIP.

Any thread may call in. Nothing is ever fetched or sent.
"""

from ._library import c as _c
from .model import (
    Address,
    ArcBand,
    Circle,
    Document,
    Ellipse,
    Ellipsoid,
    Location,
    Point,
    Polygon,
    Position,
    Prism,
    Shape,
    Sphere,
)
from .reading import check, decode, encode
from .results import Finding, Part, Refused, Repair, RepairedDocument, Report, Request, Rewrite, Verdict
from .rewriting import add_location, add_reference, remove_location, repair, repair_document, replace_location

__version__: str = _c.pidflo_version().decode()

__all__ = [
    "Address",
    "ArcBand",
    "Circle",
    "Document",
    "Ellipse",
    "Ellipsoid",
    "Finding",
    "Location",
    "Part",
    "Point",
    "Polygon",
    "Position",
    "Prism",
    "Refused",
    "Repair",
    "RepairedDocument",
    "Report",
    "Request",
    "Rewrite",
    "Shape",
    "Sphere",
    "Verdict",
    "add_location",
    "add_reference",
    "check",
    "decode",
    "encode",
    "remove_location",
    "repair",
    "repair_document",
    "replace_location",
]
