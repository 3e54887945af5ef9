import { NormalizeError, readRequest, type RawRequest } from '@failmemory/normalizer';
import { currentRun, runDigestOf } from '../support/run.js';
import { fieldOf } from '../support/unknown.js';
import type { HeadersLike, RequestDescription } from '../types/requests.js';

const NO_FORM =
  'FailMemory: a request needs `method` and `url`, or `protocol`, `action` and `target`.';

/** Ignoring one of these would make different calls look alike, and hold back good ones. */
const MEANT_AS_PAYLOAD = ['body', 'data', 'json', 'params', 'arguments', 'args', 'payload_base64'];

/** A request as the normalizer has read it. Logging it shows nothing private. */
export type ParsedCall = ReturnType<typeof readRequest> & {
  run?: string | undefined;
  readOnly?: boolean | undefined;
};

/** @throws {TypeError} that names the field and the cause, and not the value. */
export function readCall(request: RequestDescription): ParsedCall {
  try {
    const readOnly = fieldOf(request, 'read_only');
    return Object.assign(readRequest(toRawRequest(request)), {
      run: runDigestOf(request.run) ?? currentRun(),
      readOnly: typeof readOnly === 'boolean' ? readOnly : undefined,
    });
  } catch (error) {
    if (!(error instanceof NormalizeError)) throw error;
    throw new TypeError(`FailMemory: \`${error.field}\` ${error.message}`, { cause: error });
  }
}

export function headerPairs(headers: HeadersLike): [name: string, value: string][] {
  const entries = Symbol.iterator in headers ? [...headers] : Object.entries(headers);
  return entries.flatMap(([name, values]) =>
    [values ?? []].flat().map((value): [string, string] => [name, String(value)]),
  );
}

function toRawRequest(request: RequestDescription): RawRequest {
  if (typeof request !== 'object' || request === null) throw new TypeError(NO_FORM);
  const headers = request.headers ? headerPairs(request.headers) : undefined;
  const { payload } = request;
  const misnamed = MEANT_AS_PAYLOAD.find((name) => (fieldOf(request, name) ?? null) !== null);
  if (misnamed && payload === undefined) {
    throw new TypeError(`FailMemory: \`${misnamed}\` is not read; give it as \`payload\`.`);
  }
  if ('protocol' in request && request.protocol) {
    const { protocol, action, target } = request;
    return { protocol, action, target, headers, payload };
  }
  if ('url' in request && request.url) {
    return { method: request.method, url: String(request.url).trim(), headers, payload };
  }
  throw new TypeError(NO_FORM);
}
