"""A call as the service is told of it. Only its outline is worked out for a healthy call."""

import dataclasses
import hashlib
import json
import re
import threading
import uuid
from collections.abc import Iterable
from functools import cached_property
from pathlib import PurePath
from typing import Any
from urllib.parse import urlsplit

from ._credential import caller_digest, credential_digest
from ._errors import Json
from ._names import is_account_header, is_credential_header, is_meaning_header
from ._secrets import Secrets, digest

# Escaped once more as JSON, text of this size stays under the service's limit on a request.
MAX_BODY_BYTES = 1024 * 1024
_CONTROL = re.compile(rb"[\x00-\x07\x0e-\x1a\x1c-\x1f]")
# Each machine has its own, such as a cloud's metadata service.
_LINK_LOCAL = re.compile(r"169\.254\.[\d.]+|(?:fe80|fd00:ec2):.*|metadata\.google\.internal")
# Slack's `/api/chat.postMessage`, Telegram's `/bot<token>/sendMessage`, GraphQL and JSON-RPC.
_RPC_PATH = re.compile(r"/(?:api/[a-z]+(?:\.\w+)+|bot\d[^/]*/\w+|graphql)$", re.IGNORECASE)
_RPC_BODY = re.compile(rb'"jsonrpc"|"query": ?"(?:\s|\\n){0,99}(?:query|mutation|\{)')


class Call:
    host: str
    #: Digests of the method and path, and of the path alone, as the service makes them.
    endpoint: str
    path: str
    write: bool

    def __init__(self) -> None:
        self._described: tuple[Json, Secrets] | None = None
        # Describing lets go of a large body, so a second thread must not begin meanwhile.
        self._describing = threading.Lock()

    @property
    def size(self) -> int:
        """About how many bytes it keeps in memory."""
        raise NotImplementedError

    def outline(self) -> Json:
        return {
            "host": self.host,
            "endpoint": self.endpoint,
            "path": self.path,
            "write": self.write,
        }

    def fields(self) -> Json:
        """The request's fields of a lookup or a report, with digests in place of credentials."""
        return self._described_once()[0]

    @cached_property
    def route_key(self) -> str:
        """Of who asks what of which endpoint. Headers that differ between tries are left out."""
        fields = self.fields()
        headers = [
            (n, v) for n, v in fields.get("headers", ()) if n == "cookie" or is_meaning_header(n)
        ]
        lasting = sorted(header for header in headers if "idempotency" not in header[0])
        return digest(
            f"{self.endpoint} {fields.get('caller') or fields.get('credential')} {lasting}"
        )

    @cached_property
    def request_key(self) -> str:
        return digest(f"{self.route_key} {self.fields().get('url')} {self.fields()['payload']}")

    def erase(self, text: str) -> str:
        return self._described_once()[1].erase(text)

    def _described_once(self) -> tuple[Json, Secrets]:
        with self._describing:
            if self._described is None:
                secrets = Secrets()
                self._described = (self._describe(secrets), secrets)
            return self._described

    def _describe(self, secrets: Secrets) -> Json:
        raise NotImplementedError


