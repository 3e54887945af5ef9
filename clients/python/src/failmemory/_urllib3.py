"""The adapter for urllib3, and so for requests and boto3. Below `Retry`, it sees each try."""

import errno
import functools
import http.client
import io
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from types import ModuleType, SimpleNamespace
from typing import Any, cast

import urllib3

from ._calls import HttpCall
from ._client import FailMemory, installed_memory
from ._http import Exchange, as_bytes
from ._own_failures import Answer
from ._waiting import run_sync

#: Set while a `failmemory.requests.Adapter` sends.
chosen_memory: ContextVar[FailMemory | None] = ContextVar("failmemory_chosen", default=None)


@functools.cache
def patch(library: ModuleType) -> None:
    pool_class = library.HTTPConnectionPool
    send = pool_class._make_request

    @functools.wraps(send)
    def make_request(
        pool: Any, conn: Any, method: str, url: str, *args: Any, **options: Any
    ) -> Any:
        memory = chosen_memory.get() or installed_memory()
        exchange = Exchange.begin(memory, lambda: _describe(pool, conn, method, url, options))
        if not exchange or args:
            return send(pool, conn, method, url, *args, **options)
        respond = functools.partial(_respond, pool, method, url, options)
        response = run_sync(exchange.replay(respond, functools.partial(_fail, conn)))
        if response is None:
            with exchange.sending():
                response = send(pool, conn, method, url, **options)
            with suppress(Exception):
                _watch(exchange, response, options)
        return response

    pool_class._make_request = make_request
    # Every way of reading a body passes through one of these.
    for name in ("_fp_read", "_handle_chunk", "_update_chunk_length"):
        if read := getattr(library.HTTPResponse, name, None):
            setattr(library.HTTPResponse, name, _watched(read))


def _describe(pool: Any, conn: Any, method: str, url: str, options: Any) -> HttpCall | None:
    # A pool that makes its own connections, as Docker's does, may not go where the URL says.
    if type(conn) is not pool.ConnectionCls:
        return None
    headers = [(_text(name), _text(value)) for name, value in options["headers"].items()]
    if certificate := getattr(pool, "cert_file", None):
        # A client certificate says who is calling, so it counts as a credential.
        headers.append(("client-certificate-key", str(certificate)))
    if url.startswith("/"):
        host = f"[{pool.host}]" if ":" in pool.host else pool.host
        url = f"{pool.scheme}://{host}:{pool.port or conn.default_port}{url}"
    given = b"" if options["body"] is None else options["body"]
    body = given.encode() if isinstance(given, str) else given if isinstance(given, bytes) else None
    proxied = bool(pool.proxy) or "_socks_options" in pool.conn_kw
    return HttpCall(method, url, headers, body, proxied=proxied)


def _text(value: object) -> str:
    return value.decode("latin-1") if isinstance(value, bytes) else str(value)


def _respond(pool: Any, method: str, url: str, options: Any, answer: Answer) -> Any:
    socket = SimpleNamespace(makefile=lambda _: io.BufferedReader(io.BytesIO(as_bytes(answer))))
    plain = http.client.HTTPResponse(cast(Any, socket), method=method)
    plain.begin()
    # urllib3 1 wraps the response later.
    if "response_conn" not in options:
        return plain
    return urllib3.HTTPResponse(
        plain,
        headers=urllib3.HTTPHeaderDict(answer.headers),
        status=plain.status,
        reason=plain.reason,
        version=plain.version,
        original_response=plain,
        pool=pool,
        connection=options["response_conn"],
        retries=options["retries"],
        preload_content=options["preload_content"],
        decode_content=options["decode_content"],
        request_method=method,
        request_url=url,
    )


def _fail(conn: Any, connected: bool, message: str) -> Exception:
    if connected:
        return ConnectionResetError(errno.ECONNRESET, message)
    return urllib3.exceptions.NewConnectionError(conn, message)


def _watch(exchange: Exchange, response: Any, options: Any) -> None:
    preloaded = options.get("preload_content", False)
    decoded = preloaded and options["decode_content"]
    watcher = exchange.watch(
        response.status, response.reason, list(response.headers.items()), decoded=decoded
    )
    if watcher and preloaded:
        watcher.feed(response.data)
        watcher.end(whole=True)
    elif watcher:
        getattr(response, "_fp", response).failmemory_watcher = watcher


def _watched(read: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(read)
    def watched(response: Any, *args: Any, **options: Any) -> Any:
        data = read(response, *args, **options)
        if watcher := getattr(response._fp, "failmemory_watcher", None):
            with suppress(Exception):
                watcher.feed(data)
                if response.chunk_left == 0 or response._fp.isclosed():
                    watcher.end(whole=not response._fp.length)
        return data

    return watched
