from time import monotonic

from ._calls import Call, ToolCall
from ._recent import Recent

# After a tool has failed, any of so many successes may be its fix.
REPORTS_AFTER_FAILURE = 30
RUN_SECONDS = 3600
# A model makes a call every few seconds. Only a program's tight loop exceeds this.
BURST_REPORTS = 10
REFILL_SECONDS = 0.5


class Successes:
    """Picks the successes that the service learns from. The others are only counted."""

    def __init__(self) -> None:
        self._owed: Recent[int] = Recent(max_entries=1000)
        self._shapes: Recent[bool] = Recent(max_entries=10_000)
        self._spent_until = 0.0

    def note_failure(self, run: str, call: Call) -> None:
        owed = REPORTS_AFTER_FAILURE if isinstance(call, ToolCall) else 1
        self._owed.put(_scope(run, call), owed, RUN_SECONDS)

    def should_report(self, run: str, call: Call) -> bool:
        if owed := self._owed.get(_scope(run, call)):
            self._owed.put(_scope(run, call), owed - 1, RUN_SECONDS)
        if not isinstance(call, ToolCall):
            return bool(owed)
        is_new = not self._shapes.get(run + call.shape)
        self._shapes.put(run + call.shape, True, RUN_SECONDS)
        return bool(owed) or is_new or self._take_from_budget()

    def _take_from_budget(self) -> bool:
        now = monotonic()
        if self._spent_until > now:
            return False
        self._spent_until = max(self._spent_until, now - BURST_REPORTS * REFILL_SECONDS)
        self._spent_until += REFILL_SECONDS
        return True


def _scope(run: str, call: Call) -> str:
    return run if isinstance(call, ToolCall) else run + call.host
