import io
import json
import threading
import time
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import pairwise
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from app.customers.service import customers
from app.errors import UpstreamError
from app.places import geocoder
from app.places.schemas import Address
from app.places.service import geocode_next, load_localities, locate
from solvers.errors import InputError
from tests.fixtures.sheets import LOCALITIES

PAUSE = 0.1


@pytest.fixture
def swiss_list(session):
    load_localities(session, LOCALITIES.encode("utf-8-sig"))


@pytest.mark.usefixtures("swiss_list")
@pytest.mark.parametrize(
    ("address", "lat"),
    [
        ({"postcode": "1040", "locality": "Échallens"}, 46.64),
        ({"postcode": "CH-1040", "locality": "VILLARS LE TERROIR"}, 46.66),
        ({"postcode": "1040", "locality": "Echalens"}, 46.64),
        ({"locality": "chateau d’Œx"}, 46.47),
        ({"locality": "Saint Prex"}, 46.48),
        ({"locality": "Zuerich"}, 47.37),
        ({"locality": "Mezieres (FR)"}, 46.68),
        ({"locality": "1083 Mézières"}, 46.59),
        ({"postcode": "1001", "locality": "Lausanne"}, 46.52),
        ({"locality": "Bienne"}, 47.14),
        ({"locality": "Villars"}, 46.66),
        ({"postcode": "1660"}, 46.47),
        ({"address": "Rue du Lac 4, 1162 St-Prex"}, 46.48),
    ],
)
def test_localities_are_found(session, address, lat):
    assert locate(session, "", Address(**address)).lat == lat


@pytest.mark.usefixtures("swiss_list")
@pytest.mark.parametrize(
    ("address", "reason"),
    [
        ({"locality": "Mézières"}, "could be 1083 Mézières VD, 1684 Mézières FR"),
        ({"postcode": "8001", "locality": "Lausanne"}, "is that of Zürich, not of Lausanne"),
        ({"locality": "Atlantis"}, "is not in the locality list"),
    ],
)
def test_doubtful_localities_are_not_guessed(session, address, reason):
    assert reason in locate(session, "", Address(**address)).reason


def test_a_list_places_customers_that_came_before_it_or_after(sheets, session):
    sheets.load("customers", "id,npa,ville\nA,1003,Lausanne\nB,9999,Atlantis\n")
    loaded = load_localities(session, LOCALITIES.encode())
    assert (loaded.localities, loaded.placed, loaded.unplaced) == (11, 1, 1)
    sheets.load("customers", "id,npa,ville\nC,1162,St-Prex\n")
    positions = [(c["lat"], c["approximate"]) for c in sheets.stored("customers").values()]
    assert positions == [(46.52, True), (None, False), (46.48, True)]


@pytest.mark.usefixtures("swiss_list")
def test_an_approximate_position_follows_the_locality_and_an_exact_one_stays(sheets, session):
    sheets.load("customers", "id,locality\nA,Lausanne\n")
    assert customers.change(session, "A", {"locality": "St-Prex"}).lat == 46.48
    assert not customers.change(session, "A", {"lat": 46.481}).approximate
    sheets.load("customers", "id,locality,lat,lon\nA,St-Prex,,\n")
    assert sheets.stored("customers")["A"]["lat"] == 46.481


@pytest.mark.usefixtures("swiss_list")
def test_a_zipped_geonames_list_joins_that_of_another_country(session):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("readme.txt", "About this file. " * 20)
        archive.writestr("FR.txt", "FR\t01170\tGex\tRhône-Alpes\t84\tAin\t01\t\t\t46.33\t6.06\t5\n")
    load_localities(session, content.getvalue())
    assert locate(session, "", Address(postcode="1170", locality="Gex")).lat == 46.33
    assert locate(session, "", Address(postcode="1003")).lat == 46.52
    with pytest.raises(InputError, match="is neither"):
        load_localities(session, b"id,name\n1,x\n")


@pytest.fixture
def nominatim(monkeypatch):
    """A stand-in on loopback that knows streets with a number, and fails on "Broken"."""
    monkeypatch.setattr(geocoder, "SECONDS_BETWEEN_REQUESTS", PAUSE)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            query = parse_qs(urlsplit(self.path).query)
            server.requests.append((time.monotonic(), query))
            street = query["street"][0]
            hit = {"lat": "46.5", "lon": "6.6", "place_rank": 30 if street[-1].isdigit() else 16}
            self.send_response(429 if street == "Broken" else 200)
            self.end_headers()
            self.wfile.write(json.dumps([hit]).encode())

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.url = [], f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


def test_streets_are_asked_once_at_a_pace_and_without_names(sheets, session, nominatim):
    rows = "A,Kept,Rue 1,Orbe,,\nB,Kept,rue 1,ORBE,,\nC,Kept,Lost,Orbe,,\nD,Kept,Rue 2,Orbe,46,6"
    sheets.load("customers", "id,name,address,locality,lat,lon\n" + rows)
    assert [geocode_next(session, nominatim.url).remaining for _ in range(3)] == [1, 0, 0]
    assert [c["lat"] for c in sheets.stored("customers").values()] == [46.5, 46.5, None, 46]
    assert len(nominatim.requests) == 2
    assert all(
        later - earlier >= PAUSE for (earlier, _), (later, _) in pairwise(nominatim.requests)
    )
    assert "Kept" not in str(nominatim.requests)


def test_a_failure_is_reported_and_not_cached(session, nominatim):
    for _ in range(2):
        with pytest.raises(UpstreamError, match="429"):
            locate(session, nominatim.url, Address(address="Broken", locality="Orbe"))
    assert len(nominatim.requests) == 2


def test_the_geocoder_is_off_by_default(client):
    assert client.get("/api/v1/places").json()["geocoder"] is False
    assert client.post("/api/v1/places/geocode").status_code == 409


@pytest.mark.browser
def test_a_customer_is_placed_by_locality_and_then_by_street(page, application, nominatim):
    page.goto("/settings/places")
    file = {"name": "list.csv", "mimeType": "text/csv", "buffer": LOCALITIES.encode()}
    page.locator("[type=file]").set_input_files(file)
    expect(page.get_by_text("CH: 11 localities")).to_be_visible()
    page.goto("/customers/new?id=A&address=Rue+1&locality=Saint-Prex")
    page.locator(".leaflet-container").wait_for()
    page.get_by_role("button", name="Find the address").click()
    expect(page.locator(".position-marker")).to_be_visible()
    page.get_by_role("button", name="Add customer").click()
    expect(page.get_by_role("row", name="Saint-Prex")).to_contain_text("Approximate")

    state = application.state
    state.settings = state.settings.model_copy(update={"nominatim_url": nominatim.url})
    page.goto("/settings/places")
    page.get_by_role("button", name="Look up streets").click()
    expect(page.get_by_text("1 customer placed, 0 to go.")).to_be_visible()
    assert page.request.get("/api/v1/customers/A").json()["lat"] == 46.5
