import concurrent.futures
import threading
import uuid
from contextvars import ContextVar
from time import monotonic

from ._errors import Json
from ._health import Health
from ._outbox import Outbox
from ._own_failures import OwnFailures
from ._recent import Recent
from ._secrets import digest
from ._service import Service
from ._settings import Settings
from ._successes import Successes
from ._waiting import start
from ._watchlist import Watchlist


class Connection:
    """One process's link to the service: its parts, and their start and end."""

    def __init__(self, settings: Settings, current_run: ContextVar[str | None]) -> None:
        """Raises RuntimeError if no thread can start."""
        self.settings = settings
        self.closed = threading.Event()
        self.service = Service(settings)
        self.health = Health(self.service, settings.timeout, self.closed)
        self.outbox = Outbox(self.service, self.health, self.closed)
        self.watchlist = Watchlist(self.service, self.health, self.closed)
        self.failures = OwnFailures()
        self.successes = Successes()
        self.briefings: Recent[str] = Recent(max_entries=1000)
        self._id = uuid.uuid4().hex
        self._current_run = current_run
        if not (start(self.outbox.send_all) and start(self.watchlist.follow)):
            self.closed.set()
            raise RuntimeError("No thread can start.")

    @property
    def tells_lessons(self) -> bool:
        return self.settings.mode != "observe" and self.health.up

    def caller(self) -> Json:
        run = self._current_run.get() or self.settings.run or self._id
        return {
            "agent": self.settings.agent,
            "environment": self.settings.environment,
            "client_id": self._id,
            "run": digest(run),
        }

    def close(self, seconds: float) -> None:
        deadline = monotonic() + seconds
        # Twice, as writing a report may add to the counts.
        for _ in range(2):
            if (last := self.outbox.flush_counts()) and self.health.up:
                concurrent.futures.wait([last], max(deadline - monotonic(), 0))
        self.closed.set()
        self.service.close()
