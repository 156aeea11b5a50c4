"""Reads a locality list: swisstopo's official directory, or the postal codes of GeoNames."""

import re
from collections.abc import Iterator

from app.limits.archives import open_zip, read_member
from app.notation import numbers
from app.notation.text import fold, tidy
from app.places.area import Point
from app.places.localities import locality_key, postcode_key
from app.records.schemas import Values
from app.sheets.grid import Cell, as_text
from app.sheets.reading import read_grids
from solvers import limits
from solvers.errors import InputError
from solvers.texts import decode

_GEONAMES = re.compile(rb"(\xef\xbb\xbf)?[A-Z]{2}\t")
_MOST_NAMES = 4
_LONGEST_NAME = 200
_NOT_A_LIST = "is neither swisstopo's directory of localities nor a GeoNames postal code file"


def read_localities(content: bytes) -> list[Values]:
    content = _unzipped(content)
    rows = list(_geonames(content) if _GEONAMES.match(content) else _swisstopo(content))
    # Biel/Bienne goes by either name.
    rows += [
        row | {"key": locality_key(name)}
        for row in rows
        if "/" in row["name"]
        for name in row["name"].split("/")[:_MOST_NAMES]
    ]
    if not rows:
        raise InputError("", "holds no localities")
    return rows


def _unzipped(content: bytes) -> bytes:
    """Both lists are downloaded as a zip file."""
    if not content.startswith(b"PK"):
        return content
    with open_zip(content) as archive:
        tables = [m for m in archive.infolist() if m.filename.lower().endswith((".csv", ".txt"))]
        tables = [member for member in tables if "readme" not in member.filename.lower()]
        if not tables:
            return content
        return read_member(archive, max(tables, key=lambda member: member.file_size))


def _geonames(content: bytes) -> Iterator[Values]:
    limits.LOCALITIES.check(max(content.count(b"\n"), content.count(b"\r")))
    for number, line in enumerate(map(decode, content.splitlines()), 1):
        limits.CELL_LENGTH.check(len(line), f"row {number}")
        cells = [tidy(cell) for cell in line.split("\t")]
        if line.strip() and len(cells) < 11:
            raise InputError(f"row {number}", "must have the 12 columns of GeoNames' postal codes")
        if line.strip() and cells[9]:
            yield _locality(
                cells[0], cells[1], cells[2], cells[4], _point(number, cells[9], cells[10])
            )


def _swisstopo(content: bytes) -> Iterator[Values]:
    """A locality has a row for each municipality that it reaches into; the main one counts."""
    (_, header), *rows = read_grids(content)[0].rows
    names = [fold(as_text(cell)).replace("plz4", "plz") for cell in header]
    if not {"ortschaftsname", "plz", "e", "n"} <= set(names):
        raise InputError("", _NOT_A_LIST)
    main: dict[tuple[str, str], tuple[float, Values]] = {}
    for number, cells in rows:
        row = dict.fromkeys(names, "") | dict(zip(names, map(as_text, cells), strict=False))
        share = re.match(r"\d+(\.\d+)?", row.get("adressenanteil", ""))
        weight, key = float(share[0]) if share else 0, (row["plz"], row["ortschaftsname"])
        if key not in main or weight > main[key][0]:
            point = _point(number, row["n"], row["e"])
            main[key] = weight, _locality("CH", *key, row.get("kantonskurzel", ""), point)
    return (locality for _, locality in main.values())


def _point(row: int, north: Cell, east: Cell) -> Point:
    try:
        lat, lon = numbers.LATITUDE.read(north), numbers.LONGITUDE.read(east)
    except ValueError as error:
        raise InputError(f"row {row}", str(error)) from None
    if abs(lat) > 90 or abs(lon) > 180:
        raise InputError(f"row {row}", "is not in degrees; download the list's WGS84 version")
    return lat, lon


def _locality(country: str, postcode: str, name: str, region: str, point: Point) -> Values:
    if max(map(len, (country, postcode, name, region))) > _LONGEST_NAME:
        raise InputError(name, f"has a name or postcode of over {_LONGEST_NAME} characters")
    return {
        "country": country,
        "postcode": postcode_key(postcode),
        "name": name,
        "key": locality_key(name.removesuffix(f" {region}")),
        "region": region,
        "lat": point[0],
        "lon": point[1],
    }
