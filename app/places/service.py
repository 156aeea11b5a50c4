from sqlalchemy import delete, func, insert, select, update
from sqlalchemy.orm import Session

from app.customers.models import Customer
from app.customers.service import customers
from app.errors import ConflictError
from app.fleet.service import depots
from app.places.geocoder import cache_key, geocode
from app.places.lists import read_localities
from app.places.localities import Gazetteer
from app.places.models import GeocoderAnswer, Locality
from app.places.schemas import Address, GeocodingStep, LoadedList, Location, PlacesStatus


def status(session: Session, geocoder_url: str) -> PlacesStatus:
    countries = select(Locality.country, func.count()).group_by(Locality.country)
    active = select(func.count()).where(~Customer.retired)
    return PlacesStatus(
        localities=dict(session.execute(countries).all()),
        geocoder=bool(geocoder_url),
        unplaced=session.scalar(active.where(Customer.lat.is_(None))) or 0,
        approximate=session.scalar(active.where(Customer.approximate)) or 0,
    )


def load_localities(session: Session, content: bytes) -> LoadedList:
    """Replace the lists of the file's countries, and place what has no position yet."""
    rows = read_localities(content)
    session.execute(delete(Locality).where(Locality.country.in_({row["country"] for row in rows})))
    session.execute(insert(Locality), rows)
    gazetteer, placed, unplaced = Gazetteer(session), 0, 0
    for store in (customers, depots):
        missing = [site for site in store.read_many(session).values() if site["lat"] is None]
        found = [site for site in map(gazetteer.place, missing) if site["lat"] is not None]
        store.write_many(session, [], found)
        placed, unplaced = placed + len(found), unplaced + len(missing) - len(found)
    return LoadedList(localities=len(rows), placed=placed, unplaced=unplaced)


def locate(session: Session, geocoder_url: str, address: Address) -> Location:
    """The street if a geocoder knows it, and else the locality."""
    if geocoder_url and address.address:
        answer = geocode(session, geocoder_url, address)
        if answer.lat is not None and answer.lon is not None:
            return Location(lat=answer.lat, lon=answer.lon, approximate=False)
    found = Gazetteer(session).locate(address.model_dump())
    if isinstance(found, str):
        return Location(reason=f"The address cannot be placed: {found}.")
    return Location(lat=found[0], lon=found[1], approximate=True)


def geocode_next(session: Session, geocoder_url: str) -> GeocodingStep:
    """Ask for one more customer's street, and place all those whose street is known."""
    if not geocoder_url:
        raise ConflictError("No geocoder is set. The operator sets TOURNEE_NOMINATIM_URL.")
    vague = (Customer.lat.is_(None) | Customer.approximate) & ~Customer.retired
    query = select(Customer.id, Customer.address, Customer.postcode, Customer.locality)
    waiting = session.execute(query.where(vague, Customer.address.is_not(None))).all()
    answers = {answer.query: answer for answer in session.scalars(select(GeocoderAnswer))}
    unasked = {key: row for row in waiting if (key := cache_key(*row[1:])) not in answers}
    if unasked:
        key, (_, street, postcode, locality) = unasked.popitem()
        address = Address(address=street, postcode=postcode, locality=locality)
        answers[key] = geocode(session, geocoder_url, address)
    placed = 0
    for row in waiting:
        if (answer := answers.get(cache_key(*row[1:]))) and answer.lat is not None:
            position = {"lat": answer.lat, "lon": answer.lon, "approximate": False}
            session.execute(update(Customer).where(Customer.id == row.id, vague).values(position))
            placed += 1
    return GeocodingStep(placed=placed, remaining=len(unasked))
