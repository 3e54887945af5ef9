"""Reads each URL it is given, asking FailMemory first. Needs only Python's standard library.

Without the client, a request goes to the service as it is, and is redacted there.
"""

import json
import os
import sys
import time
from http.client import HTTPException
from typing import Any, Optional
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

SERVICE_URL = os.environ.get("FAILMEMORY_URL", "http://127.0.0.1:7878").rstrip("/")
API_KEY = os.environ.get("FAILMEMORY_API_KEY", "")
SERVICE_TIMEOUT_SECONDS = 2
MAX_WAIT_SECONDS = 10

Json = dict[str, Any]


def post(route: str, body: Json) -> Optional[Json]:
    """The service's answer, or None: its being down must never stop the agent."""
    headers = {"Authorization": f"Bearer {API_KEY}", "Content-Type": "application/json"}
    request = Request(SERVICE_URL + route, json.dumps(body).encode(), headers)
    try:
        with urlopen(request, timeout=SERVICE_TIMEOUT_SECONDS) as response:
            return json.load(response)
    except (OSError, HTTPException, ValueError) as error:
        print(f"FailMemory gave no answer: {error}", file=sys.stderr)
        return None


def reason_to_hold(call: Json) -> Optional[str]:
    """Why the call should not be made, once any short wait is over."""
    give_up_at = time.monotonic() + MAX_WAIT_SECONDS
    while answer := post("/v1/lookup", call):
        advice = answer["advice"]
        if advice["action"] in ("proceed", "probe"):
            break
        seconds = advice["retry_after_ms"] / 1000
        if advice["action"] == "stop" or time.monotonic() + seconds > give_up_at:
            return advice["reason"]
        time.sleep(seconds)
    return None


def send(url: str) -> Json:
    """Makes the call, and gives its outcome in the fields of a report."""
    try:
        with urlopen(url, timeout=30) as response:
            return {"outcome": "success", "status_code": response.status}
    except HTTPError as error:
        return {
            "status_code": error.code,
            "error_message": error.read(64 * 1024).decode(errors="replace"),
            "response_headers": {"Retry-After": error.headers["Retry-After"]},
        }
    except (OSError, HTTPException) as error:
        cause = error.reason if isinstance(error, URLError) else error
        return {"error_code": type(cause).__name__, "error_message": str(cause)}


def read(url: str) -> str:
    call = {"method": "GET", "url": url, "headers": {}}
    if reason := reason_to_hold(call):
        return f"not sent. {reason}"
    started_at = time.monotonic()
    outcome = send(url)
    duration_ms = (time.monotonic() - started_at) * 1000
    # Successes are reported too: they end holds, and tell a flaky host from one that is down.
    post("/v1/report", {**call, **outcome, "duration_ms": duration_ms, "agent": "python"})
    if outcome.get("outcome") == "success":
        return "read"
    return f"failed with {outcome.get('status_code') or outcome['error_code']}"


if __name__ == "__main__":
    if len(sys.argv) < 2 or not API_KEY:
        sys.exit("Usage: FAILMEMORY_API_KEY=... python3 agent.py URL...")
    for address in sys.argv[1:]:
        print(f"{address}: {read(address)}")
