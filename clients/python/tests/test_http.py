import json
import logging
import math
import threading
import time

import httpx
import pytest
import requests
from libraries import GETTERS
from servers import closed_port, eventually

import failmemory
import failmemory.httpx
import failmemory.requests

KEY = {"authorization": "Bearer made-up"}
GONE = {"error": "The name is too short."}


each_library = pytest.mark.parametrize("get", GETTERS.values(), ids=GETTERS)


@each_library
def test_a_known_failure_is_answered_from_memory(get, service, relay, upstream):
    site = upstream(lambda *_: (422, GONE))
    with failmemory.install():
        assert json.loads(get(site.url)[2]) == GONE
    with failmemory.install():
        status, headers, body = get(site.url)
    assert (status, json.loads(body), headers["failmemory-advice"]) == (422, GONE, "stop")
    assert len(site.calls) == 1
    assert service.patterns(site.url)[0]["report_count"] == 1


def test_an_explicit_transport_or_adapter_covers_only_its_client(relay, upstream):
    site = upstream(lambda *_: (404, "Gone"))
    failmemory.install().close()
    for _ in range(2):
        with failmemory.FailMemory() as memory, requests.Session() as session:
            httpx.Client(transport=failmemory.httpx.Transport(memory=memory)).get(site.url)
            session.mount("http://", failmemory.requests.Adapter(memory=memory))
            session.get(site.url)
            assert len(site.calls) == 1
            assert "failmemory-advice" not in httpx.get(f"{site.url}").headers
            assert "failmemory-advice" not in requests.get(f"{site.url}").headers
            del site.calls[1:]


def test_a_websocket_is_not_held_by_a_plain_request(relay, upstream):
    site = upstream(lambda *_: (404, "Gone"))
    with failmemory.install():
        requests.get(site.url)
        GETTERS["aiohttp"](site.url, {"upgrade": "websocket"})
    assert len(site.calls) == 2


def test_healthy_calls_cost_no_request_of_their_own(relay, upstream):
    api = upstream(lambda *_: (200, {"id": 1}))
    with failmemory.install(), requests.Session() as session:
        for number in range(20):
            session.post(f"{api.url}/private-path", json={"note": f"private-{number}"})
    assert (relay.count("/v1/lookup"), relay.count("/v1/report")) == (0, 0)
    assert relay.count("/v1/activity") >= 1
    assert b"private" not in relay.sent


def test_streams_stay_streams(relay, upstream):
    read_first = threading.Event()

    def events():
        yield b"data: 1\n\n"
        read_first.wait(15)
        yield b"data: 2\n\n"

    api = upstream(lambda *_: (200, events(), {"content-type": "text/event-stream"}))
    with failmemory.install():
        with httpx.stream("POST", api.url, content=iter([b"up", b"load"])) as response:
            chunks = response.iter_bytes()
            assert next(chunks) == b"data: 1\n\n"
            read_first.set()
            assert b"".join(chunks) == b"data: 2\n\n"
        lines = requests.post(api.url, data=iter([b"up", b"load"]), stream=True).iter_lines()
        assert [line for line in lines if line] == [b"data: 1", b"data: 2"]
    assert [body for _, body in api.calls] == [b"upload", b"upload"]


@pytest.mark.parametrize(
    ("body", "headers", "failed"),
    [
        ({"ok": False, "error": "invalid_auth"}, {}, True),
        ({"errors": [{"message": "No such field"}], "data": None}, {}, True),
        ({"errors": [{"message": "In part"}], "data": {"a": 1}}, {}, False),
        ({"id": "job", "error": {"message": "The job failed"}}, {}, False),
        (
            [b'event: error\ndata: {"type":"error","error":{"type":"overloaded_error"}}\n\n'],
            {"content-type": "text/event-stream"},
            True,
        ),
    ],
)
def test_a_failure_inside_a_200_is_reported(body, headers, failed, service, relay, upstream):
    api = upstream(lambda *_: (200, body, headers))
    with failmemory.install():
        httpx.post(f"{api.url}/graphql")
    assert len(service.patterns(api.url)) == failed


@pytest.mark.parametrize(
    ("max_wait", "seconds", "status"), [(None, 9, 429), (30, 600, 429), (math.inf, 2, 200)]
)
def test_it_sleeps_only_on_a_named_wait_that_the_program_allows(
    max_wait, seconds, status, relay, upstream
):
    answers = iter([(429, GONE, {"retry-after": str(seconds)}), (200, {})])
    api = upstream(lambda *_: next(answers))
    started = time.monotonic()
    with failmemory.install():
        requests.get(api.url, headers=KEY)
    with failmemory.install(max_wait=max_wait):
        assert GETTERS["httpx async"](api.url, KEY)[0] == status
    assert (time.monotonic() - started >= seconds) == (status == 200)
    assert relay.count("/v1/lookup ") == 1


def test_a_wait_is_counted_down_in_its_own_answer(relay, upstream):
    body = [b'{"ok": false, "parameters": {"retry_after": 600}}']
    api = upstream(lambda *_: (429, body, {"retry-after": "600"}))
    with failmemory.install():
        requests.get(api.url)
        time.sleep(1.1)
        held = requests.get(api.url)
    assert 500 < int(held.headers["retry-after"]) < 600
    assert 500 < held.json()["parameters"]["retry_after"] < 600
    assert "x-should-retry" not in held.headers


