"""HTTP to the service. It uses `http.client`, which `install` leaves alone."""

import base64
import functools
import http.client
import json
import logging
import re
import ssl
import urllib.request
from collections.abc import Iterator
from contextlib import closing, suppress
from urllib.parse import SplitResult, unquote, urlsplit

from ._errors import Json
from ._settings import Settings

log = logging.getLogger("failmemory")

ANSWER_SECONDS = 5
# The service writes a line at least every 10 s.
STREAM_SILENCE_SECONDS = 25
MAX_ANSWER_BYTES = 32 * 1024 * 1024
MAX_IDLE_CONNECTIONS = 8
_LOOPBACK = re.compile(r"(?:.*\.)?localhost|127[\d.]+|::1")


class ServiceError(Exception):
    """The service did not take a request. It is logged, and never raised at the program."""

    def __init__(self, status: int) -> None:
        refused = f"The service refuses the API key ({status})."
        other = f"The service answered with status {status}."
        super().__init__(refused if status in (401, 403) else other)
        self.status = status
        #: The request itself is at fault, so sending it again cannot help.
        self.rejected = status in (400, 413, 422)


def encode(value: object) -> bytes:
    # Half a surrogate pair becomes the escape that JSON has for it.
    return json.dumps(value, ensure_ascii=False).encode(errors="backslashreplace")


class Service:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._idle: list[http.client.HTTPConnection] = []
        self._proxy = _proxy_for(settings.url)

    def post(self, path: str, body: Json | None, idempotency_key: str | None = None) -> Json:
        headers = {"content-type": "application/json"}
        if idempotency_key:
            headers["idempotency-key"] = idempotency_key
        data = encode(body)
        # The service may have closed an idle connection. Then a new one is tried.
        with suppress(IndexError, ConnectionError, ssl.SSLEOFError):
            return self._exchange(self._idle.pop(), path, data, headers)
        return self._exchange(self._connect(ANSWER_SECONDS), path, data, headers)

    def watch(self) -> Iterator[Json]:
        """The updates of the watchlist, until the connection ends."""
        with closing(self._connect(STREAM_SILENCE_SECONDS)) as connection:
            accept = {"accept": "application/x-ndjson"}
            response = self._request(connection, "v1/watchlist", None, accept)
            while line := response.readline(MAX_ANSWER_BYTES):
                if line.strip():
                    yield json.loads(line)

    def close(self) -> None:
        with suppress(IndexError):
            while True:
                self._idle.pop().close()

    def _exchange(
        self,
        connection: http.client.HTTPConnection,
        path: str,
        data: bytes,
        headers: dict[str, str],
    ) -> Json:
        try:
            response = self._request(connection, path, data, headers)
            answer: Json = json.loads(response.read(MAX_ANSWER_BYTES) or b"{}")
        except BaseException:
            connection.close()
            raise
        if response.isclosed() and len(self._idle) < MAX_IDLE_CONNECTIONS:
            self._idle.append(connection)
        else:
            connection.close()
        return answer

    def _request(
        self,
        connection: http.client.HTTPConnection,
        path: str,
        data: bytes | None,
        headers: dict[str, str],
    ) -> http.client.HTTPResponse:
        url = self._settings.url
        target = f"{url.path.rstrip('/')}/{path}"
        headers = {"authorization": f"Bearer {self._settings.api_key}", **headers}
        if self._proxy and url.scheme == "http":
            target = f"http://{url.netloc.rpartition('@')[2]}{target}"
            headers |= _login(self._proxy)
        connection.request("GET" if data is None else "POST", target, data, headers)
        response = connection.getresponse()
        if response.status >= 300:
            raise ServiceError(response.status)
        return response

    def _connect(self, timeout: float) -> http.client.HTTPConnection:
        url = self._settings.url
        host, port = _address(self._proxy or url)
        if url.scheme == "http":
            return http.client.HTTPConnection(host, port, timeout=timeout)
        connection = http.client.HTTPSConnection(host, port, timeout=timeout, context=_tls())
        if self._proxy:
            connection.set_tunnel(*_address(url), _login(self._proxy))
        return connection


def _proxy_for(url: SplitResult) -> SplitResult | None:
    """The environment's proxy, unless it is of a kind that `http.client` cannot use."""
    proxies = urllib.request.getproxies_environment()
    given = proxies.get(url.scheme) or proxies.get("all")
    host, port = _address(url)
    if not given or _LOOPBACK.fullmatch(host) or urllib.request.proxy_bypass(f"{host}:{port}"):
        return None
    with suppress(ValueError):
        proxy = urlsplit(given if "://" in given else f"http://{given}")
        return proxy if proxy.scheme == "http" and all(_address(proxy)) else None
    return None


def _address(url: SplitResult) -> tuple[str, int]:
    return url.hostname or "", url.port or (443 if url.scheme == "https" else 80)


def _login(proxy: SplitResult) -> dict[str, str]:
    login = base64.b64encode(unquote(f"{proxy.username}:{proxy.password or ''}").encode())
    return {"proxy-authorization": f"Basic {login.decode()}"} if proxy.username else {}


@functools.cache
def _tls() -> ssl.SSLContext:
    # Loading the system's certificates takes longer than a lookup may.
    return ssl.create_default_context()
