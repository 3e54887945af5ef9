// Patterns for the error texts of tools and agent frameworks. Repeats are bounded, so that none
// can backtrack for long.
import type { Kind } from '@failmemory/contract';

const anyOf = (...patterns: RegExp[]) =>
  new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

/** What SDKs and hosts put before a tool's own words. */
export const SDK_PREFIX =
  /^\s{0,9}(?:(?:<tool_use_error>|(?:Mcp|Tool)?Error:|MCP error -?\d{1,5}:|Error (?:executing|calling|running|invoking) tool[^:\n]{0,80}:|Tool (?:execution|call) failed:)\s{0,9}){1,5}/i;

/** Arguments that hold a command or a program to run. */
export const COMMAND_KEY = /^(?:cmd|commands?|command_?line|script|code|shell|argv)$/i;

export const COMMAND_OUTPUT = anyOf(
  /Traceback \(most recent call last\)/,
  /\bexit(?:ed with)?[ _](?:code|status)\W{1,3}-?\d|non-zero exit|\breturn ?code\W{1,3}[1-9]/,
  /^Command failed|npm (?:ERR!|error)|\bAssertionError\b|(?:^|\n)\s{0,4}(?:--- )?FAIL(?:ED)?:? \S{0,200}[./:]\w/,
  /\b(?:\d{1,5}|tests?|build) (?:failed|failing)\b|(?:^|\n)(?:\/bin\/)?(?:ba|z)?sh: /,
);

/** How the errors of schema validators start: JSON Schema, the MCP SDKs, agent hosts. */
export const VALIDATOR_START =
  /^(?:Input ?validation ?error|Invalid (?:arguments|params|parameters|input)(?: for\b|:)|\d{1,3} validation errors? for \w{1,80}Arguments|(?:Schema|Parameter|Argument) validation failed|(?:Failed to|Could not) (?:parse|deserialize) (?:the |tool )?(?:arguments|parameters))/i;

/** The error lists of zod, pydantic and Ajv. */
export const VALIDATOR_OUTPUT = anyOf(
  /"code":\s?"(?:invalid_(?:type|value|enum_value|string|format|union)|unrecognized_keys|too_(?:big|small))"/,
  /^\d{1,3} validation errors? for /,
  /"keyword":\s?"(?:required|type|enum|additionalProperties)"/,
);

const ARGUMENT = /(?:param(?:eter)?|argument|arg|field|property|key|option)s?(?:\(s\))?/.source;

