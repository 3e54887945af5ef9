"""Rules that the package shares with the Node client."""

import json
import subprocess

import pytest
from conftest import ROOT

from failmemory._calls import HttpCall
from failmemory._failure_in_body import failure_in_events, is_failure_body

RPC_ERROR = {"jsonrpc": "2.0", "id": 1, "error": {"code": -32602}}
ERRORS = [{"message": "No such repository"}]
FAILURES = [
    {"ok": False, "error": "channel_not_found"},
    {"ok": False, "error_code": 429, "description": "Too Many Requests"},
    {"errors": ERRORS, "data": {"repository": None}},
    [RPC_ERROR, RPC_ERROR],
    {"error": {"code": 502}},
    {"json": {"errors": [["RATELIMIT", "Take a break."]]}},
    {"Response": {"Error": {"Code": "InternalError"}, "RequestId": "a1"}},
    {"base_resp": {"status_code": 1002}},
    {"status": "0", "message": "NOTOK", "result": "Max calls per sec rate limit reached"},
    {"error": ["EAPI:Rate limit exceeded"]},
    {"errcode": 45009, "errmsg": "reach max api daily quota limit"},
    {"code": 40100, "message": "请求过于频繁", "data": None},
    {"results": [], "status": "OVER_QUERY_LIMIT"},
    {"Response": "False", "Error": "Request limit reached!"},
    {"Note": "Our standard API rate limit is 25 requests per day."},
]
SUCCESSES = [
    {"ok": False, "checks": []},
    {"errors": ERRORS, "data": {"viewer": {"id": 1}}},
    {"errors": []},
    [RPC_ERROR, {"jsonrpc": "2.0", "id": 2, "result": 1}],
    {"id": "job-1", "status": "failed", "error": {"message": "Out of memory"}},
    {"base_resp": {"status_code": 10000}},
    {"code": 200, "message": "The limit was raised"},
    {"code": 429, "message": "Rate limit", "entry": 7},
    {"status": "failed", "error": "The job ran into its time limit"},
    {"ok": True, "note": "The limit is near.", "code": 429},
    "error",
]


@pytest.mark.parametrize("body", FAILURES + SUCCESSES, ids=str)
def test_a_failure_inside_a_200_is_told_from_data(body):
    text = json.dumps(body, ensure_ascii=False).encode()
    assert is_failure_body(text) == (body in FAILURES)
    events = b"data: {}\r\n\r\ndata: " + text + b"\r\n\r\n"
    assert failure_in_events(events) == (text if body in FAILURES else None)


@pytest.mark.parametrize(
    "authorization",
    [
        "SharedKey account:SIGNATURE=",
        "type%3dmaster%26ver%3d1.0%26sig%3dSIGNATURE",
        "SharedAccessSignature sr=queue&sig=SIGNATURE&se=17&skn=send",
        'OAuth oauth_consumer_key="key", oauth_nonce="SIGNATURE", oauth_signature="SIGNATURE"',
        "TC3-HMAC-SHA256 Credential=key/2026-01-01/cvm, SignedHeaders=host, Signature=SIGNATURE",
        "EG1-HMAC-SHA256 client_token=a;access_token=b;nonce=SIGNATURE;signature=SIGNATURE",
    ],
)
def test_a_signature_does_not_make_a_new_caller(authorization):
    url = "https://store.example/a"
    signed = [[("authorization", authorization.replace("SIGNATURE", sign))] for sign in "xy"]
    script = """import { readRequest } from '@failmemory/normalizer';
        console.log(readRequest(JSON.parse(process.argv[1])).features.caller)"""
    request = json.dumps({"method": "GET", "url": url, "headers": signed[0]})
    command = ["node", "--input-type=module", "-e", script, request]
    in_node = subprocess.check_output(command, cwd=ROOT / "packages/client", text=True).strip()
    assert [HttpCall("GET", url, one, b"").fields()["caller"] for one in signed] == [in_node] * 2


@pytest.mark.parametrize(
    "payload",
    [
        {"dbPass": "hunter;tail"},
        {"lobbyPass": "hunter;tail"},
        {"SMTPPASS": "hunter;tail"},
        {"password2": "hunter;tail"},
        {"command": "DB_PASS=hunter;&,'tail ./start"},
        {"command": 'start password="hunter and tail"'},
        {"command": "<password>hunter tail</password>"},
    ],
    ids=str,
)
def test_no_part_of_a_password_leaves(payload):
    body = json.dumps({**payload, "bypass": "kept"}).encode()
    sent = HttpCall("POST", "https://api.example", [], body).fields()["payload"]
    assert ("hunter" in sent, "tail" in sent, sent.count("kept")) == (False, False, 1)
