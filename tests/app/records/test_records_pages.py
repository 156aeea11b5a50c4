import pytest
from bs4 import BeautifulSoup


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
    lists = ("customers", "depots", "vehicles", "orders")
    paths = [f"/{name}{tail}" for name in lists for tail in ("", "/new", "?q=zzz", "?sort=-id")]
    paths += ["/start", "/import", "/settings/delivery", "/settings/places", "/orders?date="]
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
    ],
)
def test_saving_a_form_as_shown_changes_nothing(stocked_client, kind, identifier, changes):
    before = stocked_client.patch(f"/api/v1/{kind}/{identifier}", json=changes).json()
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