class HttpCall(Call):
    def __init__(
        self,
        method: str,
        url: str,
        headers: Iterable[tuple[str, str]],
        body: bytes | None,
        *,
        proxied: bool = False,
    ) -> None:
        """`body` is None for a stream, which is never read.

        Raises ValueError unless the call is plain HTTP, and means the same to other machines.
        """
        super().__init__()
        self.proxied = proxied
        self.method = method.upper()
        self.body = body
        self._url = parts = urlsplit(url)
        self._headers = list(headers)
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError("Not an HTTP URL.")
        if any(name.lower() == "upgrade" for name, _ in self._headers):
            raise ValueError("A WebSocket, which a plain request to its URL says nothing of.")
        if _LINK_LOCAL.fullmatch(parts.hostname):
            raise ValueError("A link-local address.")
        name = f"[{parts.hostname}]" if ":" in parts.hostname else parts.hostname
        default_port = parts.port in (None, 443 if parts.scheme == "https" else 80)
        self.host = f"{parts.scheme}://{name}" + ("" if default_port else f":{parts.port}")
        place = self.host + (Secrets().mask_text(parts.path).rstrip("/") or "/")
        self.endpoint = digest(f"endpoint\n{method.lower()}\n{place}")
        self.path = digest(f"path\n{place}")
        self.write = self.method not in ("GET", "HEAD", "OPTIONS", "TRACE")

    @property
    def size(self) -> int:
        return len(self._url.query) + len(self.body or b"") + 4096

    def is_rpc(self) -> bool:
        """Whether a 200 may hold this call's failure. Elsewhere, such a body is just data."""
        return bool(_RPC_PATH.search(self._url.path) or _RPC_BODY.search((self.body or b"")[:4096]))

    def _describe(self, secrets: Secrets) -> Json:
        url = self._url
        headers = [(name.lower(), value.strip()) for name, value in self._headers if value.strip()]
        headers = [(n, v) for n, v in headers if (n, v) != ("host", self.host.partition("//")[2])]
        content_type = dict(headers).get("content-type", "").lower()
        text = self._text(content_type)
        form = text if text and "x-www-form-urlencoded" in content_type else ""
        for part in (url.username, url.password):
            secrets.hide(part or "")
        query = f"?{secrets.mask_query(url.query)}" if url.query else ""
        return {
            "method": self.method,
            "url": self.host + secrets.mask_text(url.path) + query,
            "headers": [[name, _mask_header(name, value, secrets)] for name, value in headers],
            "payload": secrets.mask_query(form) if form else self._payload(text, secrets),
            "credential": credential_digest(url, headers, form),
            "caller": caller_digest(self.host, url, headers, form),
        }

    def _text(self, content_type: str) -> str | None:
        if self.body is None or len(self.body) > MAX_BODY_BYTES or "multipart" in content_type:
            return None
        try:
            return None if _CONTROL.search(self.body) else self.body.decode()
        except UnicodeDecodeError:
            return None

    def _payload(self, text: str | None, secrets: Secrets) -> object:
        if text is None:
            # A stream is like no other body, so only a hold on its endpoint or host binds it.
            mark = uuid.uuid4().hex if self.body is None else hashlib.sha256(self.body).hexdigest()
            # A report may wait for long, and must not keep a large upload in memory.
            self.body = self.body and self.body[:4096]
            return _unseen(mark)
        return _mask_payload(text, secrets) or None


class ToolCall(Call):
    write = True

    def __init__(
        self, protocol: str, target: str, arguments: object, read_only: object = None
    ) -> None:
        """Raises ValueError or TypeError for arguments that JSON cannot describe."""
        super().__init__()
        action = "tools/call" if protocol == "mcp" else "call"
        self._names: Json = {"protocol": protocol, "action": action, "target": target}
        self._names["read_only"] = read_only if isinstance(read_only, bool) else None
        # As text, since the tool may change the objects that it is given.
        self._arguments = json.dumps(arguments, default=_as_json, allow_nan=False)
        named = arguments if isinstance(arguments, dict) else {}
        #: Calls of one shape teach the same: they have the same keys, and the same command if any.
        self.shape = digest(f"{target} {sorted(named)} {named.get('command')} {named.get('cmd')}")
        place = f"{len(protocol)}:{protocol}{len(target)}:{target}"
        self.host = f"{protocol}:{target.partition('/')[0]}"
        self.endpoint = digest(f"exact endpoint\n{len(action)}:{action}{place}")
        self.path = digest(f"exact path\n{place}")

    @property
    def size(self) -> int:
        return len(self._arguments) + 4096

    def _describe(self, secrets: Secrets) -> Json:
        masked = json.loads(_mask_payload(self._arguments, secrets))
        if len(self._arguments) > MAX_BODY_BYTES:
            masked, self._arguments = _unseen(digest(self._arguments)), ""
        return {**self._names, "payload": masked}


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


def _unseen(mark: str) -> Json:
    # As small numbers, which no version of the hash takes for an id and leaves out.
    return {"unseen_body": [int(mark[at : at + 6], 16) for at in range(0, 30, 6)]}


def _mask_header(name: str, value: str, secrets: Secrets) -> str:
    if is_meaning_header(name) or is_account_header(name):
        return secrets.mask_text(value)
    # A header that we do not know may be a credential too.
    return secrets.hide_header(value) if is_credential_header(name) else digest(value)


def _mask_payload(text: str, secrets: Secrets) -> str:
    try:
        value = json.loads(text)
        masked = secrets.mask_json(value)
    except (ValueError, RecursionError):
        return secrets.mask_text(text)
    return text if masked == value else json.dumps(masked, ensure_ascii=False)
