"""The failures that this process has met. Their answers never leave it."""

import re
from concurrent.futures import Future
from dataclasses import dataclass, field
from time import monotonic

from ._calls import Call
from ._errors import Json
from ._recent import Recent
from ._waiting import ms_since

# A request that comes again within this time is being retried or polled.
REPEAT_SECONDS = 3600
_BETWEEN_VALUES = re.compile(r"""["'/?&=,:<>{}\[\]] ?""")


@dataclass
class Answer:
    status: int
    reason: str
    headers: list[tuple[str, str]]
    body: bytes


@dataclass
class OwnFailure:
    #: Set once the whole body has been read.
    answer: Answer | None = field(default=None, repr=False)
    #: Of a network error that is not the caller's own timeout.
    error_code: str | None = None
    receipt: Future[Json | None] | None = None
    at: float = field(default_factory=monotonic)


class OwnFailures:
    def __init__(self) -> None:
        self._by_request: Recent[OwnFailure] = Recent(max_entries=256)
        self._by_route: Recent[tuple[OwnFailure, Call]] = Recent(max_entries=16)
        self._wrote_at: float | None = None

    def note_write(self) -> None:
        self._wrote_at = monotonic()

    def add(self, call: Call, failure: OwnFailure) -> None:
        self._by_request.put(call.request_key, failure, REPEAT_SECONDS)
        self._by_route.put(call.route_key, (failure, call), REPEAT_SECONDS)

    def add_replay(self, call: Call) -> None:
        known = self._by_request.get(call.request_key) or OwnFailure()
        self._by_request.put(call.request_key, known, REPEAT_SECONDS)

    def forget(self, call: Call) -> None:
        self._by_request.forget(call.request_key)

    def history_of(self, call: Call) -> tuple[OwnFailure | None, Json]:
        """The failure that could stand for this call's, and what a lookup says of it."""
        same = self._by_request.get(call.request_key)
        own = same if same and (same.answer or same.error_code) else self._on_route(call)
        fields: Json = {
            "repeat": bool(same),
            "wrote_ms_ago": self._wrote_at and ms_since(self._wrote_at),
        }
        if own:
            receipt = own.receipt.result() if own.receipt and own.receipt.done() else None
            fields["own_answer"] = {
                "status_code": own.answer and own.answer.status,
                "error_code": own.error_code,
                "kind": receipt and receipt["kind"],
                "age_ms": ms_since(own.at),
                "other_request": own is not same,
            }
        return own, fields

    def _on_route(self, call: Call) -> OwnFailure | None:
        """Another request's failure, unless its answer repeats a value that this one lacks."""
        if not (found := self._by_route.get(call.route_key)):
            return None
        failure, other = found
        if not failure.answer:
            return failure if failure.error_code else None
        body = failure.answer.body.decode(errors="replace")
        text, words = f"{failure.answer.headers} {body}", set(re.findall(r"\w+", body))
        lacking = _values(other) - _values(call)
        echoes = any(value in (text if len(value) > 2 else words) for value in lacking)
        return None if echoes else failure


def _values(call: Call) -> set[str]:
    text = f"{call.fields().get('url')}/{call.fields()['payload']}"
    return set(_BETWEEN_VALUES.split(text))
