import random
import threading
from concurrent.futures import Future

from ._calls import Call, ToolCall
from ._errors import Json
from ._health import FIRST_PAUSE_SECONDS, MAX_PAUSE_SECONDS, Health
from ._recent import Recent
from ._service import Service

MAX_ENTRIES = 50_000
# Ample for our own report to land and to come back on the service's list.
OWN_ENTRY_SECONDS = 2
# A tool that works for others is unlisted, while its failure may still stop our own run.
FAILED_TOOL_SECONDS = 1800


class Watchlist:
    """The hosts that have a live failure, as the service streams them."""

    def __init__(self, service: Service, health: Health, closed: threading.Event) -> None:
        self._service = service
        self._health = health
        self._closed = closed
        self._served: Recent[bool] = Recent(MAX_ENTRIES)
        self._own: Recent[bool] = Recent(MAX_ENTRIES)
        #: Done when the first list has come, or has failed to.
        self.started: Future[None] = Future()

    def covers(self, call: Call) -> bool:
        """Whether the call has to be looked up."""
        entries = (f"f:{call.host}", f"h:{call.host}", f"e:{call.endpoint[:4]}:{call.host}")
        own = self._own.get(call.host) or self._own.get(call.endpoint)
        return bool(own) or any(map(self._served.get, entries))

    def awaits_success(self, call: Call) -> bool:
        """Whether advice on the host may change with a success, which then must not wait."""
        listed = self._served.get
        return bool(listed(f"s:{call.host}") or (call.write and listed(f"w:{call.host}")))

    def add_own(self, call: Call) -> None:
        self._own.put(call.host, True, OWN_ENTRY_SECONDS)
        if isinstance(call, ToolCall):
            self._own.put(call.endpoint, True, FAILED_TOOL_SECONDS)

    def follow(self) -> None:
        """Runs until the connection is closed."""
        pause = FIRST_PAUSE_SECONDS
        while True:
            try:
                for update in self._service.watch():
                    if self._closed.is_set():
                        return
                    self._apply(update)
                    self._mark_started()
                    pause = FIRST_PAUSE_SECONDS
            except Exception as error:
                # Once, as lookups may work where a stream cannot be opened.
                if pause == FIRST_PAUSE_SECONDS:
                    self._health.fail(error)
            self._mark_started()
            if self._closed.wait(pause * random.SystemRandom().uniform(0.5, 1)):
                return
            pause = min(pause * 2, MAX_PAUSE_SECONDS)

    def _mark_started(self) -> None:
        if not self.started.done():
            self.started.set_result(None)

    def _apply(self, update: Json) -> None:
        served: Recent[bool] = Recent(MAX_ENTRIES) if update["whole"] else self._served
        for entry in update["remove"]:
            served.forget(entry)
        for entry, life_ms in update["add"]:
            # Entries for single requests are hashes that only the normalizer can make.
            if not entry.startswith("r"):
                served.put(entry, True, life_ms / 1000)
        self._served = served
