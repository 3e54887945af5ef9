// Some APIs answer 200 and put the failure in the body. This file has no imports, so that the client
// can bundle it without zod.

/** A quick test that spares nearly every healthy body a parse. */
const MAY_BE_FAILURE =
  /"[eE]rrors?"|"ok"\s{0,3}:\s{0,3}false|"response\.failed"|"status_code"\s{0,3}:\s{0,3}\d{4}/;
const LIMIT_WORDS = /\b429\b|limit|quota|throttl|too (?:many|much|fast)|frequen|[频限]/i;
const MAX_NOTICE_CHARS = 2048;
const GRAPHQL_KEYS = new Set(['errors', 'data', 'extensions']);
/** With any other key, the body may describe something that failed, such as a job that was polled. */
const ERROR_KEYS = new Set(['error', 'type', 'request_id', 'user_id', 'servedby']);

/** Keys that say how a call went, as opposed to what it returned. */
const OUTCOME_KEY =
  /^(?:(?:err(?:or)?s?|ret|status)?[_-]?(?:code|msg|message|info)?|ok|success|stat|response|type|reason|detail|description|note|information|time(?:stamp)?|(?:request|trace|log)[_-]?id|retry\w*)$/i;
const CODE_KEY = /^(?:err(?:or)?|ret|status)?_?code$/i;

type JsonObject = Record<string, unknown>;

/**
 * The text of a failure inside a 2xx answer, or `undefined` if there is none. `text` is a whole JSON
 * body, or whole events of a `text/event-stream`.
 */
export function failureInBody(text: string, contentType: string): string | undefined {
  if (/^text\/event-stream/i.test(contentType)) return failureInEvents(text);
  return /json/i.test(contentType) && isFailure(parseIfSuspect(text), text) ? text : undefined;
}

function failureInEvents(text: string): string | undefined {
  if (!MAY_BE_FAILURE.test(text) && !LIMIT_WORDS.test(text)) return undefined;
  for (const event of text.split(/\r?\n\r?\n/)) {
    const data = Array.from(event.matchAll(/^data: ?(.*)/gm), ([, line]) => line).join('\n');
    // A stream that has no such convention may use `event: error` for a line of a log.
    const named = /^event: ?error$/m.test(event);
    const value = parseIfSuspect(data);
    if (isFailure(value, data) || isFailedEvent(value, named)) return data;
  }
  return undefined;
}

function parseIfSuspect(text: string): unknown {
  try {
    return MAY_BE_FAILURE.test(text) || mentionsLimit(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

const mentionsLimit = (text: string) => text.length <= MAX_NOTICE_CHARS && LIMIT_WORDS.test(text);

function isFailure(body: unknown, text: string): boolean {
  if (Array.isArray(body)) return body.length > 0 && body.every(isJsonRpcError);
  if (!isObject(body)) return false;
  return (
    isNotOk(body) ||
    isJsonRpcError(body) ||
    isGraphQlFailure(body) ||
    isBareError(body) ||
    isWrappedError(body) ||
    (mentionsLimit(text) && isRefusal(body))
  );
}

/** The last event of an LLM's stream that broke off: OpenAI's Responses, and chat completions. */
const isFailedEvent = (event: unknown, named: boolean) =>
  isObject(event) &&
  (event.type === 'response.failed' ||
    (named && event.type === 'error') ||
    ('choices' in event && isObject(event.error)));

/** Slack and Telegram. */
const isNotOk = (body: JsonObject) =>
  body.ok === false && (typeof body.error === 'string' || typeof body.error_code === 'number');

const isJsonRpcError = (body: unknown) =>
  isObject(body) && body.jsonrpc === '2.0' && isObject(body.error);

/** Errors beside some data are a partial success. */
function isGraphQlFailure(body: JsonObject): boolean {
  const { errors, data } = body;
  const noData = data == null || (isObject(data) && Object.values(data).every((v) => v === null));
  return noData && Array.isArray(errors) && isObject(errors[0]) && hasOnly(GRAPHQL_KEYS, body);
}

const isBareError = (body: JsonObject) => isObject(body.error) && hasOnly(ERROR_KEYS, body);

/** Reddit, MiniMax and Tencent Cloud put the outcome in an object of its own. */
const isWrappedError = ({ json, base_resp, Response }: JsonObject) =>
  (isObject(json) && Array.isArray(json.errors) && Array.isArray(json.errors[0])) ||
  (isObject(base_resp) && isErrorCode(base_resp.status_code)) ||
  (isObject(Response) && isObject(Response.Error));

/** The body says that the call failed, and holds nothing else. Etherscan's reason is its `result`. */
function isRefusal(body: JsonObject): boolean {
  if (body.message === 'NOTOK') return true;
  if (body.ok === true || body.success === true) return false;
  // A job that was polled has failed, not the poll.
  if (typeof body.status === 'string' && /^fail(?:ed|ure)$/i.test(body.status)) return false;
  const members = Object.entries(body).filter(([, value]) => !isEmpty(value));
  return members.every(([key]) => OUTCOME_KEY.test(key)) && members.some(saysFailed);
}

function saysFailed([key, value]: [string, unknown]): boolean {
  if (CODE_KEY.test(key)) return isErrorCode(value);
  if (/^(?:stat|status|Response)$/.test(key))
    return /^(?:error|fail|false|[45]\d\d|OVER_\w+)$/i.test(String(value));
  if (key === 'ok' || key === 'success') return value === false;
  // Alpha Vantage sends a `Note` or `Information` in place of the data.
  return /^(?:errors?|Note|Information)$/.test(key) && Boolean(value);
}

/** A number that no API uses for success, as they do 0, 1, 200 and 10000, or a limit's name. */
const isErrorCode = (code: unknown) =>
  (typeof code === 'number' || typeof code === 'string') &&
  /^(?!(?:0+|[12]0*|20\d)$)-?\d+$|rate_?limit|throttl|too_?many/i.test(String(code));

const isEmpty = (value: unknown) =>
  value === null ||
  value === '' ||
  value === 0 ||
  (typeof value === 'object' && Object.keys(value).length === 0);

const hasOnly = (keys: Set<string>, body: JsonObject) =>
  Object.keys(body).every((key) => keys.has(key));

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
