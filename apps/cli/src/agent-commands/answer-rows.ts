import type { Advice, Group, LookupResult } from '@failmemory/client';
import { describeFix } from '@failmemory/contract';
import type { Row } from '../terminal.js';

export function adviceRows({ action, reason, retry_after_ms: waitMs }: Advice): Row[] {
  return [
    [action, reason],
    ['ask again', waitMs ? `in ${Math.ceil(waitMs / 1000)} s` : null],
  ];
}

/** @param shown Fixes that are listed already. */
export function groupRows(group: Group | null | undefined, shown: string[] = []): Row[] {
  if (!group) return [];
  const runs = group.run_count === 1 ? '1 run' : `${group.run_count} runs`;
  return [
    ['group', `${group.title} (met by ${runs})`],
    ['group note', group.note],
    ...group.learned.map((fix): Row => [
      'learned',
      `${describeFix(fix)}: worked ${fix.worked} of ${fix.tried}`,
    ]),
    ...group.fixes.filter((fix) => !shown.includes(fix)).map((fix): Row => ['fix', fix]),
  ];
}

export function lookupRows(result: LookupResult): Row[] {
  const { advice, pattern, group, cause, match, source, hash } = result;
  const failure = cause ?? pattern;
  const status = failure?.status_code ? String(failure.status_code) : null;
  return [
    ...adviceRows(advice),
    ['failure', [failure?.kind, status, failure?.error_code].filter(Boolean).join(', ')],
    ['match', source === 'shared' ? `${match}, from the shared memory` : match],
    ['message', pattern?.error_message],
    ['note', pattern?.note],
    ...(pattern?.fixes ?? []).map((fix): Row => ['fix', fix]),
    ['reports', pattern && `${pattern.report_count}, the last at ${pattern.last_seen_at}`],
    ...groupRows(group, pattern?.fixes),
    ['hash', hash],
  ];
}
