import { code, codeLike, either, mentions, NO_VERDICT, type Rule } from '../rule.js';

/** Calls that got no answer, or lost it midway, as Node, undici, Python and curl tell of them. */
export const NETWORK_RULES: readonly Rule[] = [
  {
    name: 'timeout-code',
    kind: 'timeout',
    on: NO_VERDICT,
    // ETIMEDOUT, UND_ERR_HEADERS_TIMEOUT, ReadTimeout, APITimeoutError, ModelTimeoutException.
    when: either(codeLike(/timed?out(?:error|exception)?$/), code('DEADLINE_EXCEEDED')),
  },
  {
    // Before the codes below: axios's ECONNABORTED and requests' ConnectionError may be timeouts.
    name: 'timeout-words',
    kind: 'timeout',
    on: ['none'],
    when: mentions(
      /\btimed out\b|\bETIMEDOUT\b|timeout of \d{1,9}ms exceeded|due to timeout|(?:connect|headers|body) timeout error|deadline exceeded/i,
    ),
  },
  {
    name: 'connection-code',
    kind: 'unreachable',
    on: NO_VERDICT,
    when: either(
      codeLike(/^e(?:conn(?:refused|reset|aborted)|(?:host|net)(?:unreach|down)|netreset)$/),
      codeLike(
        /^(?:client|api|new|endpoint)?connect(?:ion|or)?(?:refused|reset|aborted|dns)?error$/,
      ),
      code(
        'ENOTFOUND',
        'EAI_AGAIN',
        'EAI_FAIL',
        'EAI_NONAME',
        'EPIPE',
        'UND_ERR_SOCKET',
        'ERR_SOCKET_CLOSED',
        'ERR_STREAM_PREMATURE_CLOSE',
        'ERR_NETWORK',
        'ConnectionRefused',
        'CONNECTION_CLOSED',
        'gaierror',
        'NameResolutionError',
        'BrokenPipeError',
        'RemoteDisconnected',
        'IncompleteRead',
        'ChunkedEncodingError',
        'RemoteProtocolError',
        'ReadError',
        'WriteError',
        'ServerDisconnectedError',
        'ClientOSError',
        'ClientPayloadError',
      ),
    ),
  },
  {
    name: 'tls-code',
    kind: 'unreachable',
    on: ['none'],
    when: codeLike(
      /^(?:eproto$|err(?:tls|ssl)|cert(?:hasexpired|notyetvalid|revoked|untrusted|rejected|signature)|unableto(?:verify|getissuer))|selfsignedcert|(?:ssl(?:eof|certverification)?|certificate)error$/,
    ),
  },
  {
    // For wrappers whose own name says nothing: URLError, OSError, fetch's TypeError.
    name: 'connection-words',
    kind: 'unreachable',
    on: ['none'],
    when: mentions(
      /\bE(?:CONN(?:REFUSED|RESET)|NOTFOUND|AI_AGAIN|(?:HOST|NET)UNREACH)\b|connection (?:refused|reset|closed|aborted)|name or service not known|nodename nor servname|failure in name resolution|getaddrinfo failed|could not resolve host|no route to host|network is unreachable|failed to connect to|socket hang up|other side closed|closed connection without response|certificate.verify.failed|^(?:TypeError: )?fetch failed$/i,
    ),
  },
];
