import asyncio
import inspect
import urllib.error
from dataclasses import dataclass

import pytest

import failmemory

UNKNOWN_FIELD = "Invalid arguments: unknown field line_start"


def read_file(calls, **arguments):
    calls.append(arguments)
    if "line_start" in arguments:
        raise ValueError(UNKNOWN_FIELD)
    return "text"


def test_an_mcp_error_result_of_an_async_tool_is_a_failure(service, relay):
    result = {"isError": True, "content": [{"type": "text", "text": "Unknown tool: lost"}]}

    @failmemory.guard("tracker/lost", protocol="mcp")
    async def call(title: str, api_token: str):
        return result

    assert inspect.iscoroutinefunction(call)
    assert list(inspect.signature(call).parameters) == ["title", "api_token"]
    with failmemory.install():
        assert asyncio.run(call("Bug", api_token="plain-token-words")) is result
        with pytest.raises(failmemory.KnownFailureError):
            asyncio.run(call(title="Bug", api_token="plain-token-words"))
    assert service.patterns("mcp:tracker")[0]["report_count"] == 1
    assert b"plain-token-words" not in relay.sent


def test_an_errors_wait_and_a_results_detail_are_reported(service, relay):
    @failmemory.guard("limited/search")
    def search():
        raise urllib.error.HTTPError("", 429, "Slow down", {"Retry-After": "600"}, None)

    detailed = {"isError": True, "structuredContent": {"reason": "No such board"}}
    with failmemory.install():
        failmemory.guard("detailed/move")(lambda: detailed)()
        with pytest.raises(urllib.error.HTTPError):
            search()
        with pytest.raises(failmemory.KnownFailureError) as raised:
            search()
    assert raised.value.lookup["advice"]["retry_after_ms"] > 500_000
    assert "No such board" in service.patterns("tool:detailed")[0]["error_message"]


def test_a_healthy_tool_is_not_looked_up_and_takes_any_argument(relay):
    same = failmemory.guard(lambda value: value)
    cycle = []
    cycle.append(cycle)
    with failmemory.install():
        for value in (1, object(), {1, 2}, float("nan"), cycle):
            assert same(value) is value
    assert relay.count("/v1/lookup") == 0


def test_a_tight_loop_is_counted_but_each_new_shape_is_reported(relay):
    add = failmemory.guard("sums/add")(lambda **numbers: sum(numbers.values()))
    with failmemory.install():
        for number in range(500):
            add(left=number)
        add(left=1, right=2)
        with failmemory.run():
            add(left=-1)
    assert relay.sent.count(b'"outcome": "success"') < 50
    assert b'{"left": 1, "right": 2}' in relay.sent
    assert b'{"left": -1}' in relay.sent


@dataclass
class Page:
    size: int | None = None


def test_an_argument_left_at_its_default_is_left_out(relay):
    @failmemory.guard("defaults/search")
    def search(query, page, limit=None, order="new", exact=False):
        raise ValueError("No index.")

    with failmemory.install(), pytest.raises(ValueError):
        search("cats", Page(), limit=None, order="new", exact=0)
    assert b'"payload": {"query": "cats", "page": {}, "exact": 0}' in relay.sent


def test_a_killed_service_changes_nothing(relay):
    calls = []
    read = failmemory.guard("disk/read")(lambda **arguments: read_file(calls, **arguments))
    with failmemory.install():
        for _ in range(3):
            with pytest.raises(ValueError, match=UNKNOWN_FIELD):
                read(line_start=1)
            relay.close()
    assert len(calls) == 3
