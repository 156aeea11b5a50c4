"""GeoJSON, GPX, and a map in one HTML file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, cycle, groupby
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from pydantic_core import to_json
from sqlalchemy.orm import Session

from app.errors import ConflictError
from app.plans.draft import Draft
from app.plans.rounds import Call, Pause, Round, Rounds, Stopover, name_of
from app.plans.units import Units
from app.travel.service import route_legs
from solvers.routing.problem import Location

Point = tuple[float, float]  # latitude, longitude

COLOURS = ("#0068a8", "#b45a00", "#00785a", "#a0408f", "#3b2f8f", "#7d6b00", "#882255", "#4d5b66")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Geography:
    name: str
    units: Units
    rounds: list[Round]
    off_route: list[Call]  # handed over or left out
    lines: dict[str, list[Point]]
    credit: str | None

    @classmethod
    def of(cls, session: Session, name: str, draft: Draft) -> "Geography":
        rounds = Rounds(draft)
        fleet, others = rounds.driven, [*rounds.handed_over, *rounds.left_out]
        places = [*(place for one in fleet for place in _places(one)), *(c.place for c in others)]
        for place in places:
            _point(place)
        found = route_legs(session, draft.problem, draft.routes)
        lines = {
            vehicle: [(lat, lon) for (lat, lon), _ in groupby(chain.from_iterable(legs))]
            for vehicle, legs in found.legs.items()
        }
        return cls(name, Units.of(draft.problem), fleet, others, lines, found.credit)

    @property
    def depots(self) -> list[Location]:
        ends = (place for one in self.rounds for place in (one.start, one.end) if place)
        return list(dict.fromkeys(ends))

    def caption(self, stop: Call | Stopover) -> str:
        if isinstance(stop, Stopover):
            return f"{stop.name}, {self.units.clock(stop.halt.start)}"
        if stop.visit is None:
            return f"{stop.name}: {'not planned' if stop.price is None else 'handed over'}"
        return f"{stop.number}. {stop.name}, {self.units.clock(stop.visit.start)}"


def to_geojson(plan: Geography) -> bytes:
    credit = {"attribution": plan.credit} if plan.credit else {}
    return to_json({"type": "FeatureCollection", **credit, "features": list(_features(plan))})


def _features(plan: Geography) -> Iterator[dict[str, Any]]:
    def feature(shape: str, coordinates: Any, **properties: Any) -> dict[str, Any]:
        geometry = {"type": shape, "coordinates": coordinates}
        return {"type": "Feature", "geometry": geometry, "properties": properties}

    def stop(call: Call, vehicle: str | None) -> dict[str, Any]:
        return feature(
            "Point",
            _point(call.place)[::-1],
            kind="stop" if vehicle else "unplanned" if call.price is None else "handed_over",
            order=call.order.id,
            name=call.name,
            vehicle=vehicle,
            stop=call.number,
            start=plan.units.clock(call.visit.start) if call.visit else None,
            trip=call.trip,
            warnings=call.faults,
            allowances=call.allowances,
            carrier_price=call.price,
        )

    def stopover(at: Stopover, vehicle: str) -> dict[str, Any]:
        start, where = plan.units.clock(at.halt.start), _point(at.place)[::-1]
        return feature(
            "Point", where, kind=at.halt.halt, name=at.name, vehicle=vehicle, start=start
        )

    for one in plan.rounds:
        route, line = one.route, [point[::-1] for point in plan.lines[one.vehicle.id]]
        yield feature(
            "LineString",
            line if len(line) > 1 else line * 2,
            kind="route",
            vehicle=route.vehicle,
            start=plan.units.clock(route.start),
            end=plan.units.clock(route.end),
            km=route.distance / 1000,
            driver=one.driver,
            hired=one.vehicle.hired,
            trips=len(one.trips),
            warnings=one.faults,
            allowances=one.allowances,
        )
        yield from (stop(call, route.vehicle) for call in one.calls)
        yield from (stopover(at, route.vehicle) for at in one.stopovers)
    yield from (stop(call, None) for call in plan.off_route)
    for depot in plan.depots:
        yield feature("Point", _point(depot)[::-1], kind="depot", name=name_of(depot))


def to_gpx(plan: Geography) -> bytes:
    """For each vehicle, a route through its stops to navigate by, and a track of its way."""
    gpx = Element(
        "gpx", version="1.1", creator="Tournee", xmlns="http://www.topografix.com/GPX/1/1"
    )
    _child(gpx, "metadata", name=plan.name, desc=plan.credit)
    for one in plan.rounds:
        route = _child(gpx, "rte", name=one.vehicle.id, desc=one.driver)
        _child(route, "rtept", _point(one.start), name=name_of(one.start))
        for stop in _stations(one):
            notes = stop.order.notes if isinstance(stop, Call) else None
            where = _point(stop.place)
            _child(route, "rtept", where, name=stop.name, cmt=notes, desc=plan.caption(stop))
        if one.end:
            _child(route, "rtept", _point(one.end), name=name_of(one.end))
    for vehicle, line in plan.lines.items():
        segment = _child(_child(gpx, "trk", name=vehicle), "trkseg")
        for point in line:
            _child(segment, "trkpt", point)
    content: bytes = tostring(gpx, encoding="utf-8", xml_declaration=True)
    return content


def _child(parent: Element, tag: str, at: Point | None = None, **texts: str | None) -> Element:
    element = SubElement(parent, tag, {"lat": f"{at[0]:.6f}", "lon": f"{at[1]:.6f}"} if at else {})
    for name, text in texts.items():
        if text:
            SubElement(element, name).text = _NOT_XML.sub(" ", text)
    return element


def to_html(plan: Geography, tile_url: str, tile_credit: str) -> bytes:
    import folium  # slow to load, and seldom wanted

    chart = folium.Map(tiles=None, control_scale=True)
    folium.map.CustomPane("routes", z_index=390).add_to(chart)  # under every route's stops
    if tile_url:
        folium.TileLayer(tile_url, attr=tile_credit, control=False).add_to(chart)
    if plan.credit:
        folium.FeatureGroup(attribution=plan.credit, control=False).add_to(chart)

    def mark(place: Location, text: str, colour: str, layer: Any, radius: int = 5) -> None:
        style: dict[str, Any] = {"color": colour, "fill": True, "fill_opacity": 1, "weight": 1}
        folium.CircleMarker(_point(place), radius, tooltip=_inert(text), **style).add_to(layer)

    for one, colour in zip(plan.rounds, cycle(COLOURS)):
        name = " ".join(filter(None, [one.vehicle.id, one.driver]))
        layer = folium.FeatureGroup(_inert(name)).add_to(chart)
        line = folium.PolyLine(plan.lines[one.vehicle.id], tooltip=_inert(name), color=colour)  # type: ignore[no-untyped-call]
        line.options["pane"] = "routes"
        line.add_to(layer)
        for stop in _stations(one):
            mark(stop.place, f"{name}, {plan.caption(stop)}", colour, layer)
    for call in plan.off_route:
        mark(call.place, plan.caption(call), "#999999", chart)
    for depot in plan.depots:
        mark(depot, name_of(depot), "#000000", chart, radius=8)
    folium.LayerControl().add_to(chart)
    if points := [*chain(*plan.lines.values()), *(_point(call.place) for call in plan.off_route)]:
        lats, lons = zip(*points, strict=True)
        chart.fit_bounds([(min(lats), min(lons)), (max(lats), max(lons))])
    return chart.get_root().render().encode()


def _inert(text: str) -> str:
    """Folium passes text through Jinja, a JavaScript literal and HTML: no sign may stay a sign."""
    return "".join(c if c.isalnum() or c == " " else f"&#{ord(c)};" for c in text)


def _stations(one: Round) -> list[Call | Stopover]:
    return [stop for stop in one.stops if not isinstance(stop, Pause)]


def _places(one: Round) -> list[Location]:
    return [one.start, *(stop.place for stop in _stations(one)), *([one.end] if one.end else [])]


def _point(place: Location) -> Point:
    if place.lat is None or place.lon is None:
        raise ConflictError(f'A map needs latitudes and longitudes, and "{place.id}" has none.')
    return place.lat, place.lon
