#!/usr/bin/env python3
"""Writes conformance/src/geo/gazetteer.inc: the centre and reach of each US ZIP area, town and county.

Needs npm and the Debian package weather-util-data, which carries the centres of the Census Bureau's gazetteer.
"""

import configparser
import gzip
import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Generic, NamedTuple, TypeVar

from generate import Point, Ring, in_ascii, npm_json, topojson_features, unwrapped

OUTPUT = Path(__file__).parent.parent / "src/geo/gazetteer.inc"
GAZETTEER = Path("/usr/share/weather-util")
KM_PER_DEGREE = 111.195

# The gazetteer has no outlines, so an area's reach is judged from how far apart the ZIP centres around it lie.
LEAST_ZIP_REACH_KM = 10
ZIP_REACH_PER_SPACING = 1.5
# A post office's town takes in much more than the Census place of its name.
LEAST_TOWN_REACH_KM = 25
TOWN_REACH_PER_SPACING = 2.0
TOWN_REACH_PER_RADIUS = 2.0
ZIPS_OF_A_CITY = 4
WIDEST_CITY_KM = 22
COUNTY_MARGIN_KM = 5
LONGEST_REACH_KM = 2000

# Where county subdivisions are the towns that people name in addresses.
STATES_WITH_TOWNS = {"CT", "MA", "ME", "NH", "NJ", "NY", "RI", "VT"}
PLACE_TYPE = re.compile(
    r"( (charter township|township|city and borough|city|town|village|borough|municipality|plantation|comunidad|zona urbana"
    r"|barrio-pueblo|barrio|corporation|urban county|metro township|\w+ government|CDP|CCD))?( \(balance\))?$")
# The names that addresses use, where the Census has a longer one.
USUAL_NAMES = {
    "Athens-Clarke County": "Athens", "Augusta-Richmond County": "Augusta", "Butte-Silver Bow": "Butte",
    "Anaconda-Deer Lodge County": "Anaconda", "Lexington-Fayette": "Lexington", "Louisville/Jefferson County": "Louisville",
    "Macon-Bibb County": "Macon", "Nashville-Davidson": "Nashville", "Urban Honolulu": "Honolulu",
}
# The Census's centre lies far from where people are: at sea, towards the Farallon Islands, and in the mountains.
TOWN_CENTRES = {("CA", "San Francisco"): (-122.44, 37.76), ("AK", "Anchorage"): (-149.86, 61.18)}
# The post offices of these cities also serve the Alaskan bush, which draws the centres of their ZIP areas far away.
BUSH_HUBS = {"995": (-149.86, 61.18), "996": (-149.86, 61.18), "997": (-147.72, 64.84)}
BUSH_ZIPS = re.compile("995[01].|99695|9970.")
# The gazetteer does not say how large a town is.
LARGE_CITIES = {
    "AL": "Birmingham", "AZ": "Mesa, Phoenix, Tucson", "CO": "Colorado Springs, Denver", "DC": "Washington",
    "CA": "Fresno, Long Beach, Los Angeles, Oakland, Sacramento, San Diego, San Francisco, San Jose",
    "FL": "Fort Lauderdale, Jacksonville, Miami, Orlando, St. Petersburg, Tampa", "GA": "Atlanta", "HI": "Honolulu",
    "IA": "Des Moines", "IL": "Chicago", "IN": "Indianapolis", "KS": "Wichita", "KY": "Lexington, Louisville",
    "LA": "Baton Rouge, New Orleans", "MA": "Boston", "MD": "Baltimore", "MI": "Detroit, Grand Rapids",
    "MN": "Minneapolis, St. Paul", "MO": "Kansas City, St. Louis", "NC": "Charlotte, Raleigh", "NE": "Omaha",
    "NJ": "Newark", "NM": "Albuquerque", "NV": "Las Vegas", "NY": "Buffalo, New York, Rochester",
    "OH": "Cincinnati, Cleveland, Columbus, Toledo", "OK": "Oklahoma City, Tulsa", "OR": "Portland",
    "PA": "Philadelphia, Pittsburgh", "RI": "Providence", "TN": "Memphis, Nashville", "UT": "Salt Lake City",
    "TX": "Austin, Dallas, El Paso, Fort Worth, Houston, San Antonio", "VA": "Norfolk, Richmond", "WA": "Seattle",
    "WI": "Milwaukee",
}
PLACE_CODE_LENGTH = 7
SUBDIVISION_CODE_LENGTH = 10
TERRITORIES = {"60": "AS", "66": "GU", "69": "MP", "78": "VI"}

T = TypeVar("T")


class Named(NamedTuple):
    state: str
    name: str
    centre: Point


