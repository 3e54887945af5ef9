import { isToolHost, type LookupFields, type ReportFields } from '@failmemory/contract';
import { bareUrl, isIdentifier, redact, type NormalizedRequest } from '@failmemory/normalizer';
import {
  classifyToolError,
  isWaitKind,
  lastKeyOf,
  type FailureEvent,
  type RawFailure,
} from '@failmemory/policy';
import type { FailureReport } from '../../store/changes.js';
import {
  groupIdentityOf,
  runIdOf,
  trackingOf,
  type Tracking,
} from '../../store/groups/group-keys.js';
import { storedGroup } from '../../store/groups/erasure.js';
import type { RequestKeys } from '../../store/request-keys.js';
import type { ParseContext } from './parse-context.js';
import type { ParsedRequest } from '../../requests/parse-request.js';

interface Given<Fields> extends ParseContext {
  fields: Fields;
  request: ParsedRequest;
  keys: RequestKeys;
}

/** An HTTP call can teach a fix only if it is part of a run, and is not worth the work otherwise. */
export function reportTracking(given: Given<ReportFields>): Tracking | undefined {
  const { fields, request, keys } = given;
  if (isToolHost(keys.host)) return trackCall(given, request.normalized().url);
  const inRun = fields.run || (fields.agent && request.payloadFields()?.fields.length);
  return inRun ? trackCall(given) : undefined;
}

/** @param url A tool's redacted `protocol:target`, where a learned fix may have to name it. */
export function trackCall(
  { keyring, workspace, fields, request, keys }: Given<LookupFields>,
  url?: string,
): Tracking {
  const name = (workspace.storeText ? url : url && bareUrl(url))?.split(/[:/]/).at(-1) ?? '';
  const payload = request.payloadFields();
  return trackingOf(keyring, keys, runIdOf(keyring, fields), {
    endpointDigest: request.fingerprint.endpoint,
    // Without text, a shape still stops, but no key can be named in a fix.
    payload: workspace.storeText ? payload : payload && { ...payload, fields: [] },
    name: isIdentifier(name) ? name : null,
  });
}

interface Failure {
  raw: RawFailure;
  event: FailureEvent;
  normalized: NormalizedRequest;
  /** The redacted message, if it is stored. */
  message: string | null;
}

type Grouping = Pick<FailureReport, 'keys' | 'failure' | 'group' | 'run' | 'toolError'>;

/** Finds a failure's group and run. A tool's error is read again, by the rules for tools. */
export function groupingOf(given: Given<ReportFields>, failure: Failure): Grouping {
  const { keyring, workspace, fields, request, keys } = given;
  const { raw, event, normalized, message } = failure;
  const isTool = isToolHost(keys.host);
  const tracking = isTool || !isWaitKind(event.kind) ? reportTracking(given) : undefined;
  const toolError = isTool ? toolErrorOf(given, raw) : null;
  const kind = toolError?.kind ?? event.kind;
  const group = groupIdentityOf(keyring, workspace.id, {
    host: keys.host,
    method: normalized.method,
    url: normalized.url,
    title: request.errorTitle(raw.message, message ?? undefined),
    kind,
    statusCode: event.statusCode,
    errorCode: event.errorCode,
  });
  const countsAttempts = toolError !== null && toolError.fault !== 'service';
  return {
    keys: tracking ? { ...keys, tracking } : keys,
    failure: toolError
      ? { ...event, kind, holdsNobody: event.holdsNobody || countsAttempts }
      : event,
    group: storedGroup(group, workspace),
    run: tracking?.run ?? runIdOf(keyring, fields),
    toolError,
  };
}

function toolErrorOf({ request, workspace }: Given<ReportFields>, raw: RawFailure) {
  const keys = request.payloadFields()?.fields.map(([path]) => lastKeyOf(path)) ?? [];
  const error = classifyToolError(raw, keys);
  // The name comes from the raw message, and is stored.
  const { missingKey: key = '' } = error;
  return workspace.storeText && isIdentifier(key) && redact(key) === key
    ? error
    : { ...error, missingKey: undefined };
}
