import {
  both,
  code,
  codeLike,
  either,
  mentions,
  NO_STATUS,
  not,
  says,
  statusIs,
  type ClassificationRule,
} from '../rule.js';
import { anyOf, anywhere, atStart, BAD_KEY } from './phrases.js';

const TOO_LARGE = anyOf(
  /request too large for |message larger than max|prompt tokens limit exceeded/,
  /fewer max_tokens|can only afford/,
  /long[ -]context (?:request|beta)|for 1m context/,
  /(?:prompt|input|request) is (?:larger|longer|bigger) than|(?:credits?|balance|funds) (?:for|to cover) this request/,
  /credits remaining, while \S{1,12} credits are required/,
);

const OVER_CONTEXT = anyOf(
  /(?:maximum|available) context (?:length|size|window)|context (?:length|size|window) (?:has been |is )?exceeded/,
  /exceeds? (?:the )?(?:\S{1,20} ){0,2}context (?:length|size|window)/,
  /(?:prompt|input|payload)(?: context)? (?:is )?too (?:long|large)|input length exceeds/,
);

const FILTERED = anyOf(
  /content[ _](?:filter|moderation|management policy|policy|exists risk)/,
  /sensitive[ _](?:words?|content|information)|new_sensitive/,
  /(?:inappropriate|prohibited|unsafe|nsfw) content|safety (?:system|filter|polic)/,
  /(?:flagged|blocked)(?::| by| for| as| due to) (?:\w{1,20} ){0,2}(?:moderation|safety|guardrail|violating)/,
);
const filtered = both(
  either(
    codeLike(/^content(?:filter(?:ed)?|policyviolation(?:error)?)$|^sensitive(?:words|content)/),
    code('data_inspection_failed', 'moderation_blocked', 'ResponsibleAIPolicyViolation'),
    code('PROHIBITED_CONTENT', 'prompt_blocked'),
    says(anywhere(FILTERED)),
  ),
  // The filter itself may be what is down, and a gateway's error page may link to a policy.
  not(says(/\b(?:unavailable|is down|timed out|not responding)\b|<html/i)),
);

const BAD_MODEL_OUTPUT = anyOf(
  /model produced invalid (?:content|sequence)|model generated invalid/,
  /(?:pars(?:e|ing)|invalid|malformed) (?:the )?(?:tool|function)[ _]call/,
);

