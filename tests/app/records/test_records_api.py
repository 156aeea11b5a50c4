import pytest


def ids(client, path):
    return [item["id"] for item in client.get(f"/api/v1/{path}").json()["items"]]


@pytest.mark.parametrize(
    ("kind", "fields", "change", "stored"),
    [
        ("customers", {}, {"hours": "8h-midi"}, {"hours": "08:00-12:00"}),
        ("drivers", {}, {"working_days": "lu-me"}, {"working_days": "Mon Tue Wed"}),
        ("depots", {}, {"lat": 46.5, "lon": 6.5}, {"lat": 46.5}),
        (
            "vehicles",
            {"payload_kg": 900},
            {"max_work": "9 h"},
            {"max_work": "09:00", "depot": "Mill"},
        ),
        (
            "orders",
            {"customer": "0101", "date": "2027-01-19"},
            {"kg": 5},
            {"kg": 5, "customer": "0101"},
        ),
    ],
)
def test_the_life_of_a_record(stocked_client, kind, fields, change, stored):
    client, new, path = stocked_client, {"id": "26/7 é", **fields}, f"/api/v1/{kind}/26%2F7 é"
    assert client.post(f"/api/v1/{kind}", json=new).status_code == 201
    assert client.post(f"/api/v1/{kind}", json=new).status_code == 409
    client.patch(path, json=change | {"retired": True})
    assert stored.items() <= client.get(path).json().items()
    assert "26/7 é" not in ids(client, kind)
    assert ids(client, f"{kind}?status=retired") == ["26/7 é"]
    assert client.delete(path).status_code == 204
    assert client.get(path).status_code == 404


def test_refusals_name_their_field(stocked_client):
    for path, change in [
        ("customers/0101", {"hours": "noon"}),
        ("customers/0101", {"huors": "8-12"}),
        ("customers/0101", {"id": "other"}),
        ("vehicles/T01", {"payload_kg": -1}),
        ("vehicles/T01", {"depot": "Nowhere"}),
        ("orders/A1", {"customer": "nobody"}),
    ]:
        answer = stocked_client.patch(f"/api/v1/{path}", json=change)
        assert (answer.status_code, [answer.json()["error"]["field"]]) == (422, list(change))


def test_what_is_in_use_cannot_be_deleted(stocked_client):
    assert "Retire it" in stocked_client.delete("/api/v1/customers/0101").json()["error"]["message"]
    assert "T01, T02" in stocked_client.delete("/api/v1/depots/Mill").json()["error"]["message"]


def test_search_sort_and_filter(stocked_client):
    client = stocked_client
    assert ids(client, "customers?q=CRET&sort=name") == ["0105", "0101"]
    assert ids(client, "orders?q=orbe&date=2027-01-18") == ["A2"]
    assert ids(client, "orders?sort=-kg&limit=2&offset=1") == ["A4", "A1"]
    client.patch("/api/v1/customers/0102", json={"lat": 48.86, "lon": 2.35})
    client.patch("/api/v1/customers/0103", json={"lat": None, "lon": None})
    assert ids(client, "customers?position=far") == ["0102"]
    assert ids(client, "customers?position=missing") == ["0103"]


def test_orders_move_together_or_not_at_all(stocked_client):
    def move(*orders):
        return stocked_client.post(
            "/api/v1/orders/move", json={"orders": orders, "date": "2027-01-19"}
        )

    assert move("A1", "A9").status_code == 404
    assert move("A2", "A3").status_code == 200
    week = stocked_client.get("/api/v1/weeks/2027-01-20").json()
    assert [day["orders"] for day in week] == [3, 2, 1, 0, 0, 0, 0]
