"""The adapter for aiohttp, and so for LiteLLM's async calls: a middleware on every request."""

import asyncio
import errno
import functools
import inspect
from collections.abc import Awaitable
from contextlib import suppress
from dataclasses import dataclass
from types import ModuleType, SimpleNamespace
from typing import Any

import aiohttp
from aiohttp.client_proto import ResponseHandler

from ._body import BodyWatcher
from ._calls import HttpCall
from ._client import installed_memory
from ._http import Exchange, as_bytes
from ._own_failures import Answer
from ._waiting import run_async


@functools.cache
def patch(library: ModuleType) -> None:
    send = library.ClientSession._request
    # Middlewares came with aiohttp 3.12.
    if not hasattr(library, "ClientMiddlewareType"):
        return

    @functools.wraps(send)
    async def request(session: Any, *args: Any, **options: Any) -> Any:
        if installed_memory():
            given, decodes = options.get("middlewares"), options.get("auto_decompress")
            ours = functools.partial(
                _handle, session.auto_decompress if decodes is None else decodes
            )
            # Innermost, so that it sees each try of a middleware that retries or signs.
            options["middlewares"] = (
                *(session._middlewares or () if given is None else given),
                ours,
            )
        return await send(session, *args, **options)

    library.ClientSession._request = request


async def _handle(decodes: bool, request: Any, send: Any) -> Any:
    if not (exchange := Exchange.begin(installed_memory(), lambda: _describe(request))):
        return await send(request)
    respond, fail = functools.partial(_respond, request), functools.partial(_fail, request)
    if held := await run_async(exchange.replay(respond, fail)):
        return await held
    with exchange.sending():
        response = await send(request)
    with suppress(Exception):
        headers = list(response.headers.items())
        if watcher := exchange.watch(response.status, response.reason, headers, decoded=decodes):
            _watch(response.content, watcher)
    return response


def _describe(request: Any) -> HttpCall | None:
    # Behind another connector, such as a Unix socket's, the URL does not say which server is meant.
    connector = request.session.connector
    if not isinstance(connector, aiohttp.TCPConnector):
        return None
    payload = request.body
    body = bytes(payload._value) if isinstance(payload, aiohttp.BytesPayload) else None
    proxied = bool(request.proxy) or "Proxy" in type(connector).__name__
    headers, url = request.headers.items(), str(request.url)
    return HttpCall(request.method, url, headers, b"" if payload == b"" else body, proxied=proxied)


def _respond(request: Any, answer: Answer) -> Awaitable[Any]:
    """Builds the response as `ClientRequest.send` does, on a connection that is only in memory."""
    loop = asyncio.get_running_loop()
    protocol = ResponseHandler(loop)
    protocol.set_response_params(skip_payload=request.method == "HEAD")
    protocol.data_received(as_bytes(answer))
    parts = {"writer": None, "continue100": None, "timer": None, "traces": request._traces}
    if "stream_writer" in inspect.signature(aiohttp.ClientResponse).parameters:
        parts["stream_writer"] = SimpleNamespace(output_size=0)
    response = request.response_class(
        request.method,
        request.original_url,
        request_info=request.request_info,
        loop=loop,
        session=request.session,
        **parts,
    )
    connection = SimpleNamespace(protocol=protocol, release=lambda: None, close=lambda: None)
    started: Awaitable[Any] = response.start(connection)
    return started


def _fail(request: Any, connected: bool, message: str) -> Exception:
    if connected:
        return aiohttp.ClientOSError(errno.ECONNRESET, message)
    refusal = ConnectionRefusedError(errno.ECONNREFUSED, message)
    return aiohttp.ClientConnectorError(request.connection_key, refusal)


def _watch(reader: Any, watcher: BodyWatcher) -> None:
    """Copies the body as it arrives, since `raise_for_status` leaves it unread."""
    for chunk in getattr(reader, "_buffer", ()):
        watcher.feed(chunk)
    if type(reader) is aiohttp.StreamReader and not reader.is_eof():
        reader.__class__ = _WatchedReader
    reader.on_eof(_Ending(watcher))


@dataclass
class _Ending:
    watcher: BodyWatcher

    def __call__(self) -> None:
        self.watcher.end(whole=True)


class _WatchedReader(aiohttp.StreamReader):
    # A reader can take no new attribute, so its watcher is found among its callbacks.
    __slots__ = ()

    def feed_data(self, data: bytes, *args: Any, **options: Any) -> Any:
        for callback in self._eof_callbacks:
            if isinstance(callback, _Ending):
                callback.watcher.feed(data)
        return super().feed_data(data, *args, **options)
