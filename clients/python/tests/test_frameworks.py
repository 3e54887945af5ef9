"""The real frameworks, with a scripted model on loopback."""

import asyncio
import json
import re
import uuid

import agents
import openai
import pydantic_ai
import pytest
import scripted_model
from conftest import ROOT
from langchain.agents import create_agent
from langchain_core.tools import StructuredTool, ToolException
from langchain_openai import ChatOpenAI
from pydantic_ai.models.openai import OpenAIChatModel
from pydantic_ai.providers.openai import OpenAIProvider
from servers import eventually

import failmemory
from failmemory.langchain import FailMemoryMiddleware
from failmemory.openai_agents import with_failmemory
from failmemory.pydantic_ai import FailMemoryCapability

PROMPT = "You look things up."
MISNAMED = ["search", {"q": "cats"}]
GOOD = ["search", {"query": "cats"}]
RAISES = ["search", {"query": "raise"}]
RETURNS_ERROR = ["search", {"query": "return"}]


def search_tool(calls, error):
    def search(query: str):
        """Searches the notes."""
        calls.append(query)
        if query == "raise":
            raise error("The index is being rebuilt.")
        return {"error": "Invalid arguments: query is reserved"} if query == "return" else "Found."

    return search


# Each gives a function that holds one conversation. Without a name, it is the plain framework.
def langchain(client, calls, name):
    model = ChatOpenAI(model="scripted", base_url=str(client.base_url), use_responses_api=False)
    tool = StructuredTool.from_function(search_tool(calls, ToolException), handle_tool_error=True)
    middleware = [FailMemoryMiddleware(name)] if name else []
    agent = create_agent(model, [tool], system_prompt=PROMPT, middleware=middleware)

    async def converse(prompt, streams, conversation):
        given = {"messages": prompt}, {"configurable": {"thread_id": conversation}}
        if not streams:
            return (await asyncio.to_thread(agent.invoke, *given))["messages"][-1].text
        chunks = [chunk async for chunk, _ in agent.astream(*given, stream_mode="messages")]
        return "".join(chunk.text for chunk in chunks if chunk.type != "tool")

    return converse


def openai_agents(client, calls, name):
    model = agents.OpenAIChatCompletionsModel("scripted", client)
    tools = [agents.function_tool(search_tool(calls, ValueError))]
    agent = agents.Agent(name="Assistant", instructions=PROMPT, model=model, tools=tools)
    agent = with_failmemory(agent, name) if name else agent

    async def converse(prompt, streams, conversation):
        config = agents.RunConfig(group_id=conversation)
        if not streams:
            return (await agents.Runner.run(agent, prompt, run_config=config)).final_output
        result = agents.Runner.run_streamed(agent, prompt, run_config=config)
        async for _ in result.stream_events():
            pass
        return result.final_output

    return converse


def pydantic(client, calls, name):
    agent = pydantic_ai.Agent(
        OpenAIChatModel("scripted", provider=OpenAIProvider(openai_client=client)),
        instructions=PROMPT,
        tools=[search_tool(calls, pydantic_ai.ModelRetry)],
        retries=5,
        capabilities=[FailMemoryCapability(name)] if name else [],
    )

    async def converse(prompt, streams, conversation):
        if not streams:
            return (await agent.run(prompt, conversation_id=conversation)).output
        async with agent.run_stream(prompt, conversation_id=conversation) as result:
            return await result.get_output()

    return converse


class Fleet:
    """Agents of one framework, whose tools have a name that no other test uses."""

    def __init__(self, framework, streams, model):
        self.name = "kit" + re.sub(r"\d", "", uuid.uuid4().hex)
        self.host = f"tool:{self.name}"
        self.calls = []
        self._framework, self._streams, self._model = framework, streams, model

    def talk(self, *scripts, plain=False, conversation=None):
        """Holds the conversations at once, and gives the messages that the model saw last."""

        async def talk():
            async with openai.AsyncOpenAI(base_url=self._model.url) as client:
                converse = self._framework(client, self.calls, None if plain else self.name)
                turns = [converse(json.dumps(one), self._streams, conversation) for one in scripts]
                assert await asyncio.gather(*turns) == ["Done."] * len(scripts)

        asyncio.run(talk())
        return json.loads(self._model.calls[-1][1])["messages"]


