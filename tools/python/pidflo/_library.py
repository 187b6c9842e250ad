"""The stable C API, as pidflo.h declares it."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import POINTER, Structure, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint, c_void_p
from pathlib import Path
from typing import Any, Callable

LENIENT = 1
CALLERS_LOCATION = c_size_t(-1).value


class String(Structure):
    _fields_ = [("data", c_void_p), ("length", c_size_t)]

    def __bytes__(self) -> bytes:
        return ctypes.string_at(self.data, self.length)

    def __str__(self) -> str:
        # The pieces of a SIP message need not be UTF-8, and must come back as the bytes that they were.
        return bytes(self).decode("utf-8", "surrogateescape")


class InputString(Structure):
    """Unlike a String, it keeps the bytes that it points to alive."""

    _fields_ = [("data", c_char_p), ("length", c_size_t)]


class Finding(Structure):
    _fields_ = [
        ("rule", String),
        ("severity", c_int),
        ("message", String),
        ("help", String),
        ("citation", String),
        ("offset", c_size_t),
        ("length", c_size_t),
        ("impact", c_int),
    ]


class Position(Structure):
    _fields_ = [("latitude", c_double), ("longitude", c_double), ("altitude", c_double), ("has_altitude", c_int)]


class Header(Structure):
    _fields_ = [("name", String), ("value", String)]


class InputHeader(Structure):
    _fields_ = [("name", InputString), ("value", InputString)]


class Part(Structure):
    _fields_ = [("type", String), ("content_id", String), ("content", String)]


class Repair(Structure):
    _fields_ = [("rule", String), ("fault", String), ("remedy", String), ("offset", c_size_t), ("length", c_size_t)]


Handle = c_void_p
TEXT = (c_char_p, c_size_t)
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "initialize": (c_int,),
    "options_new": (Handle,),
    "options_free": (None, Handle),
    "options_set_limit": (c_int, Handle, *TEXT, c_size_t),
    "options_set_profile": (c_int, Handle, *TEXT),
    "options_add_region": (c_int, Handle, *TEXT),
    "options_add_emergency_number": (c_int, Handle, *TEXT),
    "options_set_time": (c_int, Handle, c_int64),
    "decode_with": (Handle, *TEXT, c_uint, Handle),
    "decode_message_with": (Handle, *TEXT, c_uint, Handle),
    "decode_split": (Handle, InputString, InputString, POINTER(InputHeader), c_size_t, InputString, c_uint, Handle),
    "result_free": (None, Handle),
    "ok": (c_int, Handle),
    "finding_at": (POINTER(Finding), Handle, c_size_t),
    "answer_error": (c_int, Handle),
    "routing_allowed": (c_int, Handle),
    "reference_at": (String, Handle, c_size_t),
    "part_at": (POINTER(Part), Handle, c_size_t),
    "primary_location": (Handle, Handle),
    "estimate": (c_int, Handle, POINTER(Position), POINTER(c_double)),
    "to_json": (Handle, Handle),
    "location_to_json": (Handle, Handle),
    "check_with": (Handle, Handle, *TEXT, Handle),
    "repair": (Handle, Handle, Handle),
    "verdict_of": (c_int, Handle),
    "verdict_name": (String, c_int),
    "is_emergency_call": (c_int, Handle, Handle),
    "builder_new": (Handle, *TEXT),
    "builder_free": (None, Handle),
    "set_json": (c_int, Handle, *TEXT),
    "set_document": (c_int, Handle, Handle),
    "set_routing": (c_int, Handle, c_int),
    "set_min_decimals": (c_int, Handle, c_uint),
    "encode": (Handle, Handle),
    "text": (String, Handle),
    "add_location": (Handle, Handle, Handle, InputString, InputString),
    "add_reference": (Handle, Handle, InputString, InputString, c_int),
    "replace_location": (Handle, Handle, c_size_t, Handle, InputString, InputString),
    "remove_location": (Handle, Handle, c_size_t),
    "dropped_header_at": (String, Handle, c_size_t),
    "added_header_at": (POINTER(Header), Handle, c_size_t),
    "rewritten_message": (String, Handle),
    "repair_at": (POINTER(Repair), Handle, c_size_t),
}


def _load() -> ctypes.CDLL:
    library = ctypes.CDLL(str(Path(__file__).with_name("libpidflo-c.so")))
    for name, (result, *arguments) in SIGNATURES.items():
        function = getattr(library, f"pidflo_{name}")
        function.restype, function.argtypes = result, arguments
    # Now, before the host starts its threads or forks its workers.
    if not library.pidflo_initialize():
        raise MemoryError
    return library


c = _load()


def encoded(text: str | bytes) -> bytes:
    if not isinstance(text, (str, bytes, bytearray, memoryview)):
        raise TypeError(f"expected str or bytes, not {type(text).__name__}")
    return text.encode("utf-8", "surrogateescape") if isinstance(text, str) else bytes(text)


def with_length(text: str | bytes) -> tuple[bytes, int]:
    data = encoded(text)
    return data, len(data)


def string(text: str | bytes) -> InputString:
    return InputString(*with_length(text))


@contextmanager
def owned(handle: int | None, free: Callable[[int], None] = c.pidflo_result_free) -> Iterator[int]:
    """Frees the handle afterwards. Arguments are checked beforehand, so NULL means that memory ran out."""
    if handle is None:
        raise MemoryError
    try:
        yield handle
    finally:
        free(handle)


def structs(at: Callable[[int, int], Any], result: int) -> Iterator[Any]:
    """What a function such as pidflo_finding_at gives, up to its NULL."""
    index = 0
    while pointer := at(result, index):
        yield pointer.contents
        index += 1


def strings(at: Callable[[int, int], String], result: int) -> Iterator[str]:
    index = 0
    while text := str(at(result, index)):
        yield text
        index += 1
