"""Python's values into the library's handles, and its results back."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime
from typing import Any, Literal, NamedTuple

from ._json import SHAPES, write_document
from ._library import LENIENT, InputHeader, c, owned, string, strings, structs, with_length
from .model import Address, Document, Location
from .results import Finding, Refused, Repair, Request, Rewrite

SEVERITIES: tuple[Literal["note", "warning", "error"], ...] = ("note", "warning", "error")
IMPACTS: tuple[Literal["form", "location"], ...] = ("form", "location")


class Options(NamedTuple):
    """The arguments of check()."""

    profile: str
    regions: Sequence[str]
    emergency_numbers: Sequence[str]
    now: datetime | None
    limits: Mapping[str, int]


def require(is_taken: object, fault: str) -> None:
    if not is_taken:
        raise ValueError(fault)


def as_bytes(data: bytes) -> bytes:
    if isinstance(data, str):
        raise TypeError("give bytes, not str: Content-Length counts them, and a part may be binary")
    return bytes(memoryview(data))


def is_xml(data: bytes | Request) -> bool:
    # What may come before the first "<": a byte-order mark, white space, and the zero bytes of UTF-16.
    return not isinstance(data, Request) and as_bytes(data).lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"<")


@contextmanager
def options_handle(options: Options) -> Iterator[int]:
    if isinstance(options.regions, str) or isinstance(options.emergency_numbers, str):
        raise TypeError('regions and emergency_numbers are lists, such as ["US"]')
    with owned(c.pidflo_options_new(), c.pidflo_options_free) as handle:
        is_taken = c.pidflo_options_set_profile(handle, *with_length(options.profile))
        require(is_taken, f"there is no profile {options.profile!r}")
        for region in options.regions:
            is_taken = c.pidflo_options_add_region(handle, *with_length(region))
            require(is_taken, f"{region!r} is not an ISO 3166 code such as US, DE or US-IL")
        for number in options.emergency_numbers:
            require(c.pidflo_options_add_emergency_number(handle, *with_length(number)), f"{number!r} is not a number")
        for name, value in options.limits.items():
            is_taken = 0 < value < 2**31 and c.pidflo_options_set_limit(handle, *with_length(name), value)
            require(is_taken, f"there is no limit {name!r}, or it cannot be {value}")
        if options.now is not None:
            require(options.now.tzinfo is not None, "now needs a time zone")
            require(c.pidflo_options_set_time(handle, int(options.now.timestamp())), "now is before 1970")
        yield handle


def decoded_document(xml: bytes, options: int | None, flags: int = LENIENT) -> AbstractContextManager[int]:
    return owned(c.pidflo_decode_with(*with_length(as_bytes(xml)), flags, options))


def decoded_message(message: bytes | Request, options: int | None) -> AbstractContextManager[int]:
    if not isinstance(message, Request):
        return owned(c.pidflo_decode_message_with(*with_length(as_bytes(message)), LENIENT, options))
    given = message.headers.items() if isinstance(message.headers, Mapping) else message.headers
    pairs = [InputHeader(string(name), string(value)) for name, value in given]
    headers = (InputHeader * len(pairs))(*pairs)
    method, uri, body = string(message.method), string(message.uri), string(as_bytes(message.body))
    return owned(c.pidflo_decode_split(method, uri, headers, len(pairs), body, LENIENT, options))


@contextmanager
def builder_for(location: Location | Document | bytes, min_decimals: int) -> Iterator[int]:
    """A fault in the location is kept in the builder, and comes out as a finding of whatever uses that."""
    if isinstance(location, (*SHAPES, Address)):
        raise TypeError(f"give a Location that holds the {type(location).__name__}")
    with owned(c.pidflo_builder_new(b"", 0), c.pidflo_builder_free) as builder:
        require(min_decimals >= 0 and c.pidflo_set_min_decimals(builder, min_decimals), "min_decimals is from 0 to 20")
        if isinstance(location, (Location, Document)):
            document = location if isinstance(location, Document) else Document([location])
            c.pidflo_set_json(builder, *with_length(json.dumps(write_document(document))))
        else:
            with decoded_document(location, None, flags=0) as decoded:
                c.pidflo_set_document(builder, decoded)
        yield builder


def findings_of(result: int) -> tuple[Finding, ...]:
    return tuple(
        Finding(
            str(f.rule),
            SEVERITIES[f.severity],
            IMPACTS[f.impact],
            str(f.message),
            str(f.help),
            str(f.citation),
            f.offset,
            f.length,
        )
        for f in structs(c.pidflo_finding_at, result)
    )


def raise_if_refused(result: int) -> None:
    if not c.pidflo_ok(result):
        raise Refused(findings_of(result))


def json_of(handle: int | None) -> Any:
    """Takes over a result whose text is JSON."""
    with owned(handle) as result:
        return json.loads(bytes(c.pidflo_text(result)))


def rewrite_of(handle: int | None) -> Rewrite:
    """Takes over the result of a rewrite or a repair."""
    with owned(handle) as result:
        raise_if_refused(result)
        return Rewrite(
            drop=tuple(strings(c.pidflo_dropped_header_at, result)),
            add=tuple((str(header.name), str(header.value)) for header in structs(c.pidflo_added_header_at, result)),
            body=bytes(c.pidflo_text(result)),
            message=bytes(c.pidflo_rewritten_message(result)),
            repairs=tuple(
                Repair(str(made.rule), str(made.fault), str(made.remedy), made.offset, made.length)
                for made in structs(c.pidflo_repair_at, result)
            ),
        )
