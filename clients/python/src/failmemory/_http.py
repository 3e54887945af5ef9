"""What every HTTP library's adapter shares."""

import http.client
import json
import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import TypeVar

from ._attempt import Attempt
from ._body import BodyWatcher
from ._calls import HttpCall
from ._client import FailMemory
from ._errors import ADVICE_HEADER, Json, KnownFailureError
from ._outcomes import network_code
from ._own_failures import Answer, OwnFailure
from ._waiting import Steps

Response = TypeVar("Response")

_NOT_CONNECTED = {"ECONNREFUSED", "EHOSTUNREACH", "ENETUNREACH", "ENOTFOUND", "EAI_AGAIN"}
_DISCONNECTED = {"ECONNRESET", "EPIPE"}
_OUTDATED = {"content-encoding", "content-length", "transfer-encoding", "connection", "date"}
_WAIT_HEADER = re.compile(r"retry-?(?:after|in|pushback)|reset|backoff|limit-wait")
_WAIT_FIELD = re.compile(
    rb'(?i)("retry_?(?:after|delay)(?:_?(ms)|_?seconds)?"\s*:\s*"?)(\d+(\.\d+)?)(?=s?["\s,}])'
)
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
        self, respond: Callable[[Answer], Response], fail: Callable[[bool, str], Exception]
    ) -> Steps[Response | None]:
        """Returns or raises what the upstream gave, if the call is held. None lets it go ahead.

        `fail` makes the library's error, given whether a connection had been made and a message.
        """
        lookup = yield from self._attempt.check()
        if not lookup:
            return None
        try:
            if lookup.get("replay"):
                return respond(self._answer(lookup))
            # Whether a host can be reached says nothing of the way through a proxy.
            code = lookup["cause"]["error_code"]
            if self._call.proxied or code not in _NOT_CONNECTED | _DISCONNECTED:
                return None
            known = KnownFailureError(lookup)
            error = fail(code in _DISCONNECTED, str(known))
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
                    own = OwnFailure(error_code=None if code == "ETIMEDOUT" else code)
                    self._attempt.failed(lambda: outcome, own)
            raise
        finally:
            _inside.reset(token)

    def watch(
        self, status: int, reason: str, headers: list[tuple[str, str]], *, decoded: bool = False
    ) -> BodyWatcher | None:
        """Records the response. Gives a watcher if the outcome needs its body."""
        if self._call.proxied and self._call.host.startswith("http:") and status in _PROXY_STATUSES:
            return None
        head = Answer(status, reason, [(name.lower(), value) for name, value in headers], b"")
        watcher = BodyWatcher(self._attempt, self._call, head, decoded=decoded)
        return watcher if watcher.wanted else None

    def _answer(self, lookup: Json) -> Answer:
        given, advice = lookup["replay"], lookup["advice"]
        status, headers = given["status"], list(given["headers"].items())
        reason, body = http.client.responses.get(status, ""), given["body"].encode(errors="replace")
        if lookup["hold"].get("own_answer") and self._attempt.own and self._attempt.own.answer:
            own = self._attempt.own.answer
            # The hold may have been renewed since, so the service knows the wait better.
            waits = [(n, v) for n, v in headers if _WAIT_HEADER.search(n) and "<" not in v]
            kept = [h for h in own.headers if not (h[0] in _OUTDATED or _WAIT_HEADER.search(h[0]))]
            status, reason, headers = own.status, own.reason, kept + waits
            body = _with_wait_left(own.body, advice["retry_after_ms"])
        body = b"" if self._call.method == "HEAD" else _with_own_id(body, self._call.body)
        ours = {
            "content-length": str(len(body)),
            ADVICE_HEADER: advice["action"],
            "failmemory-reason": re.sub(r"[^ -~]", "?", advice["reason"]),
            "failmemory-hash": lookup["hash"],
        }
        return Answer(status, reason, [*headers, *ours.items()], body)


def as_bytes(answer: Answer) -> bytes:
    """The answer as a server would send it, for a library's own parser."""
    lines = [f"HTTP/1.1 {answer.status} {answer.reason}"]
    lines += [name + ": " + re.sub(r"[\r\n]", " ", value) for name, value in answer.headers]
    return "\r\n".join([*lines, "", ""]).encode("latin-1", "replace") + answer.body


def _with_wait_left(body: bytes, left_ms: int | None) -> bytes:
    """Lowers a field that names a wait, as Telegram's and Google's errors have."""

    def lowered(field: re.Match[bytes]) -> bytes:
        left = (left_ms or 0) / (1 if field[2] else 1000)
        left = left if field[4] else math.ceil(left)
        return field[1] + str(left).encode() if left < float(field[3]) else field[0]

    return body if left_ms is None else _WAIT_FIELD.sub(lowered, body)


def _with_own_id(body: bytes, request: bytes | None) -> bytes:
    """A JSON-RPC client takes only an answer with the id of its request."""
    if request and b'"jsonrpc"' in body:
        with suppress(ValueError, TypeError, KeyError):
            answer, wanted = json.loads(body), json.loads(request)["id"]
            if answer["id"] != wanted:
                return json.dumps({**answer, "id": wanted}).encode()
    return body
