import type { LookupResult, Pattern } from '@failmemory/contract';
import { holdAdviceOn, type SharedFailure } from '@failmemory/policy';
import { iso } from '../../common/clock.js';
import type { DisplayedRequest, ParsedLookup } from '../../http/parsing/parse-lookup.js';
import { isHeld, type LookupDecision } from '../../store/lookup-decision.js';
import { givenDecision } from '../../store/observe-only.js';
import { toWirePattern } from '../../store/pattern-record.js';
import type { RequestKeys } from '../../store/request-keys.js';

export function lookupResultOf(
  decision: LookupDecision,
  { keys, display, warnings }: Pick<ParsedLookup, 'keys' | 'display' | 'warnings'>,
): LookupResult {
  const { match, advice, cause, matched, replay, pattern, shared, group } = givenDecision(
    decision,
    keys,
  );
  const [key] = keys.patterns;
  const own = pattern && toWirePattern(pattern);
  // A client that sends no features replays the pattern's message, which may be another caller's.
  if (own?.error_message && replay && !keys.features) own.error_message = replay.body;
  return {
    hit: match !== null,
    hash: pattern?.hash ?? key.hash,
    norm_version: pattern?.normVersion ?? key.version,
    match,
    source: shared ? 'shared' : match && 'workspace',
    advice,
    hint: isHeld(advice) ? [advice.reason, decision.hint].filter(Boolean).join(' ') : null,
    pattern: shared && display ? sharedPattern(shared, keys, display) : own,
    group,
    cause: cause && {
      kind: cause.kind,
      status_code: cause.statusCode,
      error_code: cause.errorCode,
    },
    hold: holdAdviceOn(advice, keys, matched),
    replay,
    warnings,
  };
}

function sharedPattern(
  failure: SharedFailure,
  keys: RequestKeys,
  display: DisplayedRequest,
): Pattern {
  return {
    hash: keys.patterns[0].hash,
    norm_version: keys.patterns[0].version,
    method: display.method,
    url: display.url,
    host: keys.host,
    kind: failure.kind,
    status_code: failure.statusCode,
    error_code: null,
    error_message: null,
    state: 'failing',
    // Each workspace counts once: how busy another tenant is does not cross either.
    report_count: failure.workspaces,
    agent_count: failure.workspaces,
    hit_count: 0,
    first_seen_at: iso(failure.firstAt),
    last_seen_at: iso(failure.lastAt),
    expires_at: iso(failure.expiresAt),
    note: null,
    fixes: [],
    workspace_count: failure.workspaces,
  };
}
