"""Locations as plain values. Lengths are metres, and angles are degrees.

Each `extra` holds the keys of location JSON that have no field of their own, such as extensions, so nothing is lost
between decoding and encoding.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Union

Extra = Mapping[str, Any]

ANONYMOUS = "pres:anonymous@anonymous.invalid"


@dataclass(frozen=True)
class Position:
    latitude: float
    longitude: float
    altitude: float | None = None


@dataclass(frozen=True)
class Point:
    latitude: float
    longitude: float
    altitude: float | None = None
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


@dataclass(frozen=True)
class Circle:
    latitude: float
    longitude: float
    radius: float
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


@dataclass(frozen=True)
class Sphere:
    latitude: float
    longitude: float
    altitude: float
    radius: float
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


@dataclass(frozen=True)
class Ellipse:
    latitude: float
    longitude: float
    semi_major_axis: float
    semi_minor_axis: float
    orientation: float
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


@dataclass(frozen=True)
class Ellipsoid:
    latitude: float
    longitude: float
    altitude: float
    semi_major_axis: float
    semi_minor_axis: float
    vertical_axis: float
    orientation: float
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


@dataclass(frozen=True)
class ArcBand:
    latitude: float
    longitude: float
    inner_radius: float
    outer_radius: float
    start_angle: float
    opening_angle: float
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


@dataclass(frozen=True)
class Polygon:
    """Its points run counter-clockwise, without the closing repeat."""

    points: Sequence[Position]
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


@dataclass(frozen=True)
class Prism:
    points: Sequence[Position]
    height: float
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


Shape = Union[Point, Circle, Sphere, Ellipse, Ellipsoid, ArcBand, Polygon, Prism]


@dataclass(frozen=True)
class Address:
    """The elements of RFC 5139 and RFC 6848, in lower case: `a1` is the state, `a3` the town and `rd` the street."""

    country: str | None = None
    a1: str | None = None
    a2: str | None = None
    a3: str | None = None
    a4: str | None = None
    a5: str | None = None
    a6: str | None = None
    prm: str | None = None
    prd: str | None = None
    rd: str | None = None
    sts: str | None = None
    pod: str | None = None
    pom: str | None = None
    rdsec: str | None = None
    rdbr: str | None = None
    rdsubbr: str | None = None
    hno: str | None = None
    hns: str | None = None
    lmk: str | None = None
    loc: str | None = None
    flr: str | None = None
    nam: str | None = None
    pc: str | None = None
    bld: str | None = None
    unit: str | None = None
    room: str | None = None
    seat: str | None = None
    plc: str | None = None
    pcn: str | None = None
    pobox: str | None = None
    addcode: str | None = None
    pn: str | None = None
    mp: str | None = None
    stp: str | None = None
    hnp: str | None = None
    lang: str | None = None
    extra: Extra = field(default_factory=dict, repr=False, hash=False)

    def __repr__(self) -> str:
        given = (f"{name}={value!r}" for name, value in vars(self).items() if value)
        return f"Address({', '.join(given)})"


@dataclass(frozen=True)
class Location:
    """One geopriv element. Times are text, as in 2026-01-15T10:30:00Z."""

    shape: Shape | None = None
    address: Address | None = None
    method: str | None = None
    confidence: float | None = None
    timestamp: str | None = None
    device_id: str | None = None
    retransmission_allowed: bool = False
    retention_expiry: str | None = None
    #: Any further shapes and addresses, and the other entries of location JSON's `info`.
    other_info: Sequence[Shape | Address | Extra] = field(default=(), hash=False)
    extra: Extra = field(default_factory=dict, repr=False, hash=False)


@dataclass(frozen=True)
class Document:
    """Its locations are in order of priority (RFC 5491 section 3)."""

    locations: Sequence[Location]
    entity: str = ANONYMOUS
    extra: Extra = field(default_factory=dict, repr=False, hash=False)
