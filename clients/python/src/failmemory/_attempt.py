"""One call's way: ask, be made at most once, be reported. The service makes every decision."""

from collections.abc import Callable
from concurrent.futures import Future
from time import monotonic

from ._calls import MAX_BODY_BYTES, Call, ToolCall
from ._connection import Connection
from ._errors import Json
from ._own_failures import OwnFailure
from ._waiting import LONGEST_WAIT_SECONDS, Steps, run_sync, start, until


class Attempt:
    def __init__(self, connection: Connection, call: Call) -> None:
        self.call = call
        #: The failure of its own that the lookup spoke of.
        self.own: OwnFailure | None = None
        self._connection = connection
        self._caller = connection.caller()
        self._looked_up = False
        self._known = False
        self._observed: Future[Json | None] | None = None
        self._sent_at = monotonic()

    @property
    def seconds(self) -> float:
        return monotonic() - self._sent_at

    def check(self) -> Steps[Json | None]:
        """Gives the lookup that holds the call back, or None. In any doubt the call is made."""
        connection = self._connection
        try:
            if connection.watchlist.started.done() and not connection.watchlist.covers(self.call):
                connection.outbox.count_miss(self.call.host)
            elif connection.settings.mode != "enforce":
                asking = self._look_up(connection.outbox.flush(), "observe")
                self._observed = start(lambda: run_sync(asking))
            else:
                return (yield from self._enforce())
        except Exception as error:
            connection.health.fail(error)
        finally:
            self._sent_at = monotonic()
        return None

    def succeeded(self) -> None:
        connection, call = self._connection, self.call
        teaches = connection.successes.should_report(self._caller["run"], call)
        if call.write:
            connection.failures.note_write()
        if self._looked_up:
            connection.failures.forget(call)

        def outcome() -> Json | None:
            if teaches or self._known:
                return {"outcome": "success"}
            connection.outbox.count_success(call)
            if connection.watchlist.awaits_success(call):
                connection.outbox.flush()
            return None

        if self._observed or outcome():
            self._report(outcome, failed=False)

    def failed(
        self, outcome: Callable[[], Json], own: OwnFailure, *, conflict: bool = False
    ) -> Future[Json | None]:
        """`outcome` is called in the outbox's thread. It must erase secrets from its texts."""
        connection = self._connection
        connection.watchlist.add_own(self.call)
        connection.successes.note_failure(self._caller["run"], self.call)
        connection.failures.add(self.call, own)
        if conflict:
            # What a write was to create is there, as it is after one that worked.
            connection.failures.note_write()
        own.receipt = self._report(outcome, failed=True)
        return own.receipt

    def hint(self, receipt: Future[Json | None]) -> Steps[str | None]:
        """The lesson or note for the failure that `receipt` reports, in words for a model."""
        connection = self._connection
        if not connection.tells_lessons:
            return None
        try:
            result = yield from until(receipt, monotonic() + connection.settings.timeout)
        except TimeoutError as error:
            connection.health.fail(error)
            return None
        return (result or {}).get("hint")

    def _enforce(self) -> Steps[Json | None]:
        lookup = yield from self._look_up(self._connection.outbox.flush(), None)
        if not lookup or not _holds(lookup):
            return None
        hold, wait_ms = lookup["hold"] or {}, lookup["advice"]["retry_after_ms"]
        if hold.get("named") and hold["sleep"] and wait_ms <= self._max_wait_ms:
            yield Future(), wait_ms / 1000
            return None
        self._connection.failures.add_replay(self.call)
        return lookup

    def _look_up(
        self, earlier: Future[Json | None] | None, purpose: str | None
    ) -> Steps[Json | None]:
        connection, call = self._connection, self.call
        began = monotonic()
        if connection.health.up:
            yield from until(connection.watchlist.started, began + connection.settings.timeout)
        if not (connection.health.up and connection.watchlist.covers(call)):
            connection.outbox.count_miss(call.host)
            return None
        self._looked_up = True
        # The time that a large body takes to describe is not the service's delay.
        left = connection.settings.timeout - (monotonic() - began)
        body = {**call.fields(), **self._caller, "purpose": purpose}
        deadline = monotonic() + left
        # Our own failures and writes land first, so that the advice takes them into account.
        if earlier:
            yield from until(earlier, deadline)
        self.own, history = connection.failures.history_of(call)
        body |= history | {"max_wait_ms": self._max_wait_ms}
        body["answers_with"] = "error" if isinstance(call, ToolCall) else "replay"
        connection.health.last_lookup = body
        asking = connection.health.up and start(lambda: connection.service.post("v1/lookup", body))
        if not asking:
            return None
        lookup = yield from until(asking, deadline)
        self._known = lookup["hit"] or lookup["advice"]["action"] != "proceed"
        return lookup

    @property
    def _max_wait_ms(self) -> float:
        return min(self._connection.settings.max_wait, LONGEST_WAIT_SECONDS) * 1000

    def _report(self, outcome: Callable[[], Json | None], *, failed: bool) -> Future[Json | None]:
        connection, call, observed = self._connection, self.call, self._observed
        known = {**self._caller, "duration_ms": round(self.seconds * 1000)}
        if call.size > MAX_BODY_BYTES:
            # Describing it lets go of the body.
            call.fields()

        def write() -> Json | None:
            # A lookup that ran beside the call goes first, or it could see that call's outcome.
            lookup = observed.result() if observed and not observed.exception() else None
            if lookup and _holds(lookup):
                kind = (lookup["cause"] or {}).get("kind", "unknown")
                connection.outbox.count_observed(call.host, kind, failed, known["duration_ms"])
            ending = outcome()
            return ending and {**call.fields(), **known, **ending}

        return connection.outbox.report(write, call.size)


def _holds(lookup: Json) -> bool:
    return lookup["advice"]["action"] in ("wait", "stop")
