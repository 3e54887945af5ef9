import type { ReportFields, RequestFields } from '@failmemory/contract';
import {
  checkedPayloadFields,
  checkHost,
  errorTitleV1,
  NormalizeError,
  readRequest,
  redact,
  redactNormalized,
  type Fingerprint,
  type LazyFeatures,
  type NormalizedRequest,
  type PayloadFields,
  type Reading,
} from '@failmemory/normalizer';
import { invalidField } from '../common/problem.js';
import { rawRequestOf } from './raw-request.js';

/** A request in any of its three forms. Raw text stops here: only digests and redacted text leave. */
export type ParsedRequest = Pick<
  Reading,
  | 'fingerprint'
  | 'method'
  | 'normalized'
  | 'redact'
  | 'restore'
  | 'redactName'
  | 'namedFields'
  | 'errorTitle'
> & { lazyFeatures: LazyFeatures | undefined; payloadFields(): PayloadFields | undefined };

const TITLE_CHARS = 200;

export function parseRequest(
  fields: RequestFields & Pick<ReportFields, 'error_title'>,
): ParsedRequest {
  const { normalized, payload_fields: payload, error_title: title } = fields;
  if (!normalized) return withCredential(readingOf(fields), fields);
  if ((fields.url ?? fields.target) != null) {
    throw invalidField('normalized', 'cannot be given with url or target');
  }
  const { features } = normalized;
  const fingerprint: Fingerprint = {
    ...normalized,
    host: hostOf(normalized.host, 'normalized.host'),
  };
  return {
    fingerprint,
    lazyFeatures: features && { routeAndFields: () => features, ...features },
    method: normalized.method,
    namedFields: () => [],
    // A client's redaction is not trusted, so it is done again.
    normalized: (): NormalizedRequest => named('normalized', () => redactNormalized(normalized)),
    redact,
    restore: (text) => text,
    redactName: redact,
    payloadFields: () => (payload ? checkedPayloadFields(payload) : undefined),
    errorTitle: (message, redacted) =>
      title ? redact(title, TITLE_CHARS) : errorTitleV1(redacted ?? redact(message)),
  };
}

function withCredential(reading: Reading, { credential, caller }: RequestFields): ParsedRequest {
  if (!credential) return reading;
  return {
    fingerprint: { ...reading.fingerprint, credential },
    lazyFeatures: caller ? { ...reading.lazyFeatures, caller } : reading.lazyFeatures,
    method: reading.method,
    namedFields: (message) => reading.namedFields(message),
    normalized: () => ({ ...reading.normalized(), credential }),
    redact: (text, max) => reading.redact(text, max),
    restore: (text) => reading.restore(text),
    redactName: (name, max) => reading.redactName(name, max),
    payloadFields: () => reading.payloadFields(),
    errorTitle: (message, redacted) => reading.errorTitle(message, redacted),
  };
}

export function readingOf(fields: RequestFields): Reading {
  const raw = rawRequestOf(fields);
  return named(undefined, () => readRequest(raw));
}

/** A host that a client sent, checked so that no secret can hide in it. */
export function hostOf(host: string, path: string): string {
  return named(path, () => checkHost(host));
}

function named<Result>(path: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof NormalizeError
      ? invalidField(path ?? error.field, error.message)
      : error;
  }
}
