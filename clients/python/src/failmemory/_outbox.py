"""Delivers reports and counts in order, from a thread of its own."""

import threading
import uuid
from collections import Counter, deque
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from dataclasses import dataclass, field
from time import monotonic

from ._calls import Call
from ._errors import Json
from ._health import FIRST_PAUSE_SECONDS, Health
from ._service import Service, ServiceError, encode
from ._waiting import ms_since

MAX_ITEMS = 2000
MAX_BYTES = 32 * 1024 * 1024
BATCH_ITEMS = 100
BATCH_BYTES = 512 * 1024
COUNT_LINES = 500
COUNT_EVERY_SECONDS = 1
# A retry has new ages in its body. The service answers this if its key's first body was stored.
ALREADY_STORED = 422


@dataclass
class _Item:
    #: Called in the outbox's thread, so that the program does not wait. None withdraws the item.
    write: Callable[[], Json | None]
    size: int
    is_report: bool
    ended_at: float = field(default_factory=monotonic)
    receipt: Future[Json | None] = field(default_factory=Future)

    def answer(self, result: Json | None = None) -> None:
        with suppress(InvalidStateError):
            self.receipt.set_result(result)


class Outbox:
    def __init__(self, service: Service, health: Health, closed: threading.Event) -> None:
        self._service = service
        self._health = health
        self._closed = closed
        self._changed = threading.Condition(threading.RLock())
        self._items: deque[_Item] = deque()
        self._bytes = 0
        self._last: Future[Json | None] | None = None
        self._misses: Counter[str] = Counter()
        self._successes: dict[str, tuple[Json, float]] = {}
        self._observed: dict[tuple[str, str], Json] = {}

    def report(self, write: Callable[[], Json | None], size: int) -> Future[Json | None]:
        with self._changed:
            # The order of successes and failures is how the service tells flaky from down.
            self.flush()
            return self._add(_Item(write, size, is_report=True))

    def count_miss(self, host: str) -> None:
        with self._changed:
            self._misses[host] += 1
            self._flush_if_full()

    def count_success(self, call: Call) -> None:
        with self._changed:
            line, _ = self._successes.get(call.endpoint, ({"count": 0}, 0))
            line = {**call.outline(), "count": line["count"] + 1}
            self._successes[call.endpoint] = (line, monotonic())
            self._flush_if_full()

    def count_observed(self, host: str, kind: str, failed: bool, duration_ms: int) -> None:
        """Counts a call that was made although a hold of this kind would have held it."""
        with self._changed:
            empty = {"host": host, "kind": kind, "failed": 0, "worked": 0, "failed_ms": 0}
            line = self._observed.setdefault((host, kind), empty)
            line["failed" if failed else "worked"] += 1
            line["failed_ms"] += duration_ms if failed else 0
            self._flush_if_full()

    def flush(self) -> Future[Json | None] | None:
        """The result is done when all that can change advice has been delivered."""
        with self._changed:
            return self.flush_counts() if self._successes else self._last

    def flush_counts(self) -> Future[Json | None] | None:
        with self._changed:
            if lines := self._lines():
                misses, successes, observed = self._misses, self._successes, self._observed
                self._misses, self._successes, self._observed = Counter(), {}, {}

                def write() -> Json:
                    return {
                        "misses": [{"host": host, "count": n} for host, n in misses.items()],
                        "successes": [_aged(line, at) for line, at in successes.values()],
                        "observed": list(observed.values()),
                    }

                self._add(_Item(write, 300 * lines, is_report=False))
            return self._last

    def send_all(self) -> None:
        """Runs until the connection is closed."""
        flushed_at = monotonic()
        while not self._closed.is_set():
            if batch := self._next_batch():
                self._deliver([(item, body) for item in batch if (body := self._write(item))])
                for item in batch:
                    item.answer()
            # Only when it has caught up, as a lookup would have to wait for that.
            if not batch or monotonic() - batch[-1].ended_at <= self._health.timeout:
                self._health.check()
            if self._health.up and monotonic() - flushed_at >= COUNT_EVERY_SECONDS:
                flushed_at = monotonic()
                self.flush_counts()

    def _lines(self) -> int:
        return len(self._misses) + len(self._successes) + len(self._observed)

    def _flush_if_full(self) -> None:
        if self._lines() >= COUNT_LINES:
            self.flush_counts()

    def _add(self, item: _Item) -> Future[Json | None]:
        self._items.append(item)
        self._bytes += item.size
        while len(self._items) > MAX_ITEMS or self._bytes > MAX_BYTES:
            self._take().answer()
            self._health.warn("The buffer of reports is full, so the oldest are being dropped.")
        self._last = item.receipt
        self._changed.notify()
        return item.receipt

    def _take(self) -> _Item:
        item = self._items.popleft()
        self._bytes -= item.size
        return item

    def _next_batch(self) -> list[_Item]:
        with self._changed:
            idle = COUNT_EVERY_SECONDS if self._health.up else FIRST_PAUSE_SECONDS
            batch = [self._take()] if self._changed.wait_for(lambda: self._items, idle) else []
            while self._items and batch[0].is_report and self._items[0].is_report:
                if len(batch) == BATCH_ITEMS:
                    break
                batch.append(self._take())
            return batch

    def _write(self, item: _Item) -> Json | None:
        try:
            return item.write()
        except Exception as error:
            self._health.warn(f"A call could not be described ({type(error).__name__}).")
            return None

    def _deliver(self, batch: list[tuple[_Item, Json]]) -> None:
        """A batch that is too large or is rejected goes in halves, so that one item fails alone."""
        fits = len(batch) <= 1 or len(encode([body for _, body in batch])) <= BATCH_BYTES
        if batch and not (fits and self._send(batch)) and (half := len(batch) // 2):
            self._deliver(batch[:half])
            self._deliver(batch[half:])

    def _send(self, batch: list[tuple[_Item, Json]]) -> bool:
        """Tries until the service takes the batch. False if it rejects it."""
        # One key for every attempt, so that the batch counts once.
        key = str(uuid.uuid4())
        while True:
            try:
                if not batch[0][0].is_report:
                    self._service.post("v1/activity", batch[0][0].write())
                    return True
                reports = [_aged(body, item.ended_at) for item, body in batch]
                answer = self._service.post("v1/report/batch", {"reports": reports}, key)
                for (item, _), result in zip(batch, answer["results"], strict=False):
                    item.answer(result if "advice" in result else None)
                return True
            except Exception as error:
                if isinstance(error, ServiceError) and error.status == ALREADY_STORED:
                    return True
                rejected = isinstance(error, ServiceError) and error.rejected
                if not rejected or len(batch) == 1:
                    self._health.fail(error)
                if rejected:
                    return False
            # The items are kept, but no call waits for them while the service is down.
            with self._changed:
                for item in [*(item for item, _ in batch), *self._items]:
                    item.answer()
            if self._closed.wait(1):
                return True


def _aged(line: Json, since: float) -> Json:
    return {**line, "age_ms": ms_since(since)}
