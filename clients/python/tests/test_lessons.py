import asyncio
import re
import time
import traceback
from functools import partial

import pytest
from servers import eventually
from test_guard import UNKNOWN_FIELD, read_file

import failmemory


def test_a_run_is_stopped_only_when_it_repeats_itself(relay):
    calls = []
    read = failmemory.guard("loops/read")(lambda **arguments: read_file(calls, **arguments))
    for _ in range(2):
        with failmemory.install():
            with pytest.raises(ValueError, match=UNKNOWN_FIELD):
                read(path="a", line_start=1)
            with pytest.raises(failmemory.KnownFailureError, match="did not run"):
                read(path="a", line_start=1)
    assert len(calls) == 2


def test_a_later_run_is_told_the_lesson_before_and_after_its_mistake(relay):
    hints = []
    read = failmemory.guard("files/read", on_hint=hints.append)(partial(read_file, []))
    with failmemory.install() as memory:
        assert failmemory.briefing(["files/*"]) == failmemory.Briefing()
        for _ in range(3):
            with failmemory.run():
                with pytest.raises(ValueError, match=UNKNOWN_FIELD):
                    read(path="a", line_start=1)
                assert read(path="a", start=1) == "text"

        def told():
            # One run in ten is not told.
            with failmemory.run():
                briefing = asyncio.run(memory.abriefing(["files/*"]))
                if not briefing.text:
                    return None
                with pytest.raises(ValueError, match=UNKNOWN_FIELD) as raised:
                    read(path="b", line_start=2)
                return briefing, raised.value.__notes__

        briefing, notes = eventually(told)
    assert re.search("`files/read` failed.*`line_start`.*`start`", str(briefing))
    assert "`start`" in briefing.tools["files/read"]
    assert notes == hints[-1:]
    assert "`start`" in notes[0]


@pytest.mark.parametrize("mode", ["enforce", "advise", "observe"])
def test_a_note_reaches_the_model_unless_it_only_observes(mode, service, relay):
    read = failmemory.guard(f"{mode}/read")(partial(read_file, []))
    with failmemory.install(), pytest.raises(ValueError) as unknown:
        read(line_start=1)
    assert not hasattr(unknown.value, "__notes__")
    [group] = eventually(lambda: service.groups(f"tool:{mode}"))
    service.ask(f"/v1/groups/{group['id']}/note", {"note": "Use `start`."}, "PUT")
    errors = []
    with failmemory.install(mode=mode):
        for _ in range(2):
            with pytest.raises((ValueError, failmemory.KnownFailureError)) as raised:
                read(line_start=1)
            errors.append("".join(traceback.format_exception_only(raised.value)))
    assert ["Use `start`." in text for text in errors] == [mode != "observe"] * 2
    assert ("did not run" in errors[1]) == (mode == "enforce")


def test_a_lesson_about_a_command_stays_in_its_environment(relay):
    @failmemory.guard("shell/bash")
    def bash(command):
        raise RuntimeError("Exit code 127\nbash: convert: command not found")

    def briefing():
        with failmemory.run():
            return failmemory.briefing("shell/bash").text

    with failmemory.install(environment="slim"):
        for _ in range(3):
            with failmemory.run(), pytest.raises(RuntimeError):
                bash("convert a.png b.jpg")
        assert "`convert`" in eventually(briefing)
    with failmemory.install(environment="full"):
        assert [briefing() for _ in range(5)] == [""] * 5


def test_a_silent_service_gives_no_briefing_and_changes_nothing_else(relay, caplog):
    with failmemory.install():
        failmemory.guard("quiet/ping")(lambda: None)()
        relay.on_send = lambda data: b"/v1/briefing" in data and time.sleep(0.5)
        assert failmemory.briefing(timeout=0.01) == failmemory.Briefing()
    assert caplog.messages == []