@pytest.fixture
def model(relay, upstream, monkeypatch):
    model = upstream(scripted_model.answer)
    monkeypatch.setenv("OPENAI_BASE_URL", model.url)
    monkeypatch.setenv("OPENAI_API_KEY", "made-up-key")
    monkeypatch.setenv("LANGSMITH_TRACING", "false")
    # Traces are made, and go nowhere.
    agents.set_trace_processors([])
    failmemory.install()
    return model


@pytest.fixture(params=[False, True], ids=["whole", "streamed"])
def streams(request):
    return request.param


@pytest.fixture(params=[langchain, openai_agents, pydantic])
def fleet(request, streams, model):
    return Fleet(request.param, streams, model)


def text_of(messages, role):
    return [str(message["content"]) for message in messages if message["role"] == role]


def runs(relay, name):
    return set(re.findall(rf'"target": "{name}/[^}}]*}}[^}}]*"run": "(\w+)"', relay.sent.decode()))


def test_twenty_conversations_are_twenty_runs_and_teach_a_later_one(fleet, relay):
    fleet.talk(*[[MISNAMED, GOOD]] * 20)
    failmemory.install()
    assert len(runs(relay, fleet.name)) == 20

    def lesson():
        # One run in ten is not told.
        told = "\n".join(text_of(fleet.talk([]), "system"))
        return told != PROMPT and told

    told = eventually(lesson, 30)
    assert re.fullmatch(rf"(?s){PROMPT}.*`{fleet.name}/search` failed in.*`query`.*", told)


def test_the_turns_of_one_conversation_are_one_run(fleet, relay):
    for _ in range(2):
        fleet.talk([MISNAMED], conversation="chat-1")
    assert len(runs(relay, fleet.name)) == 1
    with failmemory.run("named by the program"):
        fleet.talk([MISNAMED], [MISNAMED])
    assert len(runs(relay, fleet.name)) == 2


def test_a_note_follows_each_kind_of_failure(fleet, service):
    script = [MISNAMED, RAISES, RETURNS_ERROR, GOOD]
    before = text_of(fleet.talk(script), "tool")
    assert before == text_of(fleet.talk(script, plain=True), "tool")
    groups = eventually(lambda: (found := service.groups(fleet.host))[2:] and found)
    for group in groups:
        service.ask(f"/v1/groups/{group['id']}/note", {"note": "Ask the librarian."}, "PUT")
    after = text_of(fleet.talk(script), "tool")
    assert ["Ask the librarian." in text for text in after] == [True, True, True, False]


def test_a_loop_is_stopped_with_an_ordinary_tool_error(fleet):
    results = text_of(fleet.talk([RETURNS_ERROR, RETURNS_ERROR, GOOD]), "tool")
    assert "FailMemory did not run this call" in results[1]
    assert fleet.calls == ["return", "cats"]


def test_with_the_service_killed_the_conversation_is_the_same(fleet, relay, model):
    script = [MISNAMED, RAISES, RETURNS_ERROR, RETURNS_ERROR, GOOD]
    fleet.talk(script)
    relay.close()
    requests = []
    for plain in (True, False):
        model.calls.clear()
        fleet.talk(script, plain=plain)
        requests.append([json.loads(body) for _, body in model.calls])
    assert requests[0] == requests[1]


@pytest.mark.parametrize("module", ["langchain", "openai_agents", "pydantic_ai"])
def test_the_recipe_in_the_docs_runs(module, model, relay, capsys):
    recipes = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/frameworks.md").read_text())
    [recipe] = [code for code in recipes if f"failmemory.{module}" in code]
    exec(recipe, {"__name__": "__main__"})
    failmemory.uninstall()
    assert capsys.readouterr().out == "Done.\n"
    assert b"Sunny in Oslo" in model.calls[-1][1]
    assert b'"target": "tools/weather"' in relay.sent