@pytest.mark.parametrize(
    ("body", "headers"),
    [
        (GONE, {"x-acme-reason": "private-words"}),
        ({"error": "Invalid.", "detail": ["Try again later."] * 5000}, {}),
        ([b"caf\xe9"], {"content-type": "text/plain; charset=latin-1"}),
        ([b"\x08\x03"], {"content-type": "application/x-protobuf"}),
    ],
    ids=["header", "long", "latin-1", "binary"],
)
def test_what_another_process_cannot_replay_whole_it_asks_once(body, headers, relay, upstream):
    api = upstream(lambda *_: (422, body, headers))
    with failmemory.install():
        first = requests.get(api.url)
    with failmemory.install():
        for later in (requests.get(api.url), requests.get(api.url)):
            assert later.content == first.content
            assert {name: later.headers[name] for name in headers} == headers
    # An answer too long to keep is never replayed.
    assert len(api.calls) == (3 if len(first.content) > 65536 else 2)
    assert b"private-words" not in relay.sent


@pytest.mark.parametrize(("echoes", "calls"), [(False, 3), (True, 4)])
def test_its_own_answer_serves_another_request_unless_it_echoes(echoes, calls, relay, upstream):
    def answer(_, body):
        order = json.loads(body)["order"] if echoes else None
        return 429, {"error": "Slow down.", "order": order}, {"retry-after": "600", "x-tier": "2"}

    api = upstream(answer)
    with failmemory.install():
        for order in ("first", "second", 3, 4):
            response = requests.post(api.url, json={"order": order}, headers=KEY)
            assert response.json()["order"] == (order if echoes else None)
    assert len(api.calls) == calls


@each_library
def test_its_own_last_answer_is_replayed_byte_for_byte(get, relay, upstream):
    def slowly():
        yield body[:9]
        time.sleep(0.02)
        yield body[9:]

    body = b'{"error":  "Slow down, pat@example.org"}'
    api = upstream(lambda *_: (429, slowly(), {"retry-after": "600", "x-request-id": "r1"}))
    with failmemory.install():
        _, (_, headers, replayed) = get(api.url), get(api.url)
    assert (replayed, headers["x-request-id"], len(api.calls)) == (body, "r1", 1)


@each_library
def test_a_refused_connection_is_replayed_as_the_same_error(get, service, relay):
    url, errors = closed_port(), []

    def is_replayed():
        with failmemory.install(), pytest.raises(Exception) as raised:
            get(url)
        errors.append(raised.type)
        return "FailMemory did not run" in str(raised.value)

    eventually(is_replayed)
    assert set(errors) == {errors[0]}
    assert service.patterns(url)[0]["error_code"] == "ECONNREFUSED"


def test_its_own_short_timeout_is_not_reported(service, relay, upstream):
    done = threading.Event()
    api = upstream(lambda *_: (done.wait(15), (200, []))[1])
    with failmemory.install(), pytest.raises(requests.Timeout):
        requests.get(api.url, timeout=0.05)
    done.set()
    assert service.patterns(api.url) == []


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"mode": "observe"}, None),
        ({"api_key": " "}, "FAILMEMORY_API_KEY is not set"),
        ({"api_key": "fm_revoked"}, "refuses the API key"),
        ({"url": "ftp://secret"}, "must be an http or https URL"),
        ({"timeout": -1}, "must be a number of seconds"),
    ],
)
def test_a_known_failure_goes_ahead(options, warning, relay, upstream, caplog):
    site = upstream(lambda *_: (422, GONE))
    for given in ({}, options):
        with caplog.at_level(logging.WARNING), failmemory.install(**given):
            assert requests.get(site.url).json() == GONE
    assert len(site.calls) == 2
    assert [warning in message for message in caplog.messages] == ([True] if warning else [])


def test_only_the_first_call_waits_for_a_silent_service(relay, upstream):
    site = upstream(lambda *_: (404, GONE))
    relay.silent = True
    with failmemory.install(timeout=0.05):
        for _ in range(3):
            assert requests.get(site.url).json() == GONE
    assert (len(site.calls), relay.count("/v1/lookup ")) == (3, 0)


def test_credentials_leave_only_as_digests(service, relay, upstream):
    secrets = {
        "header": "plain-bearer-words",
        "custom": "custom-header-words",
        "cookie": "cookie-crumbs",
        "query": "query/secret words",
        "path": "123456789:AAHmadeUpBotTokenMadeUpBotToken0000",
        "field": "correct horse",
        "prose": "sk-proj-MadeUp0123456789MadeUp",
        "login": "open-sesame",
    }
    echoed = {name: value for name, value in secrets.items() if name != "custom"}
    api = upstream(lambda *_: (401, {"error": "Refused", "seen": list(echoed.values())}))
    url = api.url.replace("//", f"//pat:{secrets['login']}@") + f"/bot{secrets['path']}/send"
    headers = {
        "x-auth-token": f"Bearer {secrets['header']}",
        "x-acme-magic": secrets["custom"],
        "cookie": f"theme=dark; sid={secrets['cookie']}",
    }
    body = {"userPassword": secrets["field"], "text": f"My key is {secrets['prose']}."}
    options = {"headers": headers, "params": {"access_token": secrets["query"]}}
    with failmemory.install():
        requests.post(url, json=body, **options)
        httpx.post(url, data=body, **options)
    assert len(eventually(lambda: service.patterns(api.url))) >= 1
    sent = relay.sent.decode()
    assert "Refused" in sent
    for part in [
        "bearer-words",
        "header-words",
        "crumbs",
        "query/",
        "query%2",
        "AAHmade",
        "horse",
        "MadeUp0",
        "sesame",
    ]:
        assert part not in sent
