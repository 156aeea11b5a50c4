import pytest

from tests.fixtures.waiting import wait_for_run

LAKE = """
D         F
      L

A   B     C
"""


class Dispatcher:
    """Uses the REST API, for a fleet at D and customers on the shore of a lake."""

    DATE = "2027-01-18"

    def __init__(self, client, lake):
        self.client, self.lake = client, lake

    def call(self, method, path, status=None, **body):
        response = self.client.request(method, f"/api/v1{path}", json=body or None)
        assert response.status_code == status if status else response.is_success, response.text
        return response.json() if response.content else None

    def add_fleet(self, **payloads):
        self.call("POST", "/depots", id="Mill", **self.position("D"))
        for kind, payload in payloads.items():
            self.call("POST", "/vehicles", id=kind.upper(), type=kind, payload_kg=payload)

    def add_orders(self, letters):
        for letter in letters:
            self.call(
                "POST", "/customers", id=letter, name=f"Farm {letter}", **self.position(letter)
            )
            self.call("POST", "/orders", id=letter, customer=letter, date=self.DATE, kg=100)

    def position(self, letter):
        return dict(zip(("lat", "lon"), self.lake.nodes[letter], strict=True))

    def upload(self, content=None, name="lake.osm"):
        file = (name, self.lake.write().read_bytes() if content is None else content)
        response = self.client.post("/api/v1/travel/network", files={"file": file})
        assert response.status_code == 202, response.text
        return wait_for_run(self.client, response.json()["id"])

    def choose(self, **settings):
        return self.call("PUT", "/travel/settings", **settings)

    def plan_by_hand(self, **routes):
        tours = [{"vehicle": vehicle, "orders": list(stops)} for vehicle, stops in routes.items()]
        made = self.call("POST", "/plans", date=self.DATE, tours=tours)
        return self.call("GET", f"/plans/{made['id']}")

    def solve(self):
        run = self.call("POST", "/runs", date=self.DATE, options={"iterations": 200, "workers": 1})
        return wait_for_run(self.client, run["id"])

    def edit(self, plan, **edit):
        return self.call("POST", f"/plans/{plan['id']}/edits", revision=plan["revision"], edit=edit)


@pytest.fixture
def lake(sketch):
    """The road from D to F goes round by A, B and C. L lies beyond a weak bridge from B."""
    return sketch(LAKE).ways("DABCF").ways("BL", maxweight="3.5")


@pytest.fixture
def dispatcher(client, lake):
    return Dispatcher(client, lake)


@pytest.fixture
def on_roads(dispatcher):
    dispatcher.add_fleet(lorry=9000)
    dispatcher.add_orders("BF")
    assert dispatcher.upload()["status"] == "done"
    dispatcher.choose(source="network")
    return dispatcher
