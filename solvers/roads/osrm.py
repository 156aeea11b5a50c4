"""Tables and lines from an OSRM server."""

import math
import time
from collections.abc import Callable, Sequence
from itertools import product
from typing import Annotated, Any, TypeVar

import httpx
import numpy as np
from pydantic import AllowInfNan, BaseModel, Field, Strict, ValidationError

from solvers.documents import describe_fault
from solvers.errors import InputError
from solvers.roads.source import FARTHEST_SNAP, Leg, Line, Position, Table

_PASSING_FAULTS = {429, 500, 502, 503, 504}


class OsrmError(InputError):
    """The server cannot be reached, or its answer cannot be used."""


class _RefusalError(OsrmError):
    code = ""


_Number = Annotated[float, Strict(), AllowInfNan(False), Field(le=1e12)]


class _Waypoint(BaseModel):
    distance: _Number


class _TableAnswer(BaseModel):
    distances: list[list[_Number | None]]
    durations: list[list[_Number | None]]
    sources: list[_Waypoint]


class _Geometry(BaseModel):
    coordinates: list[tuple[_Number, _Number]] = Field(min_length=1)


class _Route(BaseModel):
    geometry: _Geometry


class _RouteAnswer(BaseModel):
    routes: list[_Route] = Field(min_length=1)
    waypoints: list[_Waypoint]


_Answer = TypeVar("_Answer", bound=BaseModel)


def check_address(address: str) -> str:
    """The address without its last slash, if it is one that a server can have."""
    try:
        url = httpx.URL(address.strip())
        url.host.encode("idna")  # as the resolver would, which raises no error of httpx's
    except (httpx.InvalidURL, UnicodeError):
        url = httpx.URL()
    has_server = url.scheme in ("http", "https") and url.host and 0 < (url.port or 80) < 2**16
    if not has_server or url.query or url.fragment:
        raise ValueError("must be a server's address, such as http://localhost:5000")
    return str(url).rstrip("/")


