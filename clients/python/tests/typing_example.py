"""Checked by mypy: the public types keep a tool's signature, and fit the SDKs."""

import anthropic
import httpx
import httpx2
import openai
import requests

import failmemory
import failmemory.httpx
import failmemory.httpx2
import failmemory.requests


@failmemory.guard
def add(left: int, right: int) -> int:
    return left + right


@failmemory.guard("web/search", on_hint=print)
async def search(query: str) -> list[str]:
    return [query]


async def use() -> list[str]:
    memory = failmemory.install(mode="observe")
    httpx.Client(transport=failmemory.httpx.Transport(memory=memory))
    openai.OpenAI(http_client=httpx2.Client(transport=failmemory.httpx2.Transport(memory=memory)))
    transport = failmemory.httpx2.AsyncTransport()
    anthropic.AsyncAnthropic(http_client=httpx2.AsyncClient(transport=transport))
    requests.Session().mount("https://", failmemory.requests.Adapter(max_retries=2))
    add("one", 2)  # type: ignore[arg-type]
    return await search(str(add(1, 2)))