def distance_km(a: Point, b: Point) -> float:
    east = math.remainder(a[0] - b[0], 360) * math.cos(math.radians((a[1] + b[1]) / 2))
    return KM_PER_DEGREE * math.hypot(east, a[1] - b[1])


class Grid(Generic[T]):
    """Finds what is near a point."""

    CELL = 0.25

    def __init__(self, entries: list[tuple[Point, T]]) -> None:
        self.entries = entries
        self.cells: dict[tuple[int, int], list[tuple[Point, T]]] = defaultdict(list)
        for point, value in entries:
            self.cells[math.floor(point[0] / self.CELL), math.floor(point[1] / self.CELL)].append((point, value))

    def nearest(self, point: Point, count: int) -> list[tuple[float, T]]:
        x, y = math.floor(point[0] / self.CELL), math.floor(point[1] / self.CELL)
        for span in (1, 3, 10):
            shifts = range(-span, span + 1)
            found = self._ranked(point, [e for dx in shifts for dy in shifts for e in self.cells.get((x + dx, y + dy), [])])
            searched_km = span * self.CELL * KM_PER_DEGREE * math.cos(math.radians(point[1]))
            if len(found) >= count and found[count - 1][0] <= searched_km:
                return found[:count]
        return self._ranked(point, self.entries)[:count]

    @staticmethod
    def _ranked(point: Point, entries: list[tuple[Point, T]]) -> list[tuple[float, T]]:
        return sorted(((distance_km(point, other), value) for other, value in entries), key=lambda pair: pair[0])


def name_key(name: str) -> str:
    """As name_key() in gazetteer.cpp, which searches the tables in this order."""
    plain = unicodedata.normalize("NFD", name).encode("ascii", "ignore").decode().upper().replace("'", "")
    short = {"SAINT": "ST", "SAINTE": "STE", "MOUNT": "MT", "FORT": "FT"}
    return "".join(short.get(word, word) for word in re.findall("[A-Z0-9]+", plain))


def read_entries(file_name: str) -> Iterator[tuple[str, str, Point]]:
    """Yields each code, description and centre."""
    entries = configparser.ConfigParser(interpolation=None)
    entries.read_string(gzip.decompress((GAZETTEER / file_name).read_bytes()).decode())
    for code in entries.sections():
        latitude, longitude = (math.degrees(float(n)) for n in entries[code]["centroid"].strip("()").split(","))
        yield code.removeprefix("fips"), entries[code].get("description", ""), (longitude, latitude)


def names_in(description: str) -> list[str]:
    name = PLACE_TYPE.sub("", description, count=1)
    if alias := re.fullmatch(r"(.+) \((.+)\)", name):
        return [alias[2], alias[1]]
    if description == "Boise City city" or (description.endswith(" Town city") and name != "Old Town"):
        return [name.rsplit(" ", 1)[0], name]
    return [USUAL_NAMES.get(name, name)]


def read_towns(entries: list[tuple[str, str, Point]]) -> list[Named]:
    by_name: dict[tuple[str, str], list[Named]] = defaultdict(list)
    for length in (PLACE_CODE_LENGTH, SUBDIVISION_CODE_LENGTH):
        for code, description, centre in entries:
            written, state = description.rsplit(", ", 1)
            is_town = length == PLACE_CODE_LENGTH or (state in STATES_WITH_TOWNS and written.endswith(("town", "township", "borough")))
            for name in names_in(written) if len(code) == length else []:
                namesakes = by_name[state, name_key(name)]
                # Elsewhere a subdivision only shows that a name has a second meaning.
                if (is_town or namesakes) and all(distance_km(centre, n.centre) > LEAST_TOWN_REACH_KM / 2 for n in namesakes):
                    if (state, name) not in TOWN_CENTRES or not namesakes:
                        namesakes.append(Named(state, name, TOWN_CENTRES.get((state, name), centre)))
    return [town for namesakes in by_name.values() for town in namesakes]


