#!/usr/bin/env python3
"""Writes conformance/src/geo/regions.inc: the extent of every country and US or Canadian subdivision, as boxes.
Their codes alone go to codec/src/c_api/region_codes.inc, where the C API checks its options.

Needs npm and the Debian packages iso-codes, r-cran-rnaturalearthdata and r-cran-sp.
"""

import json
import math
import subprocess
import tarfile
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

Point = tuple[float, float]  # longitude, latitude
Ring = list[Point]
Polygon = list[Ring]


class Box(NamedTuple):
    south: float
    north: float
    west: float
    east: float


OUTPUT = Path(__file__).parent.parent / "src/geo/regions.inc"
CODES_OUTPUT = Path(__file__).parent.parent.parent / "codec/src/c_api/region_codes.inc"
ISO_CODES = Path("/usr/share/iso-codes/json")
BAND_DEGREES = 1.0
MERGE_DEGREES = 0.4

# Areas that Natural Earth draws without an ISO code, and the codes that an address there may carry.
UNCODED = {
    "Akrotiri": "CY GB", "Baikonur": "KZ", "Clipperton I.": "FR", "Coral Sea Is.": "AU", "Cyprus U.N. Buffer Zone": "CY",
    "Dhekelia": "CY GB", "Indian Ocean Ter.": "AU", "Kosovo": "XK", "N. Cyprus": "CY", "Siachen Glacier": "IN PK",
    "Somaliland": "SO", "USNB Guantanamo Bay": "CU US",
}
# A code takes the land of another country that lies in a box: territories that Natural Earth draws as part of their
# state, then disputed land, where an address may name either side. This is no view on any claim.
SHARED = [
    ("GF", "FR", Box(1, 7, -55, -51)), ("GP", "FR", Box(15.5, 17, -62, -60)), ("MQ", "FR", Box(14, 15, -62, -60)),
    ("RE", "FR", Box(-22, -20, 55, 56)), ("YT", "FR", Box(-14, -12, 44, 46)), ("BQ", "NL", Box(11, 18, -69, -62)),
    ("SJ", "NO", Box(74, 82, 5, 40)), ("SJ", "NO", Box(70, 72, -10, -7)), ("BV", "NO", Box(-55, -54, 3, 4)),
    ("CX", "AU", Box(-11, -10, 105, 106)), ("CC", "AU", Box(-13, -11, 96, 97.5)), ("TK", "NZ", Box(-10, -8, -173, -171)),
    ("UA", "RU", Box(44.3, 46.3, 32.4, 36.7)), ("EH", "MA", Box(20, 27.7, -18, -8.6)), ("IN", "PK", Box(33, 37.2, 73, 78)),
    ("PK", "IN", Box(32.3, 35.6, 73.7, 78)), ("CN", "IN", Box(26.6, 29.5, 91.5, 97.5)), ("SY", "IL", Box(32.7, 33.4, 35.6, 36)),
]
# Atolls and islets that are too small for the outlines.
ISLETS = [
    ("FM", Box(1, 10.1, 137.4, 163.1)), ("MH", Box(4.5, 14.7, 160.8, 172.2)), ("TO", Box(-16, -15.5, -175.7, -173.7)),
    ("MU", Box(-16.9, -16.2, 59.4, 59.8)), ("GR", Box(36.1, 36.2, 29.5, 29.7)), ("TW", Box(25.9, 26.4, 119.9, 120.6)),
]
# Places with a code of their own where an address may carry the first code instead.
TERRITORIES = {
    "US": "AS GU MP PR UM VI", "FR": "BL MF NC PF PM TF WF", "NL": "AW CW SX", "DK": "FO GL", "FI": "AX",
    "GB": "AI BM FK GG GI GS IM IO JE KY MS PN SH TC VG", "AU": "HM NF", "NZ": "CK NU", "CN": "HK MO TW",
    "MA": "EH", "RS": "XK", "IL": "PS",
}


def npm_json(package: str, member: str) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["npm", "pack", "--silent", package], cwd=folder, text=True).strip()
        with tarfile.open(Path(folder) / archive) as tar:
            content = tar.extractfile(f"package/{member}")
            assert content is not None
            return json.load(content)


