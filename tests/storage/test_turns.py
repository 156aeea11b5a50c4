import asyncio
from concurrent.futures import ThreadPoolExecutor

from app.database import turns
from tests.fixtures.plans import street


def take_turns(requests):
    async def together():
        line = turns.Turns()

        async def in_turn(request):
            async with line.take():
                await request()

        await asyncio.wait_for(asyncio.gather(*map(in_turn, requests)), 30)

    with ThreadPoolExecutor(1) as pool:  # Playwright may have a loop on this thread.
        pool.submit(asyncio.run, together()).result()


def test_requests_go_one_at_a_time_in_the_order_of_arrival(monkeypatch):
    monkeypatch.setattr(turns, "TURN_SECONDS", 60)
    seen = []

    def request(name):
        async def serve():
            seen.append(name)
            await asyncio.sleep(0.001)
            seen.append(name)

        return serve

    take_turns(map(request, "abc"))
    assert "".join(seen) == "aabbcc"


def test_a_slow_request_lets_the_next_ones_pass():
    passed, seen = asyncio.Event(), []

    async def slow():
        await passed.wait()
        seen.append("slow")

    async def quick():
        passed.set()
        seen.append("quick")

    take_turns([slow, quick])
    assert seen == ["quick", "slow"]


def test_of_many_edits_of_one_revision_exactly_one_is_made(plan_of):
    plan = plan_of(street(), V1="AB")
    body = {"revision": 1, "edit": {"kind": "reverse", "vehicle": "V1"}}
    with ThreadPoolExecutor(50) as pool:  # More than the server has threads.
        answers = pool.map(lambda _: plan.client.post(f"{plan.url}/edits", json=body), range(50))
        assert sorted(answer.status_code for answer in answers) == [200] + [409] * 49
    assert (plan.get()["revision"], plan.routes) == (2, {"V1": "BA"})