class Counties:
    def __init__(self, state_codes: dict[str, str]) -> None:
        self.rings: list[tuple[str, str, list[Ring]]] = []
        self.cells: dict[tuple[int, int], list[tuple[str, Ring]]] = defaultdict(list)
        for code, name, polygons in topojson_features(npm_json("us-atlas@3.0.1", "counties-10m.json"), "counties"):
            rings = [unwrapped(polygon[0]) for polygon in polygons]
            self.rings.append((state_codes[code[:2]], name, rings))
            for ring in rings:
                for cell in self._cells_of(ring):
                    self.cells[cell].append((state_codes[code[:2]], ring))

    @staticmethod
    def _cells_of(ring: Ring) -> list[tuple[int, int]]:
        xs, ys = [math.floor(x) for x, _ in ring], [math.floor(y) for _, y in ring]
        return [(x, y) for x in range(min(xs), max(xs) + 1) for y in range(min(ys), max(ys) + 1)]

    def state_at(self, point: Point) -> str | None:
        x, y = point
        for state, ring in self.cells.get((math.floor(x), math.floor(y)), []):
            edges = zip(ring, ring[1:])
            if sum((y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0) for (x0, y0), (x1, y1) in edges) % 2:
                return state
        return None

    def states_around(self, point: Point, km: float) -> list[str]:
        north = km / KM_PER_DEGREE
        east = north / math.cos(math.radians(point[1]))
        turns = (step * math.pi / 4 for step in range(8))
        probes = [point, *((point[0] + east * math.sin(turn), point[1] + north * math.cos(turn)) for turn in turns)]
        return [state for state in map(self.state_at, probes) if state]

    def circles(self) -> Iterator[tuple[Named, float]]:
        for state, name, rings in self.rings:
            points = [(x % 360 - 360, y) for ring in rings for x, y in ring]
            if points:
                xs, ys = [x for x, _ in points], [y for _, y in points]
                centre = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
                yield Named(state, name, centre), max(distance_km(centre, point) for point in points)


def steps(point: Point) -> tuple[int, int]:
    """Hundredths of a degree north and west."""
    return round(point[1] * 100), round(-point[0] % 360 * 100)


def state_row(state: str, towns: list[Named], counties: list[Named]) -> str:
    norths, wests = zip(*([steps(town.centre) for town in towns if town.state == state] or [(0, 0)]))
    numbers = [sum(t.state < state for t in towns), sum(c.state < state for c in counties), min(norths), max(norths), min(wests), max(wests)]
    return f'{{"{state}",{",".join(map(str, numbers))}}},'


def row(centre: Point, reach_km: float, *rest: int) -> str:
    """Leaves out zeros at the end, which the structs have as defaults."""
    numbers = [*steps(centre), min(math.ceil(reach_km), LONGEST_REACH_KM), *rest]
    while len(numbers) > 4 and numbers[-1] == 0:
        numbers.pop()
    return "{" + ",".join(map(str, numbers)) + "},"


def from_south_to_north(towns: list[Named], centres: list[Point]) -> list[str]:
    """For each state in turn, the numbers of its towns within the state."""
    norths: dict[str, list[int]] = defaultdict(list)
    for town, centre in zip(towns, centres):
        norths[town.state].append(steps(centre)[0])
    return [f"{number}," for of_state in norths.values() for number in sorted(range(len(of_state)), key=of_state.__getitem__)]


def array(element: str, name: str, rows: list[str], per_line: int = 8) -> list[str]:
    lines = ["".join(rows[start : start + per_line]) for start in range(0, len(rows), per_line)]
    return [f"constexpr std::array<{element}, {len(rows)}> {name}{{{{", *lines, "}};"]


def zip_tables(zips: list[tuple[Point, str]], grid: Grid[str], counties: Counties, states: list[str]) -> list[str]:
    around: dict[str, list[str]] = {}
    spacing: dict[str, float] = {}
    votes: dict[int, Counter[str]] = defaultdict(Counter)
    for centre, code in zips:
        neighbours = grid.nearest(centre, 5)
        spacing[code] = neighbours[4][0]
        around[code] = counties.states_around(centre, min(neighbours[2][0], 60))
        votes[int(code[:3])].update(around[code][:1])
    # State 0 is none.
    homes = [states.index(votes[prefix].most_common(1)[0][0]) if votes[prefix] else 0 for prefix in range(1000)]
    rows = []
    for centre, code in zips:
        other = next((states.index(s) for s in around[code] if states.index(s) != homes[int(code[:3])]), 0)
        reach = max(LEAST_ZIP_REACH_KM, ZIP_REACH_PER_SPACING * spacing[code])
        if BUSH_ZIPS.fullmatch(code) and (to_hub := distance_km(centre, BUSH_HUBS[code[:3]])) > reach + LEAST_TOWN_REACH_KM:
            reach = 1.05 * to_hub + LEAST_TOWN_REACH_KM  # distance_km is rough over such a way
        rows.append(row(centre, reach, int(code[3:]), other))
    firsts = Counter(int(code[:3]) for _, code in zips)
    starts = [sum(firsts[earlier] for earlier in range(prefix)) for prefix in range(1001)]
    prefixes = [f"{{{start},{home}}}," for start, home in zip(starts, [*homes, 0])]
    return array("ZipPrefix", "zip_prefixes", prefixes) + array("ZipRow", "zip_rows", rows)


def middle_of(points: list[Point]) -> Point:
    return median(x for x, _ in points), median(y for _, y in points)