def topojson_features(topology: Any, layer: str) -> Iterator[tuple[str, str, list[Polygon]]]:
    """Yields the id, name and polygons of each feature."""
    (scale_x, scale_y), (shift_x, shift_y) = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs: list[Ring] = []
    for deltas in topology["arcs"]:
        x = y = 0
        arcs.append([])
        for dx, dy in deltas:
            x, y = x + dx, y + dy
            arcs[-1].append((x * scale_x + shift_x, y * scale_y + shift_y))
    for feature in topology["objects"][layer]["geometries"]:
        shapes = feature["arcs"] if feature["type"] == "MultiPolygon" else [feature["arcs"]]
        polygons = [[[p for i in ring for p in (arcs[i] if i >= 0 else arcs[~i][::-1])] for ring in s] for s in shapes]
        yield feature.get("id", ""), feature["properties"]["name"], polygons


def canadian_rings() -> Iterator[tuple[str, Ring]]:
    program = """suppressMessages(library(sp)); s <- rnaturalearthdata::states50
        for (i in which(s$iso_a2 == "CA")) for (p in s@polygons[[i]]@Polygons) cat(s$iso_3166_2[i], t(p@coords), "\\n")"""
    for line in subprocess.check_output(["Rscript", "-e", program], text=True).splitlines():
        code, *numbers = line.split()
        yield code, list(zip(map(float, numbers[::2]), map(float, numbers[1::2])))


def unwrapped(ring: Ring) -> Ring:
    """Continues past 180 degrees instead of jumping at the antimeridian."""
    out = ring[:1]
    for x, y in ring[1:]:
        out.append((x - 360 * round((x - out[-1][0]) / 360), y))
    return out


def ring_boxes(ring: Ring) -> Iterator[Box]:
    """Boxes that cover the ring's edges and inside, each within one band of latitude."""
    crossings: dict[int, list[float]] = defaultdict(list)
    for (x0, y0), (x1, y1) in zip(ring, ring[1:] + ring[:1]):
        if y0 > y1:
            x0, y0, x1, y1 = x1, y1, x0, y0
        slope = (x1 - x0) / (y1 - y0) if y1 > y0 else 0
        for band in range(math.floor(y0 / BAND_DEGREES), math.floor(y1 / BAND_DEGREES) + 1):
            south, north = max(y0, band * BAND_DEGREES), min(y1, (band + 1) * BAND_DEGREES)
            ends = (x0 + slope * (south - y0), x0 + slope * (north - y0)) if y1 > y0 else (x0, x1)
            yield Box(south, north, min(ends), max(ends))
            middle = (band + 0.5) * BAND_DEGREES
            if y0 <= middle < y1:
                crossings[band].append(x0 + slope * (middle - y0))
    for band, xs in crossings.items():
        xs.sort()
        for west, east in zip(xs[::2], xs[1::2]):
            yield Box((band + 0.5) * BAND_DEGREES, (band + 0.5) * BAND_DEGREES, west, east)


def union(a: Box, b: Box) -> Box:
    return Box(min(a.south, b.south), max(a.north, b.north), min(a.west, b.west), max(a.east, b.east))


def merged_in_bands(boxes: list[Box]) -> list[Box]:
    def band(box: Box) -> int:
        return math.floor((box.south + box.north) / 2 / BAND_DEGREES)

    out: list[Box] = []
    for box in sorted(boxes, key=lambda b: (band(b), b.west)):
        if out and band(out[-1]) == band(box) and box.west <= out[-1].east + MERGE_DEGREES:
            out[-1] = union(out[-1], box)
        else:
            out.append(box)
    return out


def outline_boxes(outline: Ring) -> list[Box]:
    ring = unwrapped(outline)
    low, high = min(y for _, y in ring), max(y for _, y in ring)
    boxes = []
    for box in merged_in_bands(list(ring_boxes(ring))):
        floor = math.floor((box.south + box.north) / 2 / BAND_DEGREES) * BAND_DEGREES
        tall = box._replace(south=max(low, floor), north=min(high, floor + BAND_DEGREES))
        for turn in (-360, 0, 360):
            if tall.west + turn < 180 and tall.east + turn > -180:
                boxes.append(tall._replace(west=max(-180, tall.west + turn), east=min(180, tall.east + turn)))
    return boxes


