"""Pydantic AI: `Agent(model, tools=tools, capabilities=[FailMemoryCapability()])`."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import ValidationError
from pydantic_ai import RunContext, ToolDefinition, exceptions
from pydantic_ai.capabilities import AbstractCapability
from pydantic_ai.messages import InstructionPart, ToolCallPart
from pydantic_ai.models import ModelRequestContext
from pydantic_core import to_json

from ._agent_tools import (
    AgentTools,
    ending_of,
    failure,
    in_conversation,
    invalid_arguments,
    paragraphs,
)
from ._client import FailMemory
from ._tools import ToolUse, member
from ._waiting import run_async

__all__ = ["FailMemoryCapability"]

_NO_OUTCOME = (exceptions.CallDeferred, exceptions.ApprovalRequired, exceptions.SkipToolExecution)
_FOR_THE_MODEL = (exceptions.ModelRetry, exceptions.ToolFailed)


@dataclass
class FailMemoryCapability(AbstractCapability[Any]):
    """Applies the memory to all of an agent's tools. A `conversation_id` is a run."""

    #: The tools are reported as `name/tool`. Agents that use one name share their lessons.
    name: str = "tools"
    #: Default: the installed client, or one that the environment configures.
    memory: FailMemory | None = field(default=None, kw_only=True)

    async def before_model_request(
        self, ctx: RunContext[Any], request_context: ModelRequestContext
    ) -> ModelRequestContext:
        given = request_context.model_request_parameters
        names = [tool.name for tool in given.function_tools]
        with in_conversation(ctx.conversation_id):
            text = await run_async(AgentTools(self.name, self.memory).briefing(names))
        if text:
            parts = [*(given.instruction_parts or ()), InstructionPart(text, dynamic=True)]
            request_context.model_request_parameters = replace(given, instruction_parts=parts)
        return request_context

    async def on_tool_validate_error(
        self,
        ctx: RunContext[Any],
        *,
        call: ToolCallPart,
        tool_def: ToolDefinition,
        args: Any,
        error: ValidationError | exceptions.ModelRetry,
    ) -> Any:
        detail = str(error)
        if isinstance(error, ValidationError):
            faults = ((".".join(map(str, fault["loc"])), fault["msg"]) for fault in error.errors())
            detail = "\n".join(f"{place}: {message}" for place, message in faults)
        with in_conversation(ctx.conversation_id):
            hint = await run_async(self._use(call, tool_def).record(invalid_arguments(detail)))
        if hint:
            raise exceptions.ModelRetry(paragraphs(detail, hint)) from error
        raise error

    async def wrap_tool_execute(
        self,
        ctx: RunContext[Any],
        *,
        call: ToolCallPart,
        tool_def: ToolDefinition,
        args: Any,
        handler: Callable[[Any], Awaitable[Any]],
    ) -> Any:
        with in_conversation(ctx.conversation_id):
            use = self._use(call, tool_def)
            if stop := await run_async(use.check()):
                raise exceptions.ToolFailed(str(stop))
            try:
                result = await handler(args)
            except _NO_OUTCOME:
                raise
            except Exception as error:
                await _record_error(use, error)
                raise
            if not (hint := await run_async(use.record(ending_of(result)))):
                return result
            text = result if isinstance(result, str) else to_json(result, fallback=str).decode()
            return paragraphs(text, hint)

    def _use(self, call: ToolCallPart, tool: ToolDefinition) -> ToolUse:
        annotations = member(tool.metadata, "annotations")
        return AgentTools(self.name, self.memory).use(call.tool_name, call.args or {}, annotations)


async def _record_error(use: ToolUse, error: Exception) -> None:
    """By now the framework has wrapped what a tool raises for the model in a part of a message."""
    cause = error.__cause__
    ending = failure(cause.message) if isinstance(cause, _FOR_THE_MODEL) else error
    hint = await run_async(use.record(ending))
    part = member(error, "tool_retry") or member(error, "tool_failed")
    if hint and part and isinstance(part.content, str):
        part.content = paragraphs(part.content, hint)
