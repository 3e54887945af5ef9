"""The digest of who is calling. It equals the Node client's, so that both share a key's holds."""

import re
import string
from urllib.parse import SplitResult, quote, unquote_plus

from ._forms import JWT
from ._names import is_account_header, is_credential_header, is_credential_parameter
from ._secrets import digest

Pairs = list[tuple[str, str]]

_AWS_ACCESS_KEY = re.compile(r"AWS4-[\w-]{1,32}\s+Credential=([^/\s,]+)|AWS ([^:\s]+):")
_SIGNATURE_HEADER = re.compile(
    r"(?:^|[-_])(?:dpop|sig|sign|signature|hmac)(?:[-_](?:v\d|(?:sha)?256))?$"
)
# For each kind of `Authorization`: how it begins, and the parts that change with every call.
_SIGNED_SCHEMES = [
    (re.compile(start), re.compile(changing))
    for start, changing in [
        (
            r"(?i)(?:OAuth|Hawk|Digest|Signature|HMAC[\w-]*) .{0,200}=.{0,200},",
            r"(?i)\b(?:oauth_(?:nonce|timestamp|signature|body_hash)|signature|mac|ts|c?nonce|nc"
            r"""|created|expires|response|uri|hash)=(?:"[^"]*"|[^,\s]*)""",
        ),
        (
            r"(?i)type(?:=|%3d)master|SharedAccessSignature ",
            r"(?i)(?:[& ]|%26)(?:sig|se)(?:=|%3d)[^&]*",
        ),
        (
            r"(?i)(?:SharedKey(?:Lite)?|HMAC[\w-]*|acs|OSS|LOG|GOOG1|OBS|Qiniu|QBox) [^:\s]+:\S+$",
            ":.*",
        ),
        (r"(?!AWS)(?:\w{1,16}-)?(?:HMAC|RSA)-\w{1,16} (?:Credential|Access)=", "[/,&].*"),
        (r"(?:\w{1,16}-)?HMAC-\w{1,16} client_token=[^;]+;access_token=", ";(?!access_token=).*"),
    ]
]
_UNRESERVED = frozenset(string.ascii_letters + string.digits + "_.~-")


def credential_digest(url: SplitResult, headers: Pairs, form: str) -> str | None:
    """Header names must be in lowercase, and their values stripped and not empty."""
    keys = [
        (n, _without_signature(v)) for n, v in headers if n != "cookie" and is_credential_header(n)
    ]
    login = (
        _canonical(f"{url.username or ''}:{url.password or ''}")
        if url.username or url.password
        else ""
    )
    parts = [login, _credentials_in(url.query), _credentials_in(form)]
    stated = "\n".join(parts) if any(parts) else ""
    if not keys and not stated:
        keys = [(name, value) for name, value in headers if name == "cookie"]
        if not keys:
            return None
    accounts = [(name, value) for name, value in headers if is_account_header(name)]
    return digest(f"credential\n{_field(_fields(keys))}{_field(_fields(accounts))}{stated}")


def caller_digest(host: str, url: SplitResult, headers: Pairs, form: str) -> str | None:
    """Who signed a call, whose `credential_digest` differs each time. None if it is not signed."""
    bare = [
        (name, _unsigned(value) if name == "authorization" else value)
        for name, value in headers
        if not _SIGNATURE_HEADER.search(name)
    ]
    if bare == headers:
        return None
    # A signature with no key beside it is all that tells its caller from another.
    key = credential_digest(url, [header for header in bare if header[0] != "cookie"], form)
    return key and digest(f"feature\n{host}\n{key}")[:12]


def _unsigned(value: str) -> str:
    changing = (parts for start, parts in _SIGNED_SCHEMES if start.match(value))
    return parts.sub("", value) if (parts := next(changing, None)) else value


def _without_signature(value: str) -> str:
    match = _AWS_ACCESS_KEY.match(value)
    return f"AWS {match[1] or match[2]}" if match else value


def _credentials_in(query: str) -> str:
    pairs = [pair.partition("=") for pair in _canonical(query.replace("+", "%20")).split("&")]
    return "&".join(
        name + equals + value
        for name, equals, value in sorted(pairs, key=lambda pair: pair[0])
        if is_credential_parameter(unquote_plus(name)) or re.fullmatch(JWT, unquote_plus(value))
    )


def _canonical(text: str) -> str:
    """RFC 3986's one spelling: only what must be escaped is, in capitals."""

    def respell(match: re.Match[str]) -> str:
        char = chr(int(match[1], 16))
        return char if char in _UNRESERVED else match[0].upper()

    escaped = quote(text, safe="!$&'()*+,;=:@/?%", errors="replace")
    return re.sub(r"%([\dA-Fa-f]{2})", respell, re.sub(r"%(?![\dA-Fa-f]{2})", "%25", escaped))


def _fields(headers: Pairs) -> str:
    return "".join(_field(n) + _field(v) for n, v in sorted(headers, key=lambda header: header[0]))


def _field(text: str) -> str:
    return f"{len(text)}:{text}"
