"""One use of a tool, for `guard` and for the frameworks' adapters."""

import json
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ._attempt import Attempt
from ._calls import ToolCall
from ._client import FailMemory, default_memory
from ._errors import ADVICE_HEADER, Json, KnownFailureError
from ._names import is_replay_header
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
                outcome = _outcome_of_error(ending, attempt)
            elif not (outcome := _outcome_of_result(ending)):
                attempt.succeeded()
            if outcome:
                message = attempt.call.erase(outcome["error_message"][: 16 * MESSAGE_CHARS])
                outcome |= {"error_code": "tool_error", "error_message": message[:MESSAGE_CHARS]}
                return (yield from attempt.hint(attempt.failed(outcome.copy, OwnFailure())))
        return None


def member(value: object, name: str) -> Any:
    return value.get(name) if isinstance(value, dict) else getattr(value, name, None)


def _outcome_of_error(error: Exception, attempt: Attempt) -> Json | None:
    """Reads the status and headers where the common SDKs keep them."""
    holders = (error, member(error, "response"))
    given: Any = next(
        (found for one in holders if hasattr(found := member(one, "headers"), "items")), {}
    )
    headers = {str(name).lower(): str(value) for name, value in given.items()}
    held = any(isinstance(cause, KnownFailureError) for cause in causes_of(error))
    if held or ADVICE_HEADER in headers or is_own_fault(error, attempt.seconds):
        return None
    statuses = (member(one, name) for one in holders for name in ("status_code", "status"))
    kept = {n: attempt.call.erase(value) for n, value in headers.items() if is_replay_header(n)}
    return {
        "status_code": next((s for s in statuses if isinstance(s, int) and 200 <= s <= 599), None),
        "response_headers": kept or None,
        "error_message": f"{type(error).__name__}: {error}",
    }


def _outcome_of_result(result: object) -> Json | None:
    if not any(member(result, name) is True for name in ("isError", "is_error")):
        return None
    items = member(result, "content") or ()
    texts = [text for item in items if isinstance(text := member(item, "text"), str)]
    detail = member(result, "structuredContent") or member(result, "structured_content")
    # A server may repeat the detail as text.
    if detail and not any(text.lstrip().startswith("{") for text in texts):
        texts.append(json.dumps(detail, separators=(",", ":"), ensure_ascii=False, default=str))
    return {"error_message": "\n".join(texts)}
