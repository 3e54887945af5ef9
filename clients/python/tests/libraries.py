"""One way to GET a URL with each HTTP library. Each gives the status, headers and body."""

import asyncio

import aiohttp
import httpx
import httpx2
import requests
import urllib3

import failmemory.httpx
import failmemory.httpx2
import failmemory.requests


def parts(response):
    return response.status_code, response.headers, response.content


def with_async(library, url, headers, **options):
    async def get():
        async with library.AsyncClient(verify=False, **options) as client:
            return parts(await client.get(url, headers=headers))

    return asyncio.run(get())


def with_aiohttp(url, headers=None):
    async def get():
        async with aiohttp.ClientSession(trust_env=True) as session:
            response = await session.get(url, headers=headers)
            return response.status, response.headers, await response.read()

    return asyncio.run(get())


def with_urllib3(url, headers=None):
    response = urllib3.PoolManager(retries=False).request("GET", url, headers=headers)
    return response.status, response.headers, response.data


def with_adapter(url, headers=None):
    with requests.Session() as session:
        session.mount("http://", failmemory.requests.Adapter())
        return parts(session.get(url, headers=headers))


def with_transport(url, headers=None):
    transport = failmemory.httpx.Transport(httpx.HTTPTransport(verify=False))
    return parts(httpx.Client(transport=transport).get(url, headers=headers))


# Without `verify=False`, httpx spends most of a test on loading certificates.
GETTERS = {
    "requests": lambda url, headers=None: parts(requests.get(url, headers=headers)),
    "urllib3": with_urllib3,
    "aiohttp": with_aiohttp,
    "httpx": lambda url, headers=None: parts(httpx.get(url, headers=headers, verify=False)),
    "httpx2": lambda url, headers=None: parts(httpx2.get(url, headers=headers, verify=False)),
    "httpx async": lambda url, headers=None: with_async(httpx, url, headers),
    "httpx2 async": lambda url, headers=None: with_async(httpx2, url, headers),
    "adapter": with_adapter,
    "transport": with_transport,
    "async transport": lambda url, headers=None: with_async(
        httpx2, url, headers, transport=failmemory.httpx2.AsyncTransport()
    ),
}
