import { isWrite, LIMITS, type ReportFields } from '@failmemory/contract';
import { isFaithful, redactBody } from '@failmemory/normalizer';
import { diagnose, isLasting, limitOf } from '@failmemory/policy';
import { HOUR } from '../../common/clock.js';
import type {
  FailureReport,
  ReportCommand,
  ReportingAgent,
  SuccessReport,
} from '../../store/changes.js';
import { featureKeyOf } from '../../store/feature-keys.js';
import { patternIdsOf } from '../../store/pattern-id.js';
import {
  agentKeyOf,
  requestKeysOf,
  sharedKeysOf,
  type RequestKeys,
} from '../../store/request-keys.js';
import { readReportFields } from '../../requests/fields.js';
import { groupingOf } from './grouping.js';
import type { ParseContext } from './parse-context.js';
import { parseRequest, type ParsedRequest } from '../../requests/parse-request.js';
import {
  isHandshake,
  keepsHeaders,
  rawFailureOf,
  losesChallenge,
  refusalSetsCookie,
  responseHeadersOf,
  storedHeadersOf,
} from '../../requests/raw-failure.js';
import { reportTracking } from './tracking.js';
import { withoutText } from './without-text.js';

const ERROR_CODE_CHARS = 100;

/** Caps a duration that a caller gave at the longest that the policy uses. */
export const boundedMs = (ms: number | null | undefined): number => Math.min(ms ?? 0, HOUR);

export interface ParsedReport {
  command: ReportCommand;
  warnings: string[];
}

interface Given extends ParseContext {
  fields: ReportFields;
  request: ParsedRequest;
  keys: RequestKeys;
}

/** Validates, classifies and redacts a report. The result keeps none of the raw input. */
export function parseReport(input: unknown, context: ParseContext): ParsedReport {
  const { keyring, workspace, normVersion } = context;
  const { fields, warnings } = readReportFields(input);
  const request = parseRequest(fields);
  const keys = requestKeysOf(keyring, workspace, request, normVersion);
  keys.agent = agentKeyOf(keyring, fields);
  const given = { fields, request, keys, ...context };
  const command = fields.outcome === 'success' ? successOf(given) : failureOf(given);
  return { command: workspace.storeText ? command : withoutText(command), warnings };
}

function failureOf(given: Given): FailureReport {
  const { keyring, workspace, fields, request, keys } = given;
  const redact = (text: string, max: number) => request.redact(text, max);
  const raw = rawFailureOf(fields);
  const ageMs = boundedMs(fields.age_ms);
  const { kind, waitMs, limit, global, shouldRetry } = diagnose(raw, given.now - ageMs);
  const normalized = request.normalized();
  const keepsMessage = workspace.storeMessages && raw.message !== '';
  const message = keepsMessage ? redactBody(raw.message, LIMITS.messageChars, redact) : null;
  const named = fields.named_fields ?? request.namedFields(raw.message);
  const headers = storedHeadersOf(raw.headers, redact);
  if (fields.error_message === '') headers['content-length'] = '0';
  const event = {
    kind,
    statusCode: raw.statusCode,
    errorCode: raw.errorCode && redact(raw.errorCode, ERROR_CODE_CHARS),
    serverWaitMs: waitMs,
    durationMs: boundedMs(fields.duration_ms),
    ageMs,
    letThrough: { endpoint: 0, host: 0 },
    ttlMs: given.ttlMs,
    limit: limit ? featureKeyOf(keyring, limit) : undefined,
    global,
    noRetry: shouldRetry === false,
    holdsNobody: isHandshake(raw),
    perAgent: refusalSetsCookie(fields, kind) || losesChallenge(raw, headers, workspace),
    lasting: isLasting(kind, raw, request.fingerprint.credential !== null),
    faithful:
      !fields.lossy &&
      workspace.storeText &&
      keepsHeaders(fields, raw, headers) &&
      isFaithful(raw.message, message ?? '', (text) => request.restore(text)),
    namedFields: named.map((digest) => featureKeyOf(keyring, digest)),
    operation: normalized.features?.operation_name,
  };
  const shareable = keys.shared ?? sharedKeysOf(keyring, request.fingerprint);
  const agent = reportingAgentOf(given);
  return {
    type: 'failure',
    keys,
    shareable,
    request: normalized,
    message,
    headers,
    agent,
    ...groupingOf(given, { raw, event, normalized, message }),
  };
}

function successOf(given: Given): SuccessReport {
  const { keyring, fields, request, keys } = given;
  const { fix, fix_for: fixFor } = fields;
  const patternIds = fixFor ? patternIdsOf(fixFor) : keys.patterns.map(({ id }) => id);
  const limit = fields.response_headers && limitOf(responseHeadersOf(fields));
  keys.tracking = reportTracking(given);
  return {
    type: 'success',
    keys,
    success: {
      write: isWrite({ hashes: request.fingerprint.hashes, method: request.method }),
      anyPath: request.lazyFeatures?.any_path,
      ageMs: boundedMs(fields.age_ms),
      durationMs: boundedMs(fields.duration_ms),
      limit: limit ? featureKeyOf(keyring, limit) : undefined,
    },
    fix: fix ? { text: request.redact(fix, LIMITS.fixChars), patternIds } : null,
    agent: fix ? reportingAgentOf(given) : null,
  };
}

function reportingAgentOf({ keyring, fields: { agent }, request }: Given): ReportingAgent | null {
  if (!agent) return null;
  return { id: keyring.digest(`a${agent}`), name: request.redactName(agent, LIMITS.agentChars) };
}
