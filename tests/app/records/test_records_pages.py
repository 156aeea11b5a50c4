import pytest
from bs4 import BeautifulSoup

from tests.fixtures.sheets import clean


def parse(response):
    return BeautifulSoup(response.text, "html.parser")


def as_sent(page):
    """What a browser would send for the page's form."""
    data = {}
    for field in page.select("form.editor [name]"):
        is_unticked = field.get("type") in ("radio", "checkbox") and not field.has_attr("checked")
        if not (is_unticked or field.find_parent("template")):
            chosen = field.select_one("[selected]") or field
            data.setdefault(field["name"], []).append(chosen.get("value", field.text))
    return data


def test_every_page_opens(stocked_client):
    lists = ("customers", "depots", "vehicles", "drivers", "orders")
    paths = [f"/{name}{tail}" for name in lists for tail in ("", "/new", "?q=zzz", "?sort=-id")]
    paths += ["/start", "/import", "/settings/delivery", "/settings/places", "/orders?date="]
    paths += ["/settings/rules"]
    paths += ["/days/2027-01-18", "/days/2027-01-19", "/weeks/2027-01-18"]
    assert [path for path in paths if stocked_client.get(path).status_code != 200] == []


@pytest.mark.parametrize(
    ("kind", "identifier", "changes"),
    [
        (
            "customers",
            "0104",
            {"seasons": "1 Jun to 3 Sep, Mon: 6-7", "closed_dates": "2027-01-02"},
        ),
        ("customers", "0104", {"allowed_vehicles": ["gone"], "notes": "one\ntwo"}),
        ("customers", "0104", {"allowed_vehicles": [], "approximate": True}),
        ("depots", "Mill", {}),
        ("vehicles", "T01", {"out_of_service": "2027-01-02 to 2027-01-09", "retired": True}),
        ("orders", "A2", {"kg": 1.125}),
        ("customers", "0104", {"lateness_min": 0, "lateness_price": 12.5}),
        ("depots", "Mill", {"passing_point": True}),
        ("vehicles", "T01", {"hired": True, "max_trips": 2, "reload_depot": "Mill"}),
        (
            "vehicles",
            "T01",
            {"via": "Mill: 5 min 22-2; Mill", "rest_rules": "eu", "overtime_min": 0},
        ),
        ("orders", "A2", {"after": ["A1"], "carried_kg": 5, "first_or_last": "last"}),
        ("orders", "A2", {"ready_at": "25:00", "no_carrier": True}),
        ("drivers", "D01", {"absences": "2027-01-02 to 2027-01-09 8-12, 2027-01-02"}),
    ],
)
def test_saving_a_form_as_shown_changes_nothing(stocked_client, kind, identifier, changes):
    stocked_client.post("/api/v1/sheets/drivers", files={"file": clean("drivers")})
    before = stocked_client.patch(f"/api/v1/{kind}/{identifier}", json=changes).json()
    assert before["id"] == identifier
    path = f"/{kind}/edit?id={identifier}"
    assert (
        "is saved" in stocked_client.post(path, data=as_sent(parse(stocked_client.get(path)))).text
    )
    assert stocked_client.get(f"/api/v1/{kind}/{identifier}").json() == before


def test_a_form_keeps_what_was_typed_and_marks_every_fault(client):
    typed = {"id": ['"><T1'], "payload_kg": ["lots"], "shift": ["8-5"], "breaks": ["30", "", "9"]}
    page = parse(client.post("/vehicles/new", data=typed))
    assert typed.items() <= as_sent(page).items()
    faults = [error["id"] for error in page.select(".field-error")]
    assert faults == ["about-payload_kg", "about-shift", "about-breaks"]


def test_a_taken_id_is_a_fault_of_its_field(stocked_client):
    page = parse(stocked_client.post("/customers/new", data={"id": "0101", "name": "Twin"}))
    assert "exists already" in page.select_one("#about-id").text
    assert as_sent(page)["name"] == ["Twin"]


