"""A viewer follows every link, and is offered nothing that would be refused."""

import re
from urllib.parse import urljoin, urlsplit

from bs4 import BeautifulSoup

from app.labs import schedules, service
from solvers.lab import time_order
from tests.fixtures.labs import line, turns
from tests.fixtures.plans import DATE

FOR_EDITING = re.compile(r"/new$|^/import")


def kind_of(address):
    return re.sub(r"[\d-]+", "#", urlsplit(address).path)


def test_no_page_offers_a_viewer_a_change(day_plan, database, add_accounts, caller):
    lab = line(("=Bath", 10, 12, {"capacity": 2}))
    with database.transaction() as session:
        found = time_order(lab, turns(lab, "1 1"))
        schedules.add(session, service.add(session, lab).id, lab, "auto", found)
    add_accounts()
    viewer, seen, offers = caller("viewer"), set(), []
    waiting = ["/", "/start", f"/days/{DATE}", f"/orders?date={DATE}"]
    while waiting:
        address = waiting.pop()
        if kind_of(address) in seen:
            continue
        seen.add(kind_of(address))
        answer = viewer.get(address, follow_redirects=True)
        assert answer.status_code == 200, address
        page = BeautifulSoup(answer.text, "html.parser")
        for hidden in page.select("[data-needs]"):
            hidden.extract()
        buttons = page.select("form[method=post]:not([action='/logout']) button:not([type=button])")
        offers += [(address, button.get_text(strip=True)) for button in buttons]
        for link in page.select("a[href^='/']:not([href^='/api/'])"):
            target = urljoin(address, link["href"])
            if FOR_EDITING.search(urlsplit(target).path):
                offers.append((address, target))
            else:
                waiting.append(target)
    assert {"/plans/#", "/schedules/#", "/customers/edit", "/settings/travel"} <= seen
    assert not offers, "\n".join(map(str, offers))