class Osrm:
    """A server, whose data fixes the vehicle. A request is tried `attempts` times at most.

    Tables are asked for in pieces of `tile` by `tile`, the most that a stock server gives, and in
    smaller ones if the server finds those too big.
    """

    def __init__(
        self,
        address: str,
        *,
        timeout: float = 30,
        attempts: int = 3,
        pause: float = 0.5,
        tile: int = 100,
    ) -> None:
        try:
            self._address = check_address(address)
        except ValueError as error:
            raise OsrmError(f'"{address}"', str(error)) from None
        self._name = f"OSRM at {httpx.URL(self._address).copy_with(userinfo=b'')}"
        self._timeout = timeout
        self._attempts = attempts
        self._pause = pause
        self._tile = tile

    def table(
        self, positions: Sequence[Position], on_progress: Callable[[float], None] | None = None
    ) -> Table:
        size, tile = len(positions), self._tile
        table = Table(np.zeros((size, size)), np.zeros((size, size)), np.zeros(size))
        with httpx.Client(timeout=self._timeout) as client:
            while True:
                try:
                    self._fill(client, positions, tile, table, on_progress)
                    return _without_false_cells(table)
                except _RefusalError as refusal:
                    if refusal.code != "TooBig" or tile == 1:
                        raise
                    tile = min(tile, size + 1) // 2

    def lines(self, legs: Sequence[Leg]) -> list[Line | None]:
        with httpx.Client(timeout=self._timeout) as client:
            return [self._line(client, leg) for leg in legs]

    def _fill(
        self,
        client: httpx.Client,
        positions: Sequence[Position],
        tile: int,
        table: Table,
        on_progress: Callable[[float], None] | None,
    ) -> None:
        spans = [slice(first, first + tile) for first in range(0, len(positions), tile)]
        for done, (rows, columns) in enumerate(product(spans, spans), 1):
            sources, targets = positions[rows], positions[columns]
            answer = self._ask_tile(client, sources, targets)
            for cells, whole in zip((answer.distances, answer.durations), table[:2], strict=True):
                if [len(row) for row in cells] != [len(targets)] * len(sources):
                    cause = f"sent a table that is not {len(sources)} by {len(targets)}"
                    raise OsrmError(self._name, cause)
                whole[rows, columns] = [[math.inf if c is None else c for c in r] for r in cells]
            if len(answer.sources) != len(sources):
                raise OsrmError(self._name, "did not say where it put each stop")
            table.gap[rows] = [waypoint.distance for waypoint in answer.sources]
            if on_progress:
                on_progress(done / len(spans) ** 2)

    def _ask_tile(
        self, client: httpx.Client, sources: Sequence[Position], targets: Sequence[Position]
    ) -> _TableAnswer:
        query = "annotations=duration,distance"
        # A server wants two coordinates at least, so a lone one is sent twice.
        if sources == targets and len(sources) > 1:
            return self._ask(client, "table", sources, query, _TableAnswer)
        numbers = [str(number) for number in range(len(sources) + len(targets))]
        query += f"&sources={';'.join(numbers[: len(sources)])}"
        query += f"&destinations={';'.join(numbers[len(sources) :])}"
        return self._ask(client, "table", [*sources, *targets], query, _TableAnswer)

    def _line(self, client: httpx.Client, leg: Leg) -> Line | None:
        query = "continue_straight=false&overview=full&geometries=geojson"
        try:
            answer = self._ask(client, "route", leg, query, _RouteAnswer)
        except _RefusalError as refusal:
            if refusal.code in ("NoRoute", "NoSegment"):
                return None
            raise
        if any(waypoint.distance > FARTHEST_SNAP for waypoint in answer.waypoints):
            return None
        return [(lat, lon) for lon, lat in answer.routes[0].geometry.coordinates]

    def _ask(
        self,
        client: httpx.Client,
        service: str,
        positions: Sequence[Position],
        query: str,
        shape: type[_Answer],
    ) -> _Answer:
        path = ";".join(f"{lon:.6f},{lat:.6f}" for lat, lon in positions)
        body = self._read(self._get(client, f"{self._address}/{service}/v1/driving/{path}?{query}"))
        try:
            return shape.model_validate(body)
        except ValidationError as error:
            cause = f"sent an answer that cannot be used ({describe_fault(error.errors()[0])})"
            raise OsrmError(self._name, cause) from None

    def _get(self, client: httpx.Client, url: str) -> httpx.Response:
        for attempt in range(self._attempts):
            if attempt:
                time.sleep(self._pause * 2 ** (attempt - 1))
            try:
                response = client.get(url)
            except httpx.TimeoutException:
                fault = f"did not answer within {self._timeout:g} s"
            except httpx.RequestError as error:
                fault = f"cannot be reached ({error})"
            else:
                if response.status_code not in _PASSING_FAULTS:
                    return response
                fault = f"answered with HTTP {response.status_code}"
        tries = f", in {self._attempts} attempts" if self._attempts > 1 else ""
        raise OsrmError(self._name, fault + tries)

    def _read(self, response: httpx.Response) -> Any:
        try:
            body = response.json()
        except (ValueError, RecursionError):
            body = None
        if not isinstance(body, dict) or "code" not in body:
            cause = f"sent something other than OSRM's JSON (HTTP {response.status_code})"
            raise OsrmError(self._name, f"{cause}; check the address")
        if body["code"] != "Ok":
            cause = f"refused the request ({body['code']!s:.40}: {body.get('message', '')!s:.200})"
            refusal = _RefusalError(self._name, cause)
            refusal.code = body["code"]
            raise refusal
        return body


def _without_false_cells(table: Table) -> Table:
    """No road where a cell is null or negative, or where a stop was snapped from far away."""
    distance, duration, gap, _ = table
    for cells in (distance, duration):
        np.fill_diagonal(cells, 0)
    negative = (distance < 0) | (duration < 0)
    astray = gap > FARTHEST_SNAP
    null = np.isinf(distance) | np.isinf(duration)
    no_road = negative | null | astray | astray[:, None]
    np.fill_diagonal(no_road, False)
    distance[no_road] = duration[no_road] = np.inf
    notes = []
    if count := negative.sum():
        fault = f"OSRM gave a negative time or distance for {count} of the legs"
        notes.append(f"{fault}; they count as no road.")
    if count := null.sum():
        notes.append(f"OSRM found no route for {count} of the legs.")
    return table._replace(notes=tuple(notes))
