"""What every HTTP library's adapter shares."""

import http.client
import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Literal, TypeVar

from ._attempt import Attempt
from ._body import BodyWatcher
from ._calls import HttpCall
from ._client import FailMemory
from ._connection import Answer
from ._errors import ADVICE_HEADER, Json, KnownFailureError
from ._names import is_replay_header
from ._outcomes import network_code
from ._waiting import Steps

Response = TypeVar("Response")
#: The network failures that each library has an error for.
Fault = Literal["connect", "connect_timeout", "read_timeout", "reset"]

_FAULTS: dict[str, Fault] = {
    **dict.fromkeys(("ECONNREFUSED", "EHOSTUNREACH", "ENOTFOUND", "EAI_AGAIN"), "connect"),
    **dict.fromkeys(("ECONNRESET", "EPIPE", "UND_ERR_SOCKET"), "reset"),
    **dict.fromkeys(("ETIMEDOUT", "UND_ERR_HEADERS_TIMEOUT"), "read_timeout"),
    "UND_ERR_CONNECT_TIMEOUT": "connect_timeout",
}
_FRAMING = {"content-encoding", "content-length", "transfer-encoding", "set-cookie", "connection"}
# Outside a tunnel, an answer with one of these may be the proxy's own.
_PROXY_STATUSES = {403, 407, 500, 502, 503, 504}

_inside: ContextVar[bool] = ContextVar("failmemory_inside", default=False)


class Exchange:
    """One request and its response."""

    def __init__(self, attempt: Attempt, call: HttpCall) -> None:
        self._attempt = attempt
        self._call = call

    @staticmethod
    def begin(
        memory: FailMemory | None, describe: Callable[[], HttpCall | None]
    ) -> "Exchange | None":
        """None for a call that goes ahead unseen, or that an outer transport has checked."""
        with suppress(Exception):
            connection = memory._connect() if memory and not _inside.get() else None
            if connection and (call := describe()):
                return Exchange(Attempt(connection, call), call)
        return None

    def replay(
        self, respond: Callable[[Answer], Response], fail: Callable[[Fault, str], Exception]
    ) -> Steps[Response | None]:
        """Returns or raises what the upstream gave, if the call is held. None lets it go ahead."""
        lookup = yield from self._attempt.check()
        if not lookup:
            return None
        try:
            if lookup.get("replay"):
                return respond(self._answer(lookup))
            # Whether a host can be reached says nothing of the way through a proxy.
            if self._call.proxied or not (fault := _FAULTS.get(lookup["cause"]["error_code"])):
                return None
            known = KnownFailureError(lookup)
            error = fail(fault, str(known))
        except Exception:
            # This version of the library builds them otherwise.
            return None
        raise error from known

    @contextmanager
    def sending(self) -> Iterator[None]:
        """Reports a network failure, unless it may be that of a proxy which others do not use."""
        token = _inside.set(True)
        try:
            yield
        except Exception as error:
            with suppress(Exception):
                if not self._call.proxied and (code := network_code(error, self._attempt.seconds)):
                    outcome = {"error_code": code, "error_message": type(error).__name__}
                    self._attempt.failed(lambda: outcome)
            raise
        finally:
            _inside.reset(token)

    def watch(
        self, status: int, headers: list[tuple[str, str]], *, decoded: bool = False
    ) -> BodyWatcher | None:
        """Records the response. Gives a watcher if the outcome needs its body."""
        if self._call.proxied and self._call.host.startswith("http:") and status in _PROXY_STATUSES:
            return None
        watcher = BodyWatcher(self._attempt, status, headers, decoded=decoded)
        return watcher if watcher.wanted else None

    def _answer(self, lookup: Json) -> Answer:
        """Our own last answer is preferred."""
        given, own = lookup["replay"], self._attempt.history.answer
        headers: dict[str, str] = dict(given["headers"])
        body = given["body"].encode(errors="replace")
        if own and own.status == given["status"] and own.body:
            kept = {n: v for n, v in own.headers if n not in _FRAMING and not is_replay_header(n)}
            headers, body = {**kept, **headers}, own.body
        headers[ADVICE_HEADER] = lookup["advice"]["action"]
        headers["failmemory-reason"] = re.sub(r"[^ -~]", "?", lookup["advice"]["reason"])
        headers["failmemory-hash"] = lookup["hash"]
        body = b"" if self._call.method == "HEAD" else _with_own_id(body, self._call.body)
        return Answer(given["status"], [*headers.items(), ("content-length", str(len(body)))], body)


def as_bytes(answer: Answer) -> bytes:
    """The answer as a server would send it, for a library's own parser."""
    lines = [f"HTTP/1.1 {answer.status} {http.client.responses.get(answer.status, '')}"]
    lines += [name + ": " + re.sub(r"[\r\n]", " ", value) for name, value in answer.headers]
    return "\r\n".join([*lines, "", ""]).encode("latin-1", "replace") + answer.body


def _with_own_id(body: bytes, request: bytes | None) -> bytes:
    """A JSON-RPC client takes only an answer with the id of its request."""
    if request and b'"jsonrpc"' in body:
        with suppress(ValueError, TypeError, KeyError):
            answer, wanted = json.loads(body), json.loads(request)["id"]
            if answer["id"] != wanted:
                return json.dumps({**answer, "id": wanted}).encode()
    return body
