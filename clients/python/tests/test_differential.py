"""The same random calls, without and with the package, must end alike."""

import asyncio
import gc
import gzip
import os
import random
import threading
import time
import zlib
from contextlib import closing
from dataclasses import dataclass
from itertools import islice

import aiohttp
import httpx
import pytest
import requests
import urllib3
from servers import Upstream

import failmemory

SEED = int(os.environ.get("SEED", "1"))
RUNS = int(os.environ.get("RUNS", "18"))
SHORT_SECONDS = 0.1

pytestmark = pytest.mark.filterwarnings(
    "error::pytest.PytestUnraisableExceptionWarning",
    "error::pytest.PytestUnhandledThreadExceptionWarning",
)


@dataclass
class Case:
    status: int
    size: int
    content_type: str
    framing: str
    gzipped: bool
    fault: str | None
    redirect: int | None
    method: str
    reading: str
    #: Whether the host has a live failure, so that the call is looked up.
    listed: bool
    #: In async code, whether a stall ends by cancelling the task, and not by a timeout.
    cancels: bool

    @staticmethod
    def draw(pick):
        return Case(
            status=pick([200, 200, 404, 422, 429, 503]),
            size=pick([0, 40, 70_000, 300_000]),
            content_type=pick(["application/json", "text/html", "text/event-stream", "image/png"]),
            framing=pick(["length", "chunked", "close"]),
            gzipped=pick([False, True]),
            fault=pick([None, None, None, "slow", "cut", "stalled body", "stalled head"]),
            redirect=pick([None, None, 302, 307]),
            method=pick(["GET", "POST"]),
            reading=pick(["whole", "whole", "start", "none"]),
            listed=pick([False, True]),
            cancels=pick([False, True]),
        )

    @property
    def timeout(self):
        """Short only where the call cannot end otherwise, so that load changes no outcome."""
        stalls = self.fault == "stalled head" or (self.fault, self.reading) == STALLED_READ
        return SHORT_SECONDS if stalls else 30

    def answer(self, path, over):
        if path == "/other":
            return 404, "Gone"
        if path == "/graphql" and self.redirect:
            return self.redirect, [], {"location": "/moved/graphql", "content-length": "0"}
        if self.fault == "stalled head":
            over.wait()
        body = random.Random(self.size).randbytes(self.size // 2).hex().encode()
        headers = {"content-type": self.content_type, "x-request-id": "r1"}
        if self.gzipped:
            body, headers["content-encoding"] = gzip.compress(body), "gzip"
        if self.framing == "length":
            headers["content-length"] = str(len(body))
        chunks = [part for part in (body[: len(body) // 2], body[len(body) // 2 :]) if part]
        if self.framing == "chunked":
            headers["transfer-encoding"] = "chunked"
            chunks = [b"%x\r\n%b\r\n" % (len(chunk), chunk) for chunk in [*chunks, b""]]
        return self.status, self._paced(chunks, over), headers

    def _paced(self, chunks, over):
        yield from chunks[:1]
        if self.fault == "slow":
            time.sleep(0.12)
        if self.fault == "stalled body":
            over.wait()
        if self.fault != "cut":
            yield from chunks[1:]


STALLED_READ = ("stalled body", "whole")


def seen(case, status, headers, chunks):
    # How much the first chunk holds, and so whether a cut shows in it, depends on timing.
    body = zlib.crc32(b"".join(chunks)) if case.reading == "whole" else None
    return status, sorted((n.lower(), v) for n, v in headers.items() if n.lower() != "date"), body


def read(case, chunks):
    return list(islice(chunks, {"whole": None, "start": 1, "none": 0}[case.reading]))


async def read_async(case, chunks):
    if case.reading == "whole":
        return [chunk async for chunk in chunks]
    return [await anext(chunks, b"")] if case.reading == "start" else []


def with_requests(case, url):
    options = {"data": b"{}", "stream": True, "timeout": case.timeout}
    with requests.request(case.method, url, **options) as response:
        chunks = read(case, response.iter_content(8))
        return seen(case, response.status_code, response.headers, chunks)


def with_urllib3(case, url):
    retries = urllib3.Retry(connect=0, read=0)
    options = {"preload_content": case.reading == "whole", "timeout": case.timeout}
    response = urllib3.PoolManager().request(case.method, url, retries=retries, **options)
    with closing(response):
        chunks = [response.data] if case.reading == "whole" else read(case, response.stream(8))
        return seen(case, response.status, response.headers, chunks)


def with_httpx(case, url):
    options = {"timeout": case.timeout, "follow_redirects": True, "verify": False}
    with httpx.stream(case.method, url, content=b"{}", **options) as response:
        chunks = read(case, response.iter_bytes())
        return seen(case, response.status_code, response.headers, chunks)


async def with_httpx_async(case, url, timeout):
    async with (
        httpx.AsyncClient(timeout=timeout, follow_redirects=True, verify=False) as client,
        client.stream(case.method, url, content=b"{}") as response,
    ):
        chunks = await read_async(case, response.aiter_bytes())
        return seen(case, response.status_code, response.headers, chunks)


async def with_aiohttp(case, url, timeout):
    async with (
        aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(sock_read=timeout)) as session,
        session.request(case.method, url, data=b"{}") as response,
    ):
        chunks = await read_async(case, response.content.iter_any())
        return seen(case, response.status, response.headers, chunks)


def outcome(call, case, url):
    try:
        if not asyncio.iscoroutinefunction(call):
            return call(case, url)
        limit, timeout = (case.timeout, None) if case.cancels else (None, case.timeout)
        return asyncio.run(asyncio.wait_for(call(case, url, timeout), limit))
    except Exception as error:
        return type(error)


def is_racy(case):
    """Whether two plain runs could differ: in seeing a cut, or in where a short timeout strikes."""
    if case.fault == "stalled body":
        return (
            case.size == 0 or case.reading == "start" or (case.reading == "whole" and case.redirect)
        )
    return case.fault == "cut" and case.reading != "whole"


@pytest.mark.parametrize("mode", ["enforce", "observe"])
@pytest.mark.parametrize(
    "call", [with_requests, with_urllib3, with_httpx, with_httpx_async, with_aiohttp]
)
def test_random_calls_end_alike(call, mode, relay, caplog):
    pick = random.Random(f"{SEED} {call.__name__} {mode}").choice
    cases = (case for case in iter(lambda: Case.draw(pick), None) if not is_racy(case))
    for case in islice(cases, RUNS if mode == "enforce" else RUNS // 3):
        over = threading.Event()
        with closing(Upstream(lambda path, _, c=case, o=over: c.answer(path, o))) as site:
            try:
                plain = outcome(call, case, f"{site.url}/graphql")
                with failmemory.install(mode=mode):
                    if case.listed:
                        requests.get(f"{site.url}/other")
                    assert outcome(call, case, f"{site.url}/graphql") == plain, case
            finally:
                over.set()
    gc.collect()
    assert [record for record in caplog.records if record.name in ("failmemory", "asyncio")] == []
