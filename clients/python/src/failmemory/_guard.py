import functools
import inspect
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast, overload

from ._calls import ToolCall
from ._client import FailMemory
from ._errors import Json
from ._tools import ToolUse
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
    exception gets its lesson or its operator's note, if it has one, among its notes.

    Args:
        target: Such as "github/create_issue". Default: the function's module and name.
        protocol: "mcp" shares what is learned with the MCP proxy and the hooks.
        memory: Default: the installed client, or one that the environment configures.
        on_hint: Is given that lesson or note, in words for a model.
    """

    def decorate(tool: Tool) -> Tool:
        name = target if isinstance(target, str) else _name_of(tool)
        signature = inspect.signature(tool)

        def begin(args: tuple[Any, ...], kwargs: Json) -> ToolUse:
            return ToolUse(
                memory, lambda: ToolCall(protocol, name, _arguments_of(signature, args, kwargs))
            )

        @functools.wraps(tool)
        def guarded(*args: Any, **kwargs: Any) -> Any:
            use = begin(args, kwargs)
            if stop := run_sync(use.check()):
                raise stop
            try:
                result = tool(*args, **kwargs)
            except Exception as error:
                run_sync(_record(use, error, on_hint))
                raise
            run_sync(_record(use, result, on_hint))
            return result

        @functools.wraps(tool)
        async def guarded_async(*args: Any, **kwargs: Any) -> Any:
            use = begin(args, kwargs)
            if stop := await run_async(use.check()):
                raise stop
            try:
                result = await tool(*args, **kwargs)
            except Exception as error:
                await run_async(_record(use, error, on_hint))
                raise
            await run_async(_record(use, result, on_hint))
            return result

        return cast(Tool, guarded_async if inspect.iscoroutinefunction(tool) else guarded)

    return decorate(target) if callable(target) else decorate


def _name_of(tool: Callable[..., Any]) -> str:
    module = getattr(tool, "__module__", None) or "python"
    if module == "__main__":
        module = Path(getattr(sys.modules[module], "__file__", None) or "main").stem
    return f"{module}/{getattr(tool, '__qualname__', type(tool).__name__)}"


def _arguments_of(signature: inspect.Signature, args: tuple[Any, ...], kwargs: Json) -> Json:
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
    return given


def _record(use: ToolUse, ending: object, on_hint: Callable[[str], object] | None) -> Steps[None]:
    # The work has not been done yet.
    if inspect.isawaitable(ending) or inspect.isgenerator(ending) or inspect.isasyncgen(ending):
        return
    if hint := (yield from use.record(ending)):
        with suppress(Exception):
            if isinstance(ending, Exception):
                # What `add_note` does from Python 3.11 on.
                vars(ending).setdefault("__notes__", []).append(hint)
            if on_hint:
                on_hint(hint)
