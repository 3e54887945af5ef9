"""Calls the tool on each line, and prints what a model would be shown."""

import json
import sys
from urllib.request import Request, urlopen

import failmemory

for line in sys.stdin:
    call = json.loads(line)
    shown = []

    @failmemory.guard(call["target"], protocol="mcp", on_hint=shown.append)
    def tool(item):
        with urlopen(Request(call["url"], call["body"].encode(), call["headers"])) as response:
            return json.load(response)["result"]

    try:
        shown.append(json.dumps(tool(item=7)))
    except Exception as error:
        shown.append(str(error))
    print(json.dumps("\n".join(shown)), flush=True)
