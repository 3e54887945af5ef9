"""Makes the request on each line, and prints the answer."""

import json
import sys

import requests

import failmemory

failmemory.install()
for line in sys.stdin:
    call = json.loads(line)
    response = requests.get(call["url"], headers=call["headers"])
    print(json.dumps(f"{response.status_code} {response.text}"), flush=True)
