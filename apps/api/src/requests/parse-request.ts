import type { ReportFields, RequestFields } from '@failmemory/contract';
import {
  checkedTerms,
  checkHost,
  errorTitleV1,
  NormalizeError,
  readRequest,
  redact,
  redactNormalized,
  type Fingerprint,
  type LazyFeatures,
  type NormalizedRequest,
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
  | 'terms'
> & {
  lazyFeatures: LazyFeatures | undefined;
  /** An older client's report has no title under `group_v2`. */
  errorTitles(message: string, redacted?: string): { v1: string; v2: string | undefined };
};

const TITLE_CHARS = 200;

export function parseRequest(
  fields: RequestFields & Pick<ReportFields, 'error_title' | 'error_title_v2' | 'terms'>,
): ParsedRequest {
  const { normalized, terms, error_title: title, error_title_v2: titleV2 } = fields;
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
    normalized: (): NormalizedRequest => blaming('normalized', () => redactNormalized(normalized)),
    redact,
    restore: (text) => text,
    redactName: redact,
    terms: () =>
      checkedTerms(terms ?? { fields: fields.payload_fields?.fields ?? [], commands: [] }),
    errorTitles(message, redacted) {
      const v1 = title ? redact(title, TITLE_CHARS) : errorTitleV1(redacted ?? redact(message));
      return { v1, v2: titleV2 ? redact(titleV2, TITLE_CHARS) : terms ? v1 : undefined };
    },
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
    terms: () => reading.terms(),
    errorTitles: (message, redacted) => reading.errorTitles(message, redacted),
  };
}

export function readingOf(fields: RequestFields): Reading {
  const raw = rawRequestOf(fields);
  return blaming(undefined, () => readRequest(raw));
}

/** A host that a client sent, checked so that no secret can hide in it. */
export function hostOf(host: string, path: string): string {
  return blaming(path, () => checkHost(host));
}

/** Turns the normalizer's error into a 400 that names the field at `path`. */
function blaming<Result>(path: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof NormalizeError
      ? invalidField(path ?? error.field, error.message)
      : error;
  }
}