def stacked(boxes: list[Box]) -> list[Box]:
    """Joins a box to the one below it where their sides nearly line up."""
    stacks: list[tuple[Box, Box]] = []  # the union, and its first member
    for box in merged_in_bands(boxes):
        for i, (stack, first) in enumerate(stacks):
            if box.south - stack.north < 0.1 and max(abs(box.west - first.west), abs(box.east - first.east)) < MERGE_DEGREES:
                stacks[i] = (union(stack, box), first)
                break
        else:
            stacks.append((box, box))
    return [stack for stack, _ in stacks]


def clipped(boxes: list[Box], window: Box) -> list[Box]:
    cut = (Box(max(b.south, window.south), min(b.north, window.north), max(b.west, window.west), min(b.east, window.east))
           for b in boxes)
    return [box for box in cut if box.south <= box.north and box.west <= box.east]


def read_extents(countries: list[dict[str, str]], subdivisions: dict[str, str]) -> dict[str, list[Box]]:
    by_number = {country["numeric"]: country["alpha_2"] for country in countries}
    extents: dict[str, list[Box]] = defaultdict(list)
    for number, name, polygons in topojson_features(npm_json("world-atlas@2.0.2", "countries-10m.json"), "countries"):
        for code in by_number.get(number, UNCODED.get(name, "")).split():
            extents[code] += [box for polygon in polygons for box in outline_boxes(polygon[0])]
    extents["AQ"] = [Box(-90, -60, -180, 180)]  # the Antarctic Treaty area
    for code, box in ISLETS:
        extents[code] += outline_boxes([(box.west, box.south), (box.east, box.south), (box.east, box.north), (box.west, box.north)])
    for code, donor, window in SHARED:
        extents[code] += clipped(extents[donor], window)
    by_name = {name: code for code, name in subdivisions.items()}
    for _, name, polygons in topojson_features(npm_json("us-atlas@3.0.1", "states-10m.json"), "states"):
        if name in by_name:
            extents[by_name[name]] += [box for polygon in polygons for box in outline_boxes(polygon[0])]
    for code, ring in canadian_rings():
        extents[code] += outline_boxes(ring)
    for code in TERRITORIES["US"].split():
        extents[f"US-{code}"] += extents[code]
    return extents


def in_ascii(source: str) -> str:
    """A compiler for Windows reads other bytes in its own code page. Octal escapes, unlike hex ones, end by themselves."""
    return "".join(chr(byte) if byte < 128 else f"\\{byte:03o}" for byte in source.encode())


def write_codes(codes: list[str]) -> None:
    lines = [" ".join(f'"{code}",' for code in codes[start:start + 12]) for start in range(0, len(codes), 12)]
    CODES_OUTPUT.write_text("\n".join([
        "// Generated by conformance/regions/generate.py. Codes: ISO 3166, as listed by the iso-codes project.",
        f"constexpr std::array<std::string_view, {len(codes)}> region_codes{{", *lines, "};", ""]))


def main() -> None:
    countries = json.loads((ISO_CODES / "iso_3166-1.json").read_text())["3166-1"]
    subdivisions = {s["code"]: s["name"] for s in json.loads((ISO_CODES / "iso_3166-2.json").read_text())["3166-2"]
                    if s["code"][:2] in ("US", "CA")}
    names = {c["alpha_2"]: c.get("common_name", c["name"]) for c in countries} | subdivisions | {"XK": "Kosovo"}
    extents = read_extents(countries, subdivisions)
    write_codes(sorted(names))
    regions, rows = [], []
    total = 0
    for code in sorted(names):
        boxes = stacked(extents[code])
        assert boxes, f"no extent for {code}"
        regions.append(f'{{"{code}", "{names[code]}", "{TERRITORIES.get(code, "")}", {total}, {len(boxes)}}},')
        cells = [f"{{{math.floor(b.south * 10)},{math.ceil(b.north * 10)},{math.floor(b.west * 10)},{math.ceil(b.east * 10)}}},"
                 for b in boxes]
        rows.append("".join(cells) + f"  // {code}")
        total += len(boxes)
    OUTPUT.write_text(in_ascii("\n".join([
        "// Generated by conformance/regions/generate.py. Outlines: Natural Earth and the US Census Bureau, both in the",
        "// public domain. Codes and names: ISO 3166, as listed by the iso-codes project.",
        f"constexpr std::array<Region, {len(regions)}> regions{{{{", *regions, "}};",
        f"constexpr std::array<RegionBox, {total}> region_boxes{{{{", *rows, "}};", ""])))


if __name__ == "__main__":
    main()
