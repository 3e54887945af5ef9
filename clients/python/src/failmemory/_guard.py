import dataclasses
import functools
import inspect
import json
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path, PurePath
from typing import Any, TypeVar, cast, overload

from ._attempt import Attempt
from ._calls import ToolCall
from ._client import FailMemory, default_memory
from ._errors import ADVICE_HEADER, Json, KnownFailureError
from ._outcomes import MESSAGE_CHARS, causes_of, is_own_fault
from ._own_failures import OwnFailure
from ._waiting import Steps, run_async, run_sync

Tool = TypeVar("Tool", bound=Callable[..., Any])


@overload
def guard(target: Tool, /) -> Tool: ...
@overload
def guard(
    target: str | None = None,
    /,
    *,
    protocol: str = "tool",
    memory: FailMemory | None = None,
    on_hint: Callable[[str], object] | None = None,
) -> Callable[[Tool], Tool]: ...
def guard(
    target: Any = None,
    /,
    *,
    protocol: str = "tool",
    memory: FailMemory | None = None,
    on_hint: Callable[[str], object] | None = None,
) -> Any:
    """Decorates a tool, sync or async. A call that is known to fail raises `KnownFailureError`.

    A failure is an exception, or an MCP result with `isError`. Both reach the caller, and an
    exception gets what the service knows about it as a note.

    Args:
        target: Such as "github/create_issue". Default: the function's module and name.
        protocol: "mcp" shares what is learned with the MCP proxy and the hooks.
        memory: Default: the installed client, or one that the environment configures.
        on_hint: Is given what the service knows about a failure, in words for a model.
    """

    def decorate(tool: Tool) -> Tool:
        name = target if isinstance(target, str) else _name_of(tool)
        signature = inspect.signature(tool)

        def begin(args: tuple[Any, ...], kwargs: Json) -> Attempt | None:
            connection = (memory or default_memory())._connect()
            # Arguments that do not fit are for the call itself to refuse.
            with suppress(Exception):
                if connection:
                    arguments = _arguments_of(signature, args, kwargs)
                    return Attempt(connection, ToolCall(protocol, name, arguments))
            return None

        @functools.wraps(tool)
        def guarded(*args: Any, **kwargs: Any) -> Any:
            if not (attempt := begin(args, kwargs)):
                return tool(*args, **kwargs)
            if lookup := run_sync(attempt.check()):
                raise KnownFailureError(lookup)
            try:
                result = tool(*args, **kwargs)
            except Exception as error:
                run_sync(_record(attempt, error, on_hint))
                raise
            run_sync(_record(attempt, result, on_hint))
            return result

        @functools.wraps(tool)
        async def guarded_async(*args: Any, **kwargs: Any) -> Any:
            if not (attempt := begin(args, kwargs)):
                return await tool(*args, **kwargs)
            if lookup := await run_async(attempt.check()):
                raise KnownFailureError(lookup)
            try:
                result = await tool(*args, **kwargs)
            except Exception as error:
                await run_async(_record(attempt, error, on_hint))
                raise
            await run_async(_record(attempt, result, on_hint))
            return result

        return cast(Tool, guarded_async if inspect.iscoroutinefunction(tool) else guarded)

    return decorate(target) if callable(target) else decorate


def _name_of(tool: Callable[..., Any]) -> str:
    module = getattr(tool, "__module__", None) or "python"
    if module == "__main__":
        module = Path(getattr(sys.modules[module], "__file__", None) or "main").stem
    return f"{module}/{getattr(tool, '__qualname__', type(tool).__name__)}"


def _arguments_of(signature: inspect.Signature, args: tuple[Any, ...], kwargs: Json) -> str:
    """Keywords are taken as given, so that a misspelt one is remembered like any other mistake."""
    given = {**signature.bind_partial(*args).arguments, **kwargs}
    # A framework fills in the default of an argument that the model left out.
    for name, parameter in signature.parameters.items():
        default = parameter.default
        plain = isinstance(default, str | int | float | None)
        if (
            plain
            and name in given
            and type(given[name]) is type(default)
            and given[name] == default
        ):
            del given[name]
    return json.dumps(given, default=_as_json, allow_nan=False)


def _as_json(value: Any) -> object:
    if hasattr(value, "model_dump"):
        return value.model_dump(mode="json", exclude_none=True)
    if dataclasses.is_dataclass(value):
        members = ((field.name, getattr(value, field.name)) for field in dataclasses.fields(value))
        return {name: member for name, member in members if member is not None}
    if isinstance(value, PurePath):
        return str(value)
    # Its text may hold anything, and its type alone would make different calls look alike.
    try:
        return {type(value).__name__: hash(value)}
    except TypeError:
        raise ValueError("An argument cannot be told from others of its type.") from None


def _record(
    attempt: Attempt, ending: object, on_hint: Callable[[str], object] | None
) -> Steps[None]:
    """Whatever the result or the exception is made of, it reaches the caller: this never raises."""
    with suppress(Exception):
        if isinstance(ending, Exception):
            outcome = _outcome_of_error(ending, attempt.seconds)
        elif (
            inspect.isawaitable(ending) or inspect.isgenerator(ending) or inspect.isasyncgen(ending)
        ):
            # The work has not been done yet.
            return
        elif not (outcome := _outcome_of_result(ending)):
            attempt.succeeded()
        if not outcome:
            return
        message = attempt.call.erase(outcome["error_message"][: 16 * MESSAGE_CHARS])
        report = {"error_code": "tool_error", **outcome, "error_message": message[:MESSAGE_CHARS]}
        hint = yield from attempt.hint(attempt.failed(lambda: report, OwnFailure()))
        if hint and isinstance(ending, Exception):
            # What `add_note` does from Python 3.11 on.
            vars(ending).setdefault("__notes__", []).append(hint)
        if hint and on_hint:
            on_hint(hint)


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
    if not any(_member(result, name) is True for name in ("isError", "is_error")):
        return None
    texts = (_member(item, "text") for item in _member(result, "content") or ())
    return {"error_message": "\n".join(text for text in texts if isinstance(text, str))}


def _member(value: object, name: str) -> Any:
    return value.get(name) if isinstance(value, dict) else getattr(value, name, None)
