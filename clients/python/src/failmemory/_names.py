"""What the name of a header, parameter or field says about its value.

The credential lists are those of the service's normalizer, which are frozen with its hashes.
"""

import functools
import re

_CREDENTIAL_HEADER = re.compile(
    r"(?:(?:^|[-_])(?:auth(?:entication)?|cookie2?|(?:app|auth|secret|private|subscription)?key"
    r"|pass|pwd|otp|[cx]srf|sig|sign|hmac|jwt|assertion|bearer|credentials?|dpop"
    r"|session(?:[-_]?id)?|key[-_]id|(?:access|auth)[-_]code)|authorization|(?:api|access)key"
    r"|token|secret|passw(?:or)?d|passphrase|signature)(?:[-_](?:v\d|(?:sha)?256))?$"
)
_LOOK_ALIKE = re.compile(
    r"(?:(?:idempoten(?:cy|t)|websocket|partition|routing|cache|surrogate|shard|object|row|sort"
    r"|message|dedup(?:e|lication)?)[-_]?key"
    r"|(?:page|next|continuation|sync|lock|cursor|idempotency)[-_]?token)$"
)
_CREDENTIAL_PARAMETER = re.compile(
    r"""session(?:id|token|key)?|sess(?:id)?|sid|phpsessid|(?:j|asp|x)sessionid
    |(?:api|xapi|xgoogapi|app|application|access|auth|xauth|secret|private|secretaccess|subscription
      |consumer|client|license|developer|hapi|user|service|master|admin|ws|apisecret|apiaccess
      |ocpapimsubscription|awssecretaccess|oauthconsumer)?key
    |(?:api|xapi|access|xaccess|auth|xauth|refresh|id|bearer|private|security|user|app|bot|sas
      |personalaccess|x?csrf|xsrf|oauth2?|jwt|secret|awssession)?token
    |(?:client|api|app|consumer|shared|access|auth|accesskey|oauthtoken)?secret
    |(?:api)?password|passwd|pwd|pass(?:phrase|code)?|clientassertion|auth(?:orization)?|bearer|jwt
    |credentials?|accesscode|(?:api)?sig|signature|hmac|(?:aws)?accesskeyid|googleaccessid|keypairid
    |oauth(?:signature|verifier|nonce|timestamp)
    |x(?:amz|goog)(?:algorithm|credential|date|expires|signedheaders|signature|securitytoken
      |regionset|contentsha256)""",
    re.VERBOSE,
)
_PASSWORD = re.compile(
    r"(?:^|[-_])(?:pin|passwort|kennwort|senha|contrase[nñ]a|wachtwoord)$"
    r"|(?:pass|passw(?:or)?d|passphrase|pwd?|pswd?|psk)(?:[-_]?\d)?$"
)
_NO_PASSWORD = re.compile(
    r"(?:^|[-_])(?:by|com|sur|tres|over|under|low|high|band"
    r"|(?:first|second|last|single|multi|render|two|to|must|did|all|tests?|should)[-_]?)pass$"
)
_ACCOUNT_HEADER = re.compile(
    r"(?:^|-)(?:organi[sz]ation|org|project|account|tenant|workspace|customer|team|orgid|client-id"
    r"|auth-email|api-user|username)(?:-id)?$"
)
_MEANING_HEADER = re.compile(
    r"""content-(?:type|encoding|range|md5|profile)|accept(?:-profile)?|range|prefer|host|soapaction
    |if-(?:match|none-match|modified-since|unmodified-since|range)|depth|destination|overwrite
    |x-(?:http-method(?:-override)?|method-override|ms-blob-type|goog-fieldmask)|lock-token
    |x-amz-(?:target|copy-source|acl|request-payer|server-side-encryption)|dropbox-api-arg
    |consistencylevel|tus-resumable|upload-offset|(?:x-)?idempotency-key
    |(?:.*-)?(?:(?:api)?version|beta|revision)""",
    re.VERBOSE,
)
_REPLAY_HEADER = re.compile(
    r"""^(?:date|content-type|www-authenticate|x-amzn-query-error|x-elastic-product)$
    |retry|rate-?limit|backoff$|(?:quota|limit)-(?:remaining|reset|status)|^x-business-use-case-usage$
    |error-?(?:code|type)$|^(?:x-ms|api|x-api|stripe|openai)-version$""",
    re.VERBOSE,
)


def is_credential_header(name: str) -> bool:
    return bool(_CREDENTIAL_HEADER.search(name)) and not _LOOK_ALIKE.search(name)


def is_credential_parameter(name: str) -> bool:
    return bool(_CREDENTIAL_PARAMETER.fullmatch(re.sub(r"[-_]", "", name).lower()))


@functools.lru_cache(maxsize=1024)
def is_secret_name(name: str) -> bool:
    """Wider than `is_credential_parameter`: it also takes `githubToken` and `user[password]`."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[\[.]", "_", name).lower().rstrip("]")
    return (
        is_credential_parameter(name)
        or is_credential_header(words)
        or bool(_PASSWORD.search(words) and not _NO_PASSWORD.search(words))
    )


def is_account_header(name: str) -> bool:
    return bool(_ACCOUNT_HEADER.search(name)) and not is_credential_header(name)


def is_meaning_header(name: str) -> bool:
    """Whether the header changes what is asked for."""
    return bool(_MEANING_HEADER.fullmatch(name))


def is_replay_header(name: str) -> bool:
    """Whether the service reads this header of a response."""
    return bool(_REPLAY_HEADER.search(name))
