"""One use of a tool, for `guard` and for the frameworks' adapters."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ._attempt import Attempt
from ._calls import ToolCall
from ._client import FailMemory, default_memory
from ._errors import ADVICE_HEADER, Json, KnownFailureError
from ._outcomes import MESSAGE_CHARS, causes_of, is_own_fault
from ._own_failures import OwnFailure
from ._waiting import Steps


class ToolUse:
    def __init__(self, memory: FailMemory | None, describe: Callable[[], ToolCall]) -> None:
        self._attempt: Attempt | None = None
        # Arguments that cannot be described are for the tool itself to take or refuse.
        with suppress(Exception):
            if connection := (memory or default_memory())._connect():
                self._attempt = Attempt(connection, describe())

    def check(self) -> Steps[KnownFailureError | None]:
        lookup = (yield from self._attempt.check()) if self._attempt else None
        return KnownFailureError(lookup) if lookup else None

    def record(self, ending: object) -> Steps[str | None]:
        """Takes the result or the exception, and gives what to tell the model. It never raises."""
        if not (attempt := self._attempt):
            return None
        with suppress(Exception):
            if isinstance(ending, Exception):
                outcome = _outcome_of_error(ending, attempt.seconds)
            elif not (outcome := _outcome_of_result(ending)):
                attempt.succeeded()
            if outcome:
                message = attempt.call.erase(outcome["error_message"][: 16 * MESSAGE_CHARS])
                outcome |= {"error_code": "tool_error", "error_message": message[:MESSAGE_CHARS]}
                return (yield from attempt.hint(attempt.failed(outcome.copy, OwnFailure())))
        return None


def member(value: object, name: str) -> Any:
    return value.get(name) if isinstance(value, dict) else getattr(value, name, None)


def _outcome_of_error(error: Exception, seconds: float) -> Json | None:
    response = getattr(error, "response", None)
    replayed = ADVICE_HEADER in getattr(response, "headers", ())
    held = any(isinstance(cause, KnownFailureError) for cause in causes_of(error))
    if replayed or held or is_own_fault(error, seconds):
        return None
    status = getattr(error, "status_code", None) or getattr(response, "status_code", None)
    return {
        "status_code": status if isinstance(status, int) and 200 <= status <= 599 else None,
        "error_message": f"{type(error).__name__}: {error}",
    }


def _outcome_of_result(result: object) -> Json | None:
    if not any(member(result, name) is True for name in ("isError", "is_error")):
        return None
    texts = (member(item, "text") for item in member(result, "content") or ())
    return {"error_message": "\n".join(text for text in texts if isinstance(text, str))}
