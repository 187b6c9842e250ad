"""Checking, decoding and encoding."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from ctypes import byref, c_double
from datetime import datetime

from . import _handles as handles
from ._json import read_document, read_location
from ._library import Position, c, owned, strings, structs
from .model import Circle, Document, Location
from .results import Part, Report, Request, Verdict

#: Kamailio may drop the last character of a coordinate, which from 41.88 would be 9 km.
SAFE_DECIMALS = 6


def check(
    message: bytes | Request,
    *,
    profile: str = "rfc",
    regions: Sequence[str] = (),
    emergency_numbers: Sequence[str] = (),
    now: datetime | None = None,
    limits: Mapping[str, int] | None = None,
) -> Report:
    """Judges a SIP message, or a PIDF-LO document. Bad input gives findings; only a bad option raises ValueError.

    `regions` are where callers are expected, as ISO 3166 codes. `emergency_numbers` replace 911, 933, 112 and 999.
    `now` is when the message was received; without it the Date header serves.
    """
    with handles.options_handle(handles.Options(profile, regions, emergency_numbers, now, limits or {})) as options:
        if not isinstance(message, Request) and handles.is_xml(message):
            decoding = handles.decoded_document(message, options)
        else:
            decoding = handles.decoded_message(message, options)
        with decoding as decoded, owned(c.pidflo_check_with(decoded, b"", 0, options)) as checked:
            return _report_of(checked, options)


def _report_of(checked: int, options: int) -> Report:
    primary = c.pidflo_primary_location(checked)
    centre, radius = Position(), c_double()
    has_shape = c.pidflo_estimate(primary, byref(centre), byref(radius))
    return Report(
        verdict=Verdict(str(c.pidflo_verdict_name(c.pidflo_verdict_of(checked)))),
        findings=handles.findings_of(checked),
        location=read_location(handles.json_of(c.pidflo_location_to_json(primary))) if primary else None,
        estimate=Circle(centre.latitude, centre.longitude, radius.value) if has_shape else None,
        locations=tuple(read_document(handles.json_of(c.pidflo_to_json(checked))).locations),
        references=tuple(strings(c.pidflo_reference_at, checked)),
        parts=tuple(Part(str(p.type), str(p.content_id), bytes(p.content)) for p in structs(c.pidflo_part_at, checked)),
        is_emergency_call=bool(c.pidflo_is_emergency_call(checked, options)),
        routing_allowed=bool(c.pidflo_routing_allowed(checked)),
        geolocation_error=c.pidflo_answer_error(checked) or None,
    )


def decode(xml: bytes) -> Document:
    """Raises Refused if the document has an error. `check` reads what can be read of such a one."""
    with handles.decoded_document(xml, None, flags=0) as decoded:
        handles.raise_if_refused(decoded)
        return read_document(handles.json_of(c.pidflo_to_json(decoded)))


def encode(location: Location | Document, *, min_decimals: int = SAFE_DECIMALS) -> bytes:
    """Valid PIDF-LO, with coordinates padded to `min_decimals`. Raises Refused for an invalid value."""
    with handles.builder_for(location, min_decimals) as builder, owned(c.pidflo_encode(builder)) as encoded:
        handles.raise_if_refused(encoded)
        return bytes(c.pidflo_text(encoded))