def test_a_form_returns_only_to_our_own_pages(stocked_client):
    def return_from(back):
        query = {"id": "A1", "retired": True, "back": back}
        return stocked_client.post("/orders/retire", params=query, follow_redirects=False).headers[
            "location"
        ]

    assert return_from("/days/2027-01-18?sort=-kg") == "/days/2027-01-18?sort=-kg"
    assert return_from("//example.invalid") == "/orders"


def test_the_defaults_form(client):
    assert client.post("/settings/delivery", data={"hours": "late"}).status_code == 422
    client.post(
        "/settings/delivery", data={"hours": "7-18", "access_min": "2,5", "min_per_tonne": ""}
    )
    defaults = client.get("/api/v1/settings/delivery").json()
    assert defaults == {"access_min": 2.5, "min_per_tonne": 10, "hours": "07:00-18:00"}


def test_a_day_shows_what_stands_in_an_orders_way(stocked_client):
    stocked_client.patch("/api/v1/orders/A2", json={"kg": 14000})
    stocked_client.patch("/api/v1/customers/0103", json={"lat": None, "lon": None})
    stocked_client.patch("/api/v1/customers/0105", json={"closed_dates": "2027-01-18"})
    badges = parse(stocked_client.get("/days/2027-01-18")).select(".records .badge.danger")
    assert [badge.text for badge in badges] == ["Too heavy", "No position", "Closed"]


def test_a_day_names_what_it_lacks(stocked_client):
    client = stocked_client
    client.post("/api/v1/drivers", json={"id": "D1", "vehicle_types": ["2-axle", "trailer"]})
    client.delete("/api/v1/vehicles/T03")
    client.patch("/api/v1/customers/0103", json={"lat": None, "lon": None})
    client.patch("/api/v1/depots/Mill", json={"lat": None, "lon": None})
    notices = " ".join(n.text for n in parse(client.get("/days/2027-01-18")).select(".notice"))
    for words in ("no position: Mill", "Société agricole", "may drive T02", "type “trailer”"):
        assert words in notices


def test_a_box_is_unticked(stocked_client):
    stocked_client.patch("/api/v1/vehicles/T01", json={"hired": True})
    form = as_sent(parse(stocked_client.get("/vehicles/edit?id=T01")))
    stocked_client.post("/vehicles/edit?id=T01", data=form | {"hired": [""]})
    assert stocked_client.get("/api/v1/vehicles/T01").json()["hired"] is False


def test_a_broken_tie_is_refused_on_the_page_at_hand(stocked_client):
    stocked_client.patch("/api/v1/orders/A2", json={"after": ["A1"]})
    move = {"orders": ["A1"], "date": "2027-01-19"}
    for path in ("/orders/delete?id=A1", "/orders/retire?id=A1&retired=1", "/days/2027-01-18"):
        page = parse(stocked_client.post(path, data=move))
        assert 'comes after "A1"' in page.select_one("[role=alert]").text
        assert page.select_one("form.editor, .records")


def test_the_rules_form(stocked_client):
    client = stocked_client
    assert not parse(client.get("/settings/rules")).select("details[open]")
    typed = {
        "reload_min": "0",
        "balance": "firm",
        "overload_percent": "2,5 %",
        "work_limit": "6h",
        "work_rest_min": "15",
        "daily_pauses": ["6", "30"],
        "speeds": ["70 %", "7-9", "lu-ve", "", "", "90", "", "", "1 déc au 28 fév", "bus"],
    }
    refusal = parse(client.post("/settings/rules", data=typed))
    assert refusal.select_one("[open] #about-speeds").text.startswith("Row 2, types: no vehicle")
    typed["speeds"][-1] = "trailer, 2-axle"
    client.post("/settings/rules", data=typed)
    saved = client.get("/api/v1/settings/rules").json()
    assert (saved["reload_min"], saved["overload_percent"], saved["balance"]) == (0, 2.5, "firm")
    assert (saved["speeds"][0]["percent"], saved["speeds"][1]["season"]) == (70, "1 Dec to 28 Feb")
    again = client.post("/settings/rules", data=as_sent(parse(client.get("/settings/rules"))))
    assert "are saved" in again.text
    assert client.get("/api/v1/settings/rules").json() == saved
