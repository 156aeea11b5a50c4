"""No request gives a 500: neither those that schemathesis makes, nor spoilt forms and links."""

import json
import random
import re
from itertools import product
from urllib.parse import quote, urlencode, urlsplit

import pytest
import schemathesis
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st
from schemathesis import GenerationMode

from tests.fixtures.plans import DATE
from tests.fixtures.sheets import clean
from tests.limits.caller import Caller
from tests.limits.fuzzing import FACTOR, TOKENS, spoil, spoil_bytes, spoil_text, tries

# Those that ask an outside server, that would lock the client out, or that take seconds.
LEFT_OUT = re.compile(
    r"osrm|geocode|accounts|session|log(in|out)|travel/settings|tokens|demo|backup"
)
STORED = {"customers": "A", "orders": "A", "vehicles": "V1", "depots": "Depot"}
STORED |= {"days": DATE, "weeks": DATE, "sheets": "orders", "drivers": "D1"}


def escaped(value):
    return quote(str(value), safe="", errors="surrogatepass")


def stored_url(path):
    path = path.replace("{suffix}", "csv")
    return re.sub(r"(\w+)/\{[^}]+\}", lambda m: f"{m[1]}/{STORED.get(m[1], 1)}", path)


def send_case(caller, case, chance):
    """Generated ids and revisions seldom exist, so most are replaced by some that do."""
    url = stored_url(case.path)
    if chance.random() < 0.2:
        url = re.sub(r"\{[^}]+\}", lambda _: escaped(chance.choice(TOKENS) or "-"), case.path)
    query = {name: str(value) for name, value in (case.query or {}).items()}
    if query and chance.random() < 0.3:
        query[chance.choice(sorted(query))] = chance.choice(TOKENS)
    parts = {}
    if case.media_type == "application/json" and isinstance(case.body, dict | list):
        body = with_stored_names(case.body, chance)
        content = json.dumps(spoil(body, chance) if chance.random() < 0.4 else body, default=str)
        parts = {"content": content, "headers": {"Content-Type": case.media_type}}
    elif isinstance(case.body, dict):
        fields = {name: str(value).encode(errors="replace") for name, value in case.body.items()}
        file = spoil_text(clean("orders"), chance).encode(errors="replace")
        parts = {"files": {n: (None, v) for n, v in fields.items()} | {"file": ("a.csv", file)}}
    caller.send(case.method, f"{url}?{urlencode(query, errors='surrogatepass')}", **parts)


def with_stored_names(body, chance):
    names = {"order": "A", "orders": ["A", "C"], "vehicle": "V1", "other": "V2", "customer": "A"}
    names |= {"revision": chance.choice([0, 1, 1, 2]), "sample": 2, "step": 1, "date": DATE}
    if not isinstance(body, dict):
        return body
    return {
        key: names[key] if key in names and chance.random() < 0.8 else with_stored_names(v, chance)
        for key, v in body.items()
    }


def test_generated_requests(furnished_client):
    schema = schemathesis.openapi.from_dict(furnished_client.app.openapi())
    operations = [result.ok() for result in schema.get_all_operations()]
    operations = [operation for operation in operations if not LEFT_OUT.search(operation.path)]
    caller = Caller(furnished_client)
    for operation in sorted(operations, key=lambda operation: operation.method == "delete"):
        cases = operation.as_strategy()
        if FACTOR > 1:  # Slow to set up.
            cases |= operation.as_strategy(generation_mode=GenerationMode.NEGATIVE)
        test = given(cases, st.randoms(use_true_random=True))(
            lambda case, chance: send_case(caller, case, chance)
        )
        tries(2)(test)()
    assert caller.failures == {}
    assert caller.accepted > len(operations) / 2


def fields_of(form):
    fields = []
    for control in form.select("input[name], select[name], textarea[name]"):
        if control.get("type") not in ("checkbox", "radio") or control.has_attr("checked"):
            option = control.select_one("option[selected]") or control.select_one("option")
            fields.append([control["name"], (option or control).get("value", control.text)])
    return fields


def crawl(caller):
    """A link and the forms of each kind of page."""
    upload = {"files": {"file": ("orders.csv", clean("orders"))}, "data": {"sheet": "orders"}}
    waiting = ["/start", f"/days/{DATE}", "/runs/1", "/schedules/1", "/plans/1/sheets"]
    waiting.append(caller.send("POST", "/import", **upload).headers["location"])
    found = {}
    while waiting:
        url = waiting.pop()
        kind = re.sub(r"\d+|=[^&]*", "", url)
        if ("GET", kind) in found or LEFT_OUT.search(url) or url.startswith(("/api", "/docs")):
            continue
        path, query = urlsplit(url)[2:4]
        found["GET", kind] = path, [pair.split("=") for pair in query.split("&") if "=" in pair]
        response = caller.send("GET", url)
        page = BeautifulSoup(response.text if response else "", "html.parser")
        waiting += [link["href"] for link in page.select("a[href^='/']")]
        for form in page.select("form"):
            action = urlsplit(form.get("action", path)).path or path
            if not LEFT_OUT.search(action) and "delete" not in action:
                found[form.get("method", "get").upper(), f"form {action}"] = action, fields_of(form)
    return [(method, *target) for (method, _), target in found.items()]


def test_spoilt_forms_and_links(furnished_client):
    caller, chance = Caller(furnished_client), random.Random(FACTOR)
    targets = crawl(caller)
    assert {"/customers/new", "/settings/delivery"} <= {path for _, path, _ in targets}
    for method, path, sound in targets * FACTOR:
        fields = [list(field) for field in sound]
        if fields and chance.random() < 0.9:
            field = chance.choice(fields)
            field[1] = spoil_text(field[1], chance)
        else:
            path = re.sub(r"[\d-]*\d", lambda _: escaped(chance.choice(TOKENS)), path)
        encoded = urlencode([tuple(field) for field in fields], errors="surrogatepass")
        if method == "GET":
            caller.send(method, f"{path}?{encoded}")
        else:
            form = {"Content-Type": "application/x-www-form-urlencoded"}
            caller.send(method, path, content=encoded, headers=form)
    assert caller.failures == {}


@pytest.mark.only_on("sqlite")
def test_bodies_that_are_not_what_they_claim(furnished_client):
    part = (
        b'--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nid\r\n--x--\r\n'
    )
    kinds = ["multipart/form-data", "application/json", "text/plain", ""]
    kinds += [f"multipart/form-data; boundary=x; charset={c}" for c in ("utf-8", "idna", "hex")]
    caller, chance = Caller(furnished_client), random.Random(FACTOR)
    urls = ["/api/v1/sheets/orders", "/api/v1/runs", "/customers/new", "/import", "/labs/examples"]
    for url, kind in list(product(urls, kinds)) * FACTOR:
        content = chance.choice([spoil_bytes(part, chance), part[:50], b"\xff", b"[]", b""])
        caller.send("POST", url, content=content, headers={"Content-Type": kind})
    assert caller.failures == {}
