"""Changing the location of a request on its way through a proxy.

Every other part stays byte for byte. Each function raises Refused for a message that it cannot change without a guess;
an emergency call should then go on as it came.

`source` is the proxy's fully qualified name, for loc-src (RFC 8787). `routing` is Geolocation-Routing, for a message that
has neither that nor a location. `which` counts the Geolocation values from 0, and is by default the caller's location.
A location may be given as the bytes of a document, which must have no error.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from . import _handles as handles
from ._library import CALLERS_LOCATION, c, string
from .model import Document, Location
from .reading import SAFE_DECIMALS
from .results import RepairedDocument, Request, Rewrite


def _routing_code(routing: bool | None) -> int:
    """The word "no" is true in Python, and would allow what its writer meant to forbid."""
    if routing is not None and not isinstance(routing, bool):
        raise TypeError("routing is True, False or None")
    return -1 if routing is None else routing


@contextmanager
def _builder(location: Location | Document | bytes, routing: bool | None) -> Iterator[int]:
    with handles.builder_for(location, SAFE_DECIMALS) as builder:
        if _routing_code(routing) >= 0:
            c.pidflo_set_routing(builder, routing)
        yield builder


def _index(which: int | None) -> int:
    handles.require(which is None or 0 <= which < CALLERS_LOCATION, "which counts from 0")
    return CALLERS_LOCATION if which is None else which


def add_location(
    message: bytes | Request,
    location: Location | Document | bytes,
    *,
    source: str = "",
    routing: bool | None = None,
    content_id: str = "",
) -> Rewrite:
    """Adds it after any locations that are there."""
    with handles.decoded_message(message, None) as decoded, _builder(location, routing) as builder:
        return handles.rewrite_of(c.pidflo_add_location(decoded, builder, string(source), string(content_id)))


def add_reference(message: bytes | Request, uri: str, *, source: str = "", routing: bool | None = None) -> Rewrite:
    """Adds a location URI, and leaves the body alone."""
    with handles.decoded_message(message, None) as decoded:
        return handles.rewrite_of(c.pidflo_add_reference(decoded, string(uri), string(source), _routing_code(routing)))


def replace_location(
    message: bytes | Request,
    location: Location | Document | bytes,
    *,
    which: int | None = None,
    source: str = "",
    routing: bool | None = None,
    content_id: str = "",
) -> Rewrite:
    """If the message has no location, it is added."""
    with handles.decoded_message(message, None) as decoded, _builder(location, routing) as builder:
        result = c.pidflo_replace_location(decoded, _index(which), builder, string(source), string(content_id))
        return handles.rewrite_of(result)


def remove_location(message: bytes | Request, *, which: int | None = None) -> Rewrite:
    """Other locations and Geolocation-Routing are kept."""
    with handles.decoded_message(message, None) as decoded:
        return handles.rewrite_of(c.pidflo_remove_location(decoded, _index(which)))


def repair(message: bytes | Request) -> Rewrite:
    """Mends the faults of framing and of documents that have one reading. It never lifts a doubt about the place."""
    handles.require(not handles.is_xml(message), "this is a document, not a message: use repair_document")
    with handles.decoded_message(message, None) as decoded:
        return handles.rewrite_of(c.pidflo_repair(decoded, None))


def repair_document(xml: bytes) -> RepairedDocument:
    """The same for a document by itself."""
    with handles.decoded_document(xml, None) as decoded:
        result = handles.rewrite_of(c.pidflo_repair(decoded, None))
        return RepairedDocument(result.body, result.repairs)