/** Errors that a command tool gives before it has run anything. */
export const BEFORE_COMMAND = anyOf(
  VALIDATOR_START,
  /^\[\s{0,9}\{\s{0,9}"(?:code|expected)":/,
  new RegExp(`^(?:the )?(?:missing )?required ${ARGUMENT}\\b[^\\n]{0,100}$`),
  /^(?:Command (?:is )?(?:not allowed|blocked)|(?:Tool call|Request) timed out)[^\n]{0,200}$/,
);

export const UNKNOWN_TOOL = anyOf(
  /^(?:unknown|no such|unrecognized|unsupported|invalid) (?:tool|function)\b(?! (?:arg|param|input|call))/,
  /^(?:tool|function) (?:\S{1,100} )?(?:was |is )?(?:not found|does not exist|not registered)/,
  /^\S{1,100} is not a valid tool|^method not found/,
);

export const REFUSED_BY_POLICY = anyOf(
  /\boutside (?:of )?(?:the )?(?:allowed|permitted|workspace|sandbox|project|root)/,
  /\bnot (?:in|within|on) (?:the |an? )?(?:allowed|allow-?list|whitelist)/,
  /\b(?:blocked|denied|refused|forbidden|disallowed|prohibited|rejected) by (?:\S{1,30} ){0,3}(?:polic|rule|admin|config|robots)/,
  /^(?:command|operation|path|url|domain|host) (?:\S{1,200} )?(?:is )?(?:not allowed|blocked)/,
  /^access denied\b(?! for user)/,
);

/** A command's output that says it lacked permission. */
export const DENIED = anyOf(
  REFUSED_BY_POLICY,
  /\bE(?:ACCES|PERM)\b|\b(?:permission|access) (?:is )?denied\b|\boperation not permitted\b/,
  /\bare you root\b|\b(?:must be|run as|need to be) root\b|\brequires? (?:superuser|root|approval)/,
);

/** The tool refuses until the run has read something, such as the file that it wants to edit. */
export const ASKS_FOR_READ = anyOf(
  /\b(?:not been|must(?: first)?|since(?: it was)?(?: last)?) (?:read|viewed|listed|fetched|loaded)\b/,
  /\b(?:call|run|use) \S{1,60} (?:tool )?(?:first|before)\b|\b(?:new|fresh) snapshot\b/,
);

/** What is missing is the server's own set-up, or depends on another value. */
export const NOT_THE_ARGUMENTS = anyOf(
  /\binsufficient[ _]scope\b/,
  /environment variable|\benv var|\bapi[ _-]?key\b|credential|\bconfig(?:uration)? (?:file|key|option)/,
  /\b(?:authentication|authorization|login|payment|approval|subscription) (?:is )?required/,
  /\brequired (?:when|if|unless|for (?!tool))/,
);

export const WRONG_KEY = anyOf(
  /\brequired propert(?:y|ies)\b|\bfield required\b|"message":\s?"Required"|[:(] ?Required\b/,
  /\breceived"?:? "?undefined\b/,
  new RegExp(
    `\\bmissing (?:\\d{1,2} |an? |the )?(?:required |mandatory )?(?:\\S{1,12} )?${ARGUMENT}\\b`,
  ),
  new RegExp(
    `\\b${ARGUMENT} \\S{1,64} (?:is |are )?(?:required|missing|not (?:allowed|recognized))`,
  ),
  new RegExp(`(?:\\b${ARGUMENT}|['"\`]\\w{1,64}['"\`]|^\\w{1,64}) (?:is|are) required\\b`),
  /\bshould be defined\b/,
  /\badditional propert(?:y|ies)\b|\bextra inputs are not permitted|"unrecognized_keys"/,
);

/** This may also be about a value, such as the name of a column or of a key to press. */
export const UNKNOWN_KEY = anyOf(
  new RegExp(
    `\\b(?:unknown|unexpected|unrecognized|unsupported|extra) (?:keyword )?${ARGUMENT}(?!\\w)`,
  ),
  /\bshould (?:be not|not be) present\b/,
);

const TYPE =
  /(?:string|str|number|integer|int|float|boolean|bool|array|list|object|dict(?:ionary)?)/.source;

/** "Unable to parse" is left out, because there the type was right and the value was wrong. */
export const WRONG_TYPE = anyOf(
  /\bis not of type\b|\bcannot unmarshal \w{1,10} into\b|\binvalid type: |"code":\s?"invalid_type"/,
  new RegExp(`\\bexpected (?:an? )?${TYPE},? (?:but )?(?:received|got)\\b`),
  new RegExp(`\\b(?:must|should) be (?:an? |of type )?(?:valid )?${TYPE}(?: \\[|[.;"\\n]|$)`),
);

export const WRONG_VALUE = anyOf(
  /\b(?:must|should) be (?:one of|between|at (?:least|most)|less|greater|positive)/,
  /\bis not one of\b|\binvalid (?:enum|value for|format)|\bmust match\b/,
);

/** An HTTP status that a tool passes on. */
export const STATUS =
  /\b(?:status(?:[ _]?code)?|HTTP(?:\/[\d.]{1,3})?(?: error)?|error(?: code)?|returned|responded with)\W{1,4}([45]\d\d)\b|\b([45]\d\d) \(?(?:Bad (?:Request|Gateway)|Unauthorized|Forbidden|Not Found|Too Many|Internal Server|Service Unavailable|Gateway Time|Client Error|Server Error)/i;

/** Tried in order, for an error whose code and status give no kind. */
export const KIND_WORDS: readonly [Kind, RegExp][] = [
  ['rate_limited', /\brequests? too (?:quickly|fast|frequently)|\btoo frequent|\bslow down\b/i],
  ['timeout', /\b(?:connection|request|read|navigation|operation) time-?out\b/i],
  ['unreachable', /\bfetch failed\b|\b(?:connection|network) (?:error|issue|failure|problem)\b/i],
  ['server_error', /\b(?:service|temporarily) unavailable\b|\binternal server error\b/i],
  [
    'unauthorized',
    /\bunauthori[sz]ed\b|\bnot (?:authenticated|logged in)|\bauthentication (?:failed|required)/i,
  ],
  [
    'forbidden',
    /\bE(?:ACCES|PERM|ROFS)\b|\b(?:permission|access) (?:is )?denied\b|\bforbidden\b|\binsufficient[ _]scope\b|\bnot (?:allowed|permitted)\b/i,
  ],
  [
    'not_found',
    /\bENO(?:ENT|TDIR)\b|\bnot found\b|\bno such\b|\bdoes(?: not|n't) exist\b|\b(?:could not|cannot|can't|unable to) find\b|\bnot defined\b/i,
  ],
  [
    'conflict',
    /\bE(?:EXIST|BUSY|NOTEMPTY)\b|\balready (?:exists|in use|running)\b|\bis locked\b|\bconflict/i,
  ],
  [
    'invalid_request',
    /\bE(?:INVAL|ISDIR)\b|\binvalid\b|\bmalformed\b|\bsyntax error\b|\b(?:must|cannot) be\b|\b(?:not |un)supported\b/i,
  ],
];