def find_cities(towns: list[Named], zips: list[tuple[Point, str]]) -> dict[Named, tuple[Point, float]]:
    """The middle and the radius of each town that is the nearest to several ZIP centres, or is a large city."""
    grid = Grid([(town.centre, town) for town in towns])
    large = Grid([(town.centre, town) for town in towns if town.name in LARGE_CITIES.get(town.state, "").split(", ")])
    by_prefix: dict[str, list[Point]] = defaultdict(list)
    for centre, code in zips:
        by_prefix[code[:3]].append(centre)
    owned: dict[Named, list[Point]] = defaultdict(list)
    prefixes: dict[Named, list[Point]] = defaultdict(list)
    for centres in by_prefix.values():
        # A large city has a prefix of ZIP codes to itself, though its suburbs' centres are nearer to many of them.
        middle = middle_of(centres)
        distance, city = large.nearest(middle, 1)[0]
        if distance < WIDEST_CITY_KM and median(distance_km(middle, centre) for centre in centres) < WIDEST_CITY_KM * 3 / 4:
            prefixes[city] += centres
            continue
        for centre in centres:
            distance, town = grid.nearest(centre, 1)[0]
            if distance < LEAST_TOWN_REACH_KM:
                owned[town].append(centre)
    cities = {town: (town.centre, max(distance_km(town.centre, centre) for centre in centres))
              for town, centres in owned.items() if len(centres) >= ZIPS_OF_A_CITY}
    for city, centres in prefixes.items():
        distances = sorted(distance_km(middle_of(centres), centre) for centre in centres)
        cities[city] = middle_of(centres), min(distances[len(distances) * 3 // 4], WIDEST_CITY_KM)
    return cities


def main() -> None:
    entries = list(read_entries("places.gz"))
    state_codes = {code[:2]: description[-2:] for code, description, _ in entries} | TERRITORIES
    states = ["", *sorted(state_codes.values())]
    zips = sorted(((centre, code) for code, _, centre in read_entries("zctas.gz")), key=lambda entry: entry[1])
    zip_grid = Grid(zips)
    counties = Counties(state_codes)
    towns = sorted(read_towns(entries), key=lambda town: (town.state, name_key(town.name), town.centre))
    circles = sorted(counties.circles(), key=lambda circle: (circle[0].state, name_key(circle[0].name)))
    cities = find_cities(towns, zips)

    # Compilers need take only 65,536 bytes in one literal, so the names are in pages.
    page_size = 60000
    pages = [b""]
    offsets: dict[str, int] = {}
    for name in sorted({town.name for town in towns} | {county.name for county, _ in circles}):
        if len(pages[-1]) + len(name.encode()) >= page_size:
            pages.append(b"")
        offsets[name] = (len(pages) - 1) * page_size + len(pages[-1])
        pages[-1] += name.encode() + b"|"

    town_rows = []
    for town in towns:
        centre, radius = cities.get(town, (town.centre, 0))
        spread = max(LEAST_TOWN_REACH_KM, TOWN_REACH_PER_SPACING * zip_grid.nearest(town.centre, 5)[4][0])
        width = TOWN_REACH_PER_RADIUS * radius + distance_km(centre, town.centre)
        town_rows.append(row(centre, spread + width, offsets[town.name], round(radius)))
    northward = from_south_to_north(towns, [cities.get(town, (town.centre, 0))[0] for town in towns])
    county_rows = [row(county.centre, radius + COUNTY_MARGIN_KM, offsets[county.name]) for county, radius in circles]
    state_rows = [state_row(state, towns, [county for county, _ in circles]) for state in [*states, "ZZ"]]
    literals = ["\n".join(f'"{line}"' for line in re.findall(r"(?:[^|]*\|){1,20}", page.decode())) for page in pages]
    # Each has a name, since a linker cannot leave a bare literal out of a program that needs no towns.
    page_names = [f"name_page_{number}" for number in range(len(pages))]
    OUTPUT.write_text(in_ascii("\n".join([
        "// Generated by conformance/regions/gazetteer.py from the US Census Bureau's 2022 gazetteer and its county outlines,",
        "// both in the public domain.",
        f"constexpr std::size_t name_page_size = {page_size};",
        *(f"constexpr char {name}[] =\n{literal};" for name, literal in zip(page_names, literals)),
        f"constexpr std::array<std::string_view, {len(pages)}> name_pages{{{', '.join(page_names)}}};",
        *array("StateRow", "state_rows", state_rows),
        *zip_tables(zips, zip_grid, counties, states), *array("NamedRow", "town_rows", town_rows),
        *array("std::uint16_t", "towns_northward", northward, 40), *array("NamedRow", "county_rows", county_rows), ""])))


if __name__ == "__main__":
    main()
