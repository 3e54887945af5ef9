"""What one process meets spares another, with the real SDKs and the real service."""

import base64
import os
import subprocess
import sys

import httpx
import pytest
import requests
from servers import eventually

import failmemory

CODE = "ValidationException"
INVALID = {"__type": CODE, "error": {"code": CODE, "message": "The name is too short."}}
FINE = {
    "id": "fine",
    "Table": {"TableId": "fine"},
    "choices": [{"message": {"role": "assistant", "content": "Hi"}}],
}


def answer(path, body):
    return (400, INVALID) if b"gone" in path.encode() + body else (200, FINE)


@pytest.mark.parametrize(
    ("library", "error", "python"),
    [
        ("openai", "BadRequestError", sys.executable),
        ("anthropic", "BadRequestError", sys.executable),
        ("litellm", "BadRequestError", sys.executable),
        ("boto3", "ClientError", sys.executable),
        ("requests", "HTTPError", sys.executable),
        ("requests", "HTTPError", os.environ.get("OLDEST_PYTHON")),
    ],
)
def test_a_second_process_is_spared_until_the_service_is_killed(
    library, error, python, service, relay, upstream, start_agent
):
    if not python:
        pytest.skip("OLDEST_PYTHON is not set")
    api = upstream(answer)
    first, second = start_agent(library, python), start_agent(library, python)
    assert second(f"{api.url}/good") == "fine"

    assert first(f"{api.url}/gone") == f"{error} {CODE}"
    eventually(lambda: service.patterns(api.url))
    assert second(f"{api.url}/gone") == f"{error} {CODE}"
    assert len(api.calls) == 2

    relay.close()
    assert second(f"{api.url}/gone") == f"{error} {CODE}"
    assert second(f"{api.url}/good") == "fine"
    assert len(api.calls) == 4


BASIC = "Basic " + base64.b64encode(b"pat:hunter22").decode()
CALLERS = [
    ("", {}),
    ("?page=2&api_key=a%2fb+c", {}),
    ("", {"Authorization": BASIC, "X-Api-Key": "k1", "OpenAI-Organization": "org-1"}),
    ("", {"Cookie": "session=abcdef123456"}),
]


@pytest.mark.parametrize(("query", "headers"), CALLERS)
def test_a_failure_is_shared_with_node_both_ways(query, headers, upstream, node_fetch):
    site, other = upstream(answer), upstream(answer)
    with failmemory.install():
        assert requests.get(f"{site.url}/gone{query}", headers=headers).status_code == 400
    assert node_fetch(f"{site.url}/gone{query}", headers=headers) == (400, "stop")

    assert node_fetch(f"{other.url}/gone{query}", headers=headers) == (400, None)
    with failmemory.install():
        assert httpx.get(f"{other.url}/gone{query}", headers=headers).json() == INVALID
    assert (len(site.calls), len(other.calls)) == (1, 1)


def test_a_failure_behind_a_redirect_does_not_hold_the_redirect(upstream, node_fetch):
    site = upstream(
        lambda path, _: (302, [], {"location": "/gone"}) if path == "/old" else (404, [])
    )
    assert node_fetch(f"{site.url}/old") == (404, None)
    with failmemory.install():
        assert httpx.get(f"{site.url}/old").status_code == 302


def test_a_revoked_key_binds_only_its_own_callers(relay, upstream):
    api = upstream(lambda *_: (401, {"error": "Invalid key."}))
    with failmemory.install():
        requests.get(api.url, headers={"authorization": "Bearer old"})
    with failmemory.install():
        for key in ("old", "new"):
            requests.get(api.url, headers={"authorization": f"Bearer {key}"})
    assert len(api.calls) == 2


@pytest.mark.parametrize(
    "ending",
    [
        "requests.get(url).raise_for_status()",
        "multiprocessing.get_context('fork').Process(target=requests.get, args=[url]).start()",
    ],
)
def test_a_crash_or_a_forked_worker_still_reports(ending, service, relay, upstream):
    site = upstream(answer)
    setup = "import failmemory, multiprocessing, requests; failmemory.install()"
    script = f"{setup}; url = '{site.url}/gone'; {ending}"
    subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert eventually(lambda: service.patterns(site.url))[0]["error_message"]