const NOT_PERMITTED = anyOf(
  /(?:missing|insufficient|required|lacks?|not (?:have|contain)) (?:\w{1,20} ){0,3}(?:scopes?|permissions?|privileges?|data action)\b/,
  /scopes? (?:does not match|(?:is |are )?(?:missing|required))|permissions? missing/,
  /(?:not (?:allowed|authorized|permitted|enabled|entitled)|(?:no|not have|n't have) access) (?:to|for) [^.]{0,40}\b(?:model|deployment|endpoint|route|feature)s?\b/,
  /access to (?:the |this )?model\b.{0,100} (?:denied|restricted)|key is (?:restricted|limited) to/,
  /not permitted to|(?:requires|needs) an? (?:admin|management|organization|service) (?:api )?(?:key|token)/,
  /model\b.{0,80} (?:is not|isn't) (?:allowed|supported|available|enabled|permitted)/,
);

const PLAN_FEATURE = anyOf(
  /(?:not (?:available|included|supported)|unavailable) (?:on|in|for|with|under) (?:your|the) (?:\w{1,20} ){0,2}(?:plan|tier|subscription)/,
  /(?:model|endpoint|feature|parameter) (?:requires|is only available|is available only)/,
  /(?:premium|paid) (?:endpoint|feature|model|query parameter)/,
);

const REFUSED_CERTIFICATE = anyOf(
  /alert:?[ _](?:(?:bad|unsupported)[ _]certificate|certificate[ _](?:required|expired|revoked|unknown)|unknown[ _]ca|access[ _]denied)/,
  /remote error: tls: (?:(?:bad|expired|revoked|unknown) certificate|certificate required)/,
  /SSL_CLIENT_AUTH|no required ssl certificate was sent|the ssl certificate error/,
);

/** Failures of a single request, whose status or code would otherwise blame the account or the server. */
export const ONE_REQUEST_RULES: readonly ClassificationRule[] = [
  {
    // Waiting cannot help, and smaller requests are fine.
    name: 'larger-than-the-limit',
    kind: 'invalid_request',
    on: [401, 402, 403, 429, ...NO_STATUS],
    when: either(
      code('MAX_COST_EXCEEDED', 'MAX_NODE_LIMIT_EXCEEDED', 'weight_exceeds_budget'),
      says(anywhere(TOO_LARGE)),
      both(statusIs(402), says(/\bmax(?:imum)?[_ ](?:\w{1,12}[_ ])?tokens/i)),
    ),
  },
  {
    name: 'over-the-context',
    kind: 'invalid_request',
    on: [429, '5xx', '2xx'],
    when: either(
      code('context_length_exceeded', 'exceed_context_size_error', 'ContextWindowExceededError'),
      says(anywhere(OVER_CONTEXT)),
    ),
  },
  {
    // The model samples again on a retry, so the same request may work.
    name: 'bad-model-output',
    kind: 'unknown',
    on: [400, 424, '5xx', '2xx'],
    when: either(
      code('tool_use_failed', 'json_validate_failed', 'output_parse_failed'),
      both(not(statusIs(400)), says(anywhere(BAD_MODEL_OUTPUT))),
      both(filtered, says(/^(?:the )?(?:output|generated)\b/i)),
    ),
  },
  { name: 'content-filtered', kind: 'invalid_request', on: ['5xx', '2xx'], when: filtered },
  {
    // SOAP sends every fault as 500, and names the side that is to blame.
    name: 'soap-client-fault',
    kind: 'invalid_request',
    on: [500],
    when: mentions(/<(?:faultcode|\w{1,12}:Value)[^>]{0,200}>(?:[\w-]{1,12}:)?(?:Client|Sender)\b/),
  },
  {
    // This input caused the 500, so the server is not down. A retry may still work.
    name: 'bad-input-as-500',
    kind: 'unknown',
    on: [500],
    when: either(
      code('invalid_request_error', 'invalid_request', 'INVALID_ARGUMENT', 'BAD_USER_INPUT'),
      code('BadRequestError', 'ValidationError', 'ValidationException', '-32600', '-32602'),
      mentions(/\[json\.exception\.\w{1,20}\.\d|\bjinja\b|litellm\.BadRequestError/i),
      says(
        /\b(?:invalid|malformed) (?:json in (?:the )?)?request body|\binvalid input syntax for\b/i,
        /\broles must alternate|\bchat template|\b(?:image input|tools?) (?:is |are )?not supported/i,
        /\b(?:failed to|cannot|could not|unable to) (?:decode|load|process|identify) (?:the )?(?:image|audio)/i,
      ),
    ),
  },
  {
    // The key is good, and works for other models and endpoints.
    name: 'not-permitted-as-401',
    kind: 'forbidden',
    on: [401],
    when: both(
      either(
        codeLike(/model(?:accessdenied|notallowed|notsupported|notfound)$/),
        codeLike(/^(?:missing|insufficient)(?:scope|permission|privilege)s?$/),
        code('insufficient_user_authentication', 'ACCESS_TOKEN_SCOPE_INSUFFICIENT'),
        says(anywhere(NOT_PERMITTED)),
      ),
      // Zoom says "invalid access token" even where only a scope is missing.
      either(not(says(atStart(BAD_KEY))), says(/\bscopes?\b/i)),
    ),
  },
  {
    // One feature or resource has a price (as in the x402 protocol). The rest still works.
    name: 'paid-feature',
    kind: 'forbidden',
    on: [402],
    when: either(mentions(/"x402Version"/), says(anywhere(PLAN_FEATURE))),
  },
  {
    // The server is up, and the next caller may have a good certificate.
    name: 'client-certificate-refused',
    kind: 'unknown',
    on: [400, 'none'],
    when: mentions(new RegExp(REFUSED_CERTIFICATE.source, 'i')),
  },
];
