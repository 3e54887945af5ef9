"""Some APIs answer 200 and put the failure in the body. These are the Node client's rules."""

import json
import re
from typing import Any

from ._errors import Json

# A quick test that spares nearly every healthy body a parse.
_MAY_BE_FAILURE = re.compile(
    rb'"[eE]rrors?"|"ok"\s{0,3}:\s{0,3}false|"response\.failed"|"status_code"\s{0,3}:\s{0,3}\d{4}'
)
_LIMIT_WORDS = re.compile(
    r"(?i)\b429\b|limit|quota|throttl|too (?:many|much|fast)|frequen|频|限".encode()
)
_MAX_NOTICE_BYTES = 2048
# Keys that say how a call went, as opposed to what it returned.
_OUTCOME_KEY = re.compile(
    r"(?i)(?:err(?:or)?s?|ret|status)?[_-]?(?:code|msg|message|info)?|ok|success|type|reason|detail"
    r"|stat|response|description|note|information|time(?:stamp)?|(?:request|trace|log)[_-]?id|retry\w*"
)
_CODE_KEY = re.compile(r"(?i)(?:err(?:or)?|ret|status)?_?code")
# A number that no API uses for success, as they do 0, 1, 200 and 10000, or a limit's name.
_ERROR_CODE = re.compile(r"(?i)^(?!(?:0+|[12]0*|20\d)$)-?\d+$|rate_?limit|throttl|too_?many")


def is_failure_body(text: bytes) -> bool:
    body = _parse_if_suspect(text)
    if isinstance(body, list):
        return bool(body) and all(map(_is_rpc_error, body))
    if not isinstance(body, dict):
        return False
    match body:
        # Slack, Telegram, Reddit and Tencent Cloud.
        case (
            {"ok": False, "error": str()}
            | {"ok": False, "error_code": int()}
            | {"json": {"errors": [[*_], *_]}}
            | {"Response": {"Error": {}}}
        ):
            return True
        # MiniMax.
        case {"base_resp": {"status_code": code}} if _is_error_code(code):
            return True
        # With any other key, it may describe something that failed, such as a job that was polled.
        case {"error": {}} if body.keys() <= {"error", "type", "request_id", "user_id", "servedby"}:
            return True
    is_limit = _mentions_limit(text) and _is_refusal(body)
    return is_limit or _is_rpc_error(body) or _is_graphql_failure(body)


def failure_in_events(text: bytes) -> bytes | None:
    """The data of the first failure among whole events of a `text/event-stream`."""
    suspect = _MAY_BE_FAILURE.search(text) or _LIMIT_WORDS.search(text)
    for event in re.split(rb"\r?\n\r?\n", text) if suspect else ():
        data = b"\n".join(re.findall(rb"(?m)^data: ?([^\r\n]*)", event))
        match _parse_if_suspect(data):
            # The last event of an LLM's stream that broke off.
            case {"type": "response.failed"} | {"choices": _, "error": {}}:
                return data
            case {"type": "error"} if re.search(rb"(?m)^event: ?error\r?$", event):
                return data
        if is_failure_body(data):
            return data
    return None


def _parse_if_suspect(text: bytes) -> Any:
    try:
        return json.loads(text) if _MAY_BE_FAILURE.search(text) or _mentions_limit(text) else None
    except (ValueError, RecursionError):
        return None


def _mentions_limit(text: bytes) -> bool:
    return len(text) <= _MAX_NOTICE_BYTES and bool(_LIMIT_WORDS.search(text))


def _is_rpc_error(body: Any) -> bool:
    is_rpc = isinstance(body, dict) and body.get("jsonrpc") == "2.0"
    return is_rpc and isinstance(body.get("error"), dict)


def _is_graphql_failure(body: Json) -> bool:
    """Errors beside some data are a partial success."""
    data, errors = body.get("data"), body.get("errors")
    no_data = data is None or (isinstance(data, dict) and all(v is None for v in data.values()))
    listed = isinstance(errors, list) and bool(errors) and isinstance(errors[0], dict)
    return listed and no_data and body.keys() <= {"errors", "data", "extensions"}


def _is_refusal(body: Json) -> bool:
    """It says that the call failed, and holds nothing else. Etherscan's reason is its `result`."""
    # A job that was polled has failed, not the poll.
    if str(body.get("status")).lower() in ("failed", "failure"):
        return False
    if body.get("ok") is True or body.get("success") is True:
        return False
    members = {key: value for key, value in body.items() if value or value is False}
    only_outcome = all(map(_OUTCOME_KEY.fullmatch, members))
    says_failed = any(_says_failed(key, value) for key, value in members.items())
    return body.get("message") == "NOTOK" or (only_outcome and says_failed)


def _says_failed(key: str, value: object) -> bool:
    if _CODE_KEY.fullmatch(key):
        return _is_error_code(value)
    if key in ("stat", "status", "Response"):
        return bool(re.fullmatch(r"(?i)error|fail|false|[45]\d\d|OVER_\w+", str(value)))
    if key in ("ok", "success"):
        return value is False
    # Alpha Vantage sends a `Note` or `Information` in place of the data.
    return key in ("error", "errors", "Note", "Information") and bool(value)


def _is_error_code(code: object) -> bool:
    return isinstance(code, int | str) and bool(_ERROR_CODE.search(str(code)))
