"""Between the model and location JSON, which the library reads and writes."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import fields
from typing import Any, get_args

from .model import Address, Document, Extra, Location, Position, Shape

Json = dict[str, Any]

SHAPES = get_args(Shape)
TYPE_NAMES = {kind: kind.__name__ for kind in SHAPES} | {Address: "civicAddress"}
TYPES = {name: kind for kind, name in TYPE_NAMES.items()}
SHORT_KEYS = {"latitude": "lat", "longitude": "lon", "altitude": "alt", "country": "country", "lang": "lang"}
LOCATION_KEYS = {"method": "method", "timestamp": "timestamp", "device_id": "deviceID"}
USAGE_KEYS = {"retransmission_allowed": "retransmission-allowed", "retention_expiry": "retention-expiry"}


def keys_of(kind: type) -> dict[str, str]:
    """The JSON key of each field of a position, a shape or an address."""

    def key_of(name: str) -> str:
        return name.upper() if kind is Address else re.sub(r"_(.)", lambda match: match[1].upper(), name)

    return {each.name: SHORT_KEYS.get(each.name, key_of(each.name)) for each in fields(kind) if each.name != "extra"}


def take(source: Json, keys: dict[str, str]) -> Json:
    """Removes these keys, and gives their values by the names of their fields."""
    return {name: source.pop(key) for name, key in keys.items() if key in source}


def give(value: object, keys: dict[str, str]) -> Json:
    return {key: getattr(value, name) for name, key in keys.items() if getattr(value, name) is not None}


def read_info(item: Json) -> Any:
    kind = TYPES.get(item["type"]) if "namespace" not in item else None
    if kind is None:
        return item
    del item["type"]
    values = take(item, keys_of(kind))
    if "points" in values:
        values["points"] = tuple(Position(**take(point, keys_of(Position))) for point in values["points"])
    return kind(**values, extra=item)


def write_info(item: Shape | Address | Extra) -> Json:
    if isinstance(item, Mapping):
        return dict(item)
    written = {"type": TYPE_NAMES[type(item)], **give(item, keys_of(type(item))), **item.extra}
    if "points" in written:
        written["points"] = [give(point, keys_of(Position)) for point in written["points"]]
    return written


def take_first(items: list[Any], kinds: tuple[type, ...]) -> Any:
    index = next((index for index, item in enumerate(items) if isinstance(item, kinds)), None)
    return None if index is None else items.pop(index)


def read_location(entry: Json) -> Location:
    info = [read_info(item) for item in entry.pop("info", [])]
    values = take(entry, LOCATION_KEYS) | take(entry.get("usage", {}), USAGE_KEYS)
    if entry.get("confidence", {}).get("value", "unknown") != "unknown":
        values["confidence"] = entry["confidence"].pop("value")
    shape, address = take_first(info, SHAPES), take_first(info, (Address,))
    rest = {key: value for key, value in entry.items() if value != {}}
    return Location(shape, address, **values, other_info=tuple(info), extra=rest)


def write_location(location: Location) -> Json:
    entry = {**location.extra, **give(location, LOCATION_KEYS)}
    entry["usage"] = {**entry.get("usage", {}), **give(location, USAGE_KEYS)}
    if location.confidence is not None:
        entry["confidence"] = {**entry.get("confidence", {}), "value": location.confidence}
    info = (location.shape, location.address, *location.other_info)
    return entry | {"info": [write_info(item) for item in info if item is not None]}


def read_document(document: Json) -> Document:
    locations = tuple(read_location(entry) for entry in document.pop("locations", []))
    return Document(locations, **take(document, {"entity": "entity"}), extra=document)


def write_document(document: Document) -> Json:
    locations = [write_location(location) for location in document.locations]
    return {**document.extra, "entity": document.entity, "locations": locations}
