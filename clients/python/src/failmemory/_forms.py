"""Secrets that are known by their form, or by the words before them."""

import re
from collections.abc import Callable

JWT = r"eyJ[\w-]{6,}={0,2}\.[\w-]*={0,2}\.[\w-]*"

_PREFIXES = (
    "sk- sk_ rk_ ghp_ gho_ ghu_ ghs_ ghr_ github_pat_ glpat- xoxb- xoxp- xoxa- xapp- hf_ gsk_ npm_"
    " pypi- fm_ whsec_ shpat_ xai- pplx- nvapi- tvly- r8_ ntn_ lin_api_ dop_v1_ AIza ya29. SG."
)
_LABELS = "secret token key signature sig"
_PASSWORDS = "pass password passwd passphrase pwd psk"
# `name=value`, `"name": "value"` or `<name>value</`. Prose such as "token: missing" is left alone.
_LABELLED = r"""(?:=\\?["']?|\\?["'] ?: ?\\?["']|>(?=[^<]{4,200}</)|: (?=[^\s]{0,99}\d))"""

# Each rule has words of which one must be in the text, as a search with the pattern is slow.
_RULES = [
    (cues.lower().split(), re.compile(pattern, re.ASCII))
    for cues, pattern in [
        ("eyJ", rf"(?<![\w-])({JWT})"),
        ("-----BEGIN", r"PRIVATE KEY-----([^-]{16,8000})"),
        ("AKIA ASIA", r"\b(A[KS]IA[A-Z\d]{16})\b"),
        (
            _PREFIXES,
            rf"(?<![\w.-])((?:{'|'.join(map(re.escape, _PREFIXES.split()))})"
            r"(?=[\w.-]{0,99}[\dA-Z])[\w.-]{12,})",
        ),
        ("/bot", r"/bot(\d{5,12}(?::|%3A)[\w-]{16,})"),
        ("/services/ /webhooks/", r"(?:/services/T\w+/B\w+/|/webhooks/\d+/)([\w-]{8,})"),
        ("://", r"://[^\s/:@]{0,200}:([^\s/@]{1,200})@"),
        ("bearer basic", r"(?i)\b(?:bearer|basic) +((?=[\w.~+/-]{0,99}[\d=])[\w.~+/=-]{8,})"),
        ("curl", r"""\s(?:-u|--user) ?["']?[^\s:]{1,99}:([^\s"']+)"""),
        (
            "--password --token --api-key",
            r"""--(?:password|token|api-key) ["']?([^\s"'-][^\s"']*)""",
        ),
        # A password may hold any sign, so it ends only at its quote or at a space.
        (
            _PASSWORDS,
            rf"(?i)(?<!\bby)(?<!\bcom)(?:{_PASSWORDS.replace(' ', '|')})\d?{_LABELLED}"
            r"""((?<=")[^"]{4,200}(?<!\\)(?=\\?")|(?<=')[^']{4,200}(?=')|(?<=>)[^<]+|[^\s"]{4,})""",
        ),
        (
            _LABELS,
            rf"(?i)(?:{_LABELS.replace(' ', '|')}){_LABELLED}" r"""([^\s"'&<>,;\\]{4,})""",
        ),
    ]
]


def replace_secrets(text: str, replace: Callable[[str], str]) -> str:
    def replace_group(match: re.Match[str]) -> str:
        whole, start = match[0], match.start()
        return whole[: match.start(1) - start] + replace(match[1]) + whole[match.end(1) - start :]

    lowered = text.lower()
    for cues, pattern in _RULES:
        if any(cue in lowered for cue in cues):
            text = pattern.sub(replace_group, text)
    return text
