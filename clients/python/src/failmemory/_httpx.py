"""The adapter for httpx and httpx2, which have the same interface but classes of their own."""

import functools
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import suppress
from types import ModuleType
from typing import Any

from ._body import BodyWatcher
from ._calls import HttpCall
from ._client import FailMemory, installed_memory
from ._http import Exchange, Response
from ._own_failures import Answer
from ._waiting import run_async, run_sync


@functools.cache
def patch(library: ModuleType) -> None:
    adapter = HttpxAdapter(library)
    send = library.HTTPTransport.handle_request
    send_async = library.AsyncHTTPTransport.handle_async_request

    @functools.wraps(send)
    def handle_request(self: Any, request: Any) -> Any:
        return adapter.handle(installed_memory(), self, request, lambda: send(self, request))

    @functools.wraps(send_async)
    async def handle_async_request(self: Any, request: Any) -> Any:
        memory = installed_memory()
        return await adapter.handle_async(memory, self, request, lambda: send_async(self, request))

    library.HTTPTransport.handle_request = handle_request
    library.AsyncHTTPTransport.handle_async_request = handle_async_request


class HttpxAdapter:
    def __init__(self, library: ModuleType) -> None:
        self._library = library
        bases = (_WatchedStream, library.SyncByteStream, library.AsyncByteStream)
        self._stream_class = type("WatchedStream", bases, {})

    def handle(
        self, memory: FailMemory | None, transport: Any, request: Any, send: Callable[[], Response]
    ) -> Response:
        if not (exchange := Exchange.begin(memory, lambda: self._describe(transport, request))):
            return send()
        response: Response | None = run_sync(exchange.replay(self._respond, self._fail))
        if response is None:
            with exchange.sending():
                response = send()
            self._watch(exchange, response)
        return response

    async def handle_async(
        self,
        memory: FailMemory | None,
        transport: Any,
        request: Any,
        send: Callable[[], Awaitable[Response]],
    ) -> Response:
        if not (exchange := Exchange.begin(memory, lambda: self._describe(transport, request))):
            return await send()
        response: Response | None = await run_async(exchange.replay(self._respond, self._fail))
        if response is None:
            with exchange.sending():
                response = await send()
            self._watch(exchange, response)
        return response

    def _describe(self, transport: Any, request: Any) -> HttpCall | None:
        pool = getattr(transport, "_pool", None)
        # Behind a Unix socket, the URL does not say which server is meant.
        if getattr(pool, "_uds", None):
            return None
        whole = isinstance(request.stream, self._library.ByteStream)
        body = b"".join(request.stream) if whole else None
        headers, proxied = request.headers.multi_items(), "Proxy" in type(pool).__name__
        return HttpCall(request.method, str(request.url), headers, body, proxied=proxied)

    def _respond(self, answer: Answer) -> Any:
        headers = [(n.encode(), v.encode(errors="replace")) for n, v in answer.headers]
        stream = self._library.ByteStream(answer.body)
        extensions = {"reason_phrase": answer.reason.encode()}
        return self._library.Response(
            answer.status, headers=headers, stream=stream, extensions=extensions
        )

    def _fail(self, connected: bool, message: str) -> Exception:
        error: Exception = (self._library.ReadError if connected else self._library.ConnectError)(
            message
        )
        return error

    def _watch(self, exchange: Exchange, response: Any) -> None:
        with suppress(Exception):
            # A mock transport's response has been read, and so decoded, already.
            read, headers = response.is_closed, response.headers.multi_items()
            watcher = exchange.watch(
                response.status_code, response.reason_phrase, headers, decoded=read
            )
            if watcher and read:
                watcher.feed(response.content)
                watcher.end(whole=True)
            elif watcher:
                response.stream = self._stream_class(response.stream, watcher)


class _WatchedStream:
    def __init__(self, stream: Any, watcher: BodyWatcher) -> None:
        self._stream = stream
        self._watcher = watcher

    def __getattr__(self, name: str) -> Any:
        return getattr(self.__dict__.get("_stream"), name)

    def __iter__(self) -> Iterator[bytes]:
        for chunk in self._stream:
            self._watcher.feed(chunk)
            yield chunk
        self._watcher.end(whole=True)

    async def __aiter__(self) -> AsyncIterator[bytes]:
        async for chunk in self._stream:
            self._watcher.feed(chunk)
            yield chunk
        self._watcher.end(whole=True)

    def close(self) -> None:
        self._watcher.end(whole=False)
        self._stream.close()

    async def aclose(self) -> None:
        self._watcher.end(whole=False)
        await self._stream.aclose()
