import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import urllib.request
from contextlib import ExitStack, closing
from pathlib import Path
from urllib.parse import quote

import pytest
from servers import Relay, Upstream, eventually

import failmemory

ROOT = Path(__file__).resolve().parents[3]
# So that a loaded machine is never taken for a slow service.
PATIENT_MS = "15000"


class Service:
    def __init__(self, url, key):
        self.url = url
        self.key = key

    def ask(self, path, body=None, method=None):
        data = body and json.dumps(body).encode()
        headers = {"authorization": f"Bearer {self.key}"}
        request = urllib.request.Request(self.url + path, data, headers, method=method)
        request.add_header("content-type", "application/json")
        with urllib.request.urlopen(request) as response:
            return json.load(response)

    def groups(self, host):
        return self.ask(f"/v1/groups?host={quote(host)}")["data"]

    def patterns(self, host):
        return self.ask(f"/v1/patterns?limit=100&host={quote(host)}")["data"]


@pytest.fixture(scope="session")
def service():
    """The real service, on its embedded Postgres."""
    cli = ["node", str(ROOT / "dist/cli.js")]
    env = {
        name: os.environ[name] for name in ("PATH", "FAILMEMORY_POSTGRES_BIN") if name in os.environ
    }
    with tempfile.TemporaryDirectory() as folder:
        options = {"cwd": folder, "env": {**env, "PORT": "0"}, "text": True}
        with open(Path(folder, "output"), "w+") as output:
            process = subprocess.Popen([*cli, "serve"], stdout=output, stderr=output, **options)
            try:

                def started():
                    assert process.poll() is None, Path(output.name).read_text()
                    return re.search(r"http://127\.0\.0\.1:\d+", Path(output.name).read_text())

                url = eventually(started, 120)[0]
                made = subprocess.check_output(
                    [*cli, "workspaces", "create", "python", "--json"], **options
                )
                yield Service(url, json.loads(made)["admin_key"])
            finally:
                process.terminate()
                process.wait()


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    resolve = socket.getaddrinfo

    def resolve_loopback(host, *rest, **options):
        if host not in ("127.0.0.1", b"127.0.0.1"):
            raise socket.gaierror(socket.EAI_NONAME, "Tests stay on loopback.")
        return resolve(host, *rest, **options)

    monkeypatch.setattr(socket, "getaddrinfo", resolve_loopback)


@pytest.fixture
def stack():
    with ExitStack() as stack:
        yield stack


@pytest.fixture
def relay(service, stack, monkeypatch):
    """Points this process, and those it starts, at the service."""
    relay = stack.enter_context(closing(Relay(service.url)))
    stack.callback(failmemory.uninstall)
    monkeypatch.setenv("FAILMEMORY_URL", relay.url)
    monkeypatch.setenv("FAILMEMORY_API_KEY", service.key)
    monkeypatch.setenv("FAILMEMORY_TIMEOUT_MS", PATIENT_MS)
    for name in list(os.environ):
        if name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    return relay


@pytest.fixture
def upstream(stack):
    return lambda answer: stack.enter_context(closing(Upstream(answer)))


@pytest.fixture
def start_agent(relay, stack, tmp_path):
    """Starts `agent.py` outside the checkout, and gives a function that makes it call a URL."""

    def start(library, python=sys.executable):
        script = tmp_path / "agent.py"
        script.write_text(Path(__file__).with_name("agent.py").read_text())
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        process = stack.enter_context(
            subprocess.Popen([python, script, library], cwd=tmp_path, **pipes)
        )

        def call(url):
            print(url, file=process.stdin, flush=True)
            return process.stdout.readline().strip()

        return call

    return start


@pytest.fixture
def node_fetch(relay):
    """Fetches a URL in a Node process under the preload, and gives the status and the advice."""

    def fetch(url, **init):
        script = """const response = await fetch(...JSON.parse(process.argv[1]));
            const advice = response.headers.get('failmemory-advice');
            console.log(JSON.stringify([response.status, advice]))"""
        preload = (ROOT / "packages/client/dist/register.js").as_uri()
        command = ["node", "--import", preload, "--input-type=module", "-e", script]
        return tuple(json.loads(subprocess.check_output([*command, json.dumps([url, init])])))

    return fetch
