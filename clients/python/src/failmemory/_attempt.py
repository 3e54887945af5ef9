"""One call's way: ask, be made at most once, be reported. The service makes every decision."""

import json
from collections.abc import Callable
from concurrent.futures import Future
from functools import cached_property
from time import monotonic

from ._calls import MAX_BODY_BYTES, Call
from ._connection import Answer, Connection, History
from ._errors import REDIRECTED_HEADER, Json
from ._secrets import digest
from ._waiting import Steps, run_sync, start

# A hold can end early, when another agent's probe works.
RECHECK_SECONDS = 1
PROBE_RECHECK_SECONDS = 0.1
# After a tool has failed, so many of the run's successes are reported, to learn the fix from.
LEARNING_CALLS = 12
LEARNING_SECONDS = 600
HISTORY_SECONDS = 60


class Attempt:
    def __init__(self, connection: Connection, call: Call) -> None:
        self.call = call
        self._connection = connection
        self._caller = connection.caller()
        self._learner = self._caller["run"] + ("tools" if call.is_tool else call.host)
        self._looked_up = False
        self._known = False
        self._observed: Future[Json | None] | None = None
        self._sent_at = monotonic()

    @property
    def seconds(self) -> float:
        return monotonic() - self._sent_at

    @cached_property
    def history(self) -> History:
        return self._connection.histories.get(self._key) or History()

    @cached_property
    def _key(self) -> str:
        # Headers such as a retry count differ between attempts, and are left out.
        return digest(json.dumps({**self.call.fields(), "headers": None}))

    def check(self) -> Steps[Json | None]:
        """Gives the lookup that holds the call back, or None. In any doubt the call is made."""
        connection, call = self._connection, self.call
        watchlist = connection.watchlist
        try:
            if not connection.settings.observe:
                return (yield from self._wait_out()) if (yield from self._is_listed()) else None
            if watchlist.started.done() and not watchlist.needs_lookup(call.host, call.endpoint):
                connection.outbox.count_miss(call.host)
            else:
                earlier = connection.outbox.flush()
                self._observed = start(lambda: run_sync(self._observe(earlier)))
        except Exception as error:
            connection.health.fail(error)
        finally:
            self._sent_at = monotonic()
        return None

    def succeeded(self) -> None:
        connection, call = self._connection, self.call
        left = connection.learning.get(self._learner) or 0
        if self._looked_up:
            connection.histories.forget(self._key)
        if left:
            connection.learning.put(self._learner, left - 1, LEARNING_SECONDS)

        def outcome() -> Json | None:
            if left or self._known:
                return {"outcome": "success"}
            connection.outbox.count_success(call)
            if connection.watchlist.awaits_success(call.host, call.write):
                connection.outbox.flush()
            return None

        if self._observed or outcome():
            self._report(outcome, failed=False)

    def failed(
        self, outcome: Callable[[], Json], answer: Answer | None = None
    ) -> Future[Json | None]:
        """`outcome` is called in the outbox's thread. It must erase secrets from its texts."""
        connection = self._connection
        connection.watchlist.add_own(self.call.host)
        calls = LEARNING_CALLS if self.call.is_tool else 1
        connection.learning.put(self._learner, calls, LEARNING_SECONDS)
        self._remember(failed=True)
        self.history.answer = answer
        return self._report(outcome, failed=True)

    def hint(self, receipt: Future[Json | None]) -> Steps[str | None]:
        """What the service knows about the failure that `receipt` reports, in words for a model."""
        connection = self._connection
        if connection.settings.observe or not connection.health.up:
            return None
        try:
            yield from self._until(receipt, monotonic() + connection.settings.timeout)
        except TimeoutError as error:
            connection.health.fail(error)
            return None
        result = receipt.result()
        if not result:
            return None
        helpful = (result.get("group") or {}).get("learned") or result["advice"][
            "action"
        ] != "proceed"
        return f"FailMemory: {result['advice']['reason']}" if helpful else None

    def _is_listed(self) -> Steps[bool]:
        connection, call = self._connection, self.call
        if connection.health.up and not connection.watchlist.started.done():
            deadline = monotonic() + connection.settings.timeout
            yield from self._until(connection.watchlist.started, deadline)
        if connection.health.up and connection.watchlist.needs_lookup(call.host, call.endpoint):
            self._looked_up = True
        else:
            connection.outbox.count_miss(call.host)
        return self._looked_up

    def _observe(self, earlier: Future[Json | None] | None) -> Steps[Json | None]:
        if not (yield from self._is_listed()):
            return None
        deadline = monotonic() + self._connection.settings.timeout
        return (yield from self._ask("observe", earlier, deadline))

    def _wait_out(self) -> Steps[Json | None]:
        settings = self._connection.settings
        slept, purpose, first = 0.0, None, None
        # The time that a large body takes to describe is not the service's delay.
        self.call.fields()
        deadline = monotonic() + settings.timeout
        while not self._connection.closed.is_set():
            lookup = yield from self._ask(purpose, self._connection.outbox.flush(), deadline)
            if not lookup:
                break
            advice, hold = lookup["advice"], lookup.get("hold") or {}
            # That failure lay behind a redirect, which this caller is yet to be given.
            redirected = REDIRECTED_HEADER in (lookup.get("replay") or {}).get("headers", ())
            if redirected or advice["action"] not in ("wait", "stop"):
                break
            asked, left = (advice["retry_after_ms"] or 0) / 1000, settings.max_wait - slept
            if advice["action"] == "stop" or _cannot_wait(hold, first, asked > left):
                self._remember(failed=True)
                return lookup
            if left <= 0:
                break
            first = first or hold
            recheck = PROBE_RECHECK_SECONDS if hold["probing"] else RECHECK_SECONDS
            nap = max(min(asked, left, recheck), 0.01)
            yield Future(), nap
            slept += nap
            self._remember(waited=0 if hold["named"] else nap)
            purpose, deadline = "recheck", monotonic() + settings.timeout
        return None

    def _ask(
        self, purpose: str | None, earlier: Future[Json | None] | None, deadline: float
    ) -> Steps[Json | None]:
        connection, history = self._connection, self.history
        state = {
            "purpose": purpose,
            "repeat": history.failed,
            "waited_ms": round(history.waited * 1000),
        }
        # Our own failures and writes land first, so that the advice takes them into account.
        if earlier:
            yield from self._until(earlier, deadline)
        body = connection.health.last_lookup = {**self.call.fields(), **self._caller, **state}
        if not (asking := start(lambda: connection.service.post("v1/lookup", body))):
            return None
        yield from self._until(asking, deadline)
        lookup = asking.result()
        self._known = self._known or lookup["hit"] or lookup["advice"]["action"] != "proceed"
        return lookup

    def _until(
        self, future: Future[Json] | Future[Json | None] | Future[None], deadline: float
    ) -> Steps[None]:
        yield future, max(deadline - monotonic(), 0)
        if not future.done():
            raise TimeoutError

    def _remember(self, *, failed: bool = False, waited: float = 0) -> None:
        self.history.failed |= failed
        self.history.waited += waited
        self._connection.histories.put(self._key, self.history, HISTORY_SECONDS)

    def _report(self, outcome: Callable[[], Json | None], *, failed: bool) -> Future[Json | None]:
        connection, call, observed = self._connection, self.call, self._observed
        duration_ms = round(self.seconds * 1000)
        if call.size > MAX_BODY_BYTES:
            # Describing it lets go of the body.
            call.fields()

        def write() -> Json | None:
            # In observe mode the lookup goes first, or it could see this very call's outcome.
            lookup = observed.result() if observed and not observed.exception() else None
            if lookup and lookup["advice"]["action"] in ("wait", "stop"):
                kind = (lookup["cause"] or {}).get("kind", "unknown")
                connection.outbox.count_observed(call.host, kind, failed, duration_ms)
            ending = outcome()
            return ending and {
                **call.fields(),
                **self._caller,
                "duration_ms": duration_ms,
                **ending,
            }

        return connection.outbox.report(write, call.size)


def _cannot_wait(hold: Json, first: Json | None, outlasts: bool) -> bool:
    """Whether no sleep can help. `first` is what this call was told when it began to wait."""
    if hold["named"]:
        return outlasts or not hold["sleep"]
    # Where clocks differ, the failure that began this wait could pass for a newer one.
    return not hold["sleep"] and (first is None or hold["failed_at"] != first["failed_at"])
