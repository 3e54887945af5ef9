import { callerOfHold, isLive, operationOfHold, type Hold, type Level } from '@failmemory/policy';
import type { Queryable, Statement } from '../../infra/database/postgres.js';
import { timeOf } from '../../infra/database/sql.js';
import type { ScopeOwner } from '../unit-of-work/scope-updates.js';
import type { UnitOfWork } from '../unit-of-work/unit-of-work.js';
import { incidentKeyOf, keyText } from './signal.js';
import { verdictKeyOfHold } from './verdict-keys.js';

const WIDE_HOLDS: Statement = {
  name: 'wide_holds_of_host',
  text: `SELECT holds FROM scopes
    WHERE workspace_id = $1 AND host = $2 AND watched_until > ${timeOf('$3::bigint')}`,
};

export interface EndedHold {
  level: Level;
  key: string;
  hold: Hold;
}

/**
 * Tells proof and incidents that an operator ends these holds. No real call will judge
 * the calls that they held last, so those count as wrong. Call it before the holds are deleted.
 */
export async function signalRelease(
  db: Queryable,
  { signals, now }: UnitOfWork,
  owner: ScopeOwner,
  released: EndedHold[],
): Promise<void> {
  const { workspaceId, host } = owner;
  const values = [workspaceId, host, now];
  const { rows } = await db.query<{ holds: [string, Hold][] }>({ ...WIDE_HOLDS, values });
  const incidentUnder = (key: string, hold: Hold) =>
    isLive(hold, now) && hold.only !== 'request'
      ? incidentKeyOf(host, hold.kind, callerOfHold(key, hold))
      : null;
  const standing = rows.flatMap(({ holds }) => holds.flatMap((it) => incidentUnder(...it) ?? []));

  for (const { level, key, hold } of released) {
    const subject = verdictKeyOfHold(owner, level, hold);
    signals.add(workspaceId, { type: 'outcome', subject, failed: false, durationMs: 0, at: now });
    const incident = level === 'request' ? null : incidentUnder(key, hold);
    if (!incident) continue;
    const isSame = (other: typeof incident) => keyText(other) === keyText(incident);
    const index = standing.findIndex(isSame);
    if (index >= 0) standing.splice(index, 1);
    const operation = operationOfHold(hold);
    signals.add(workspaceId, {
      type: 'release',
      ...incident,
      operation,
      at: now,
      last: !standing.some(isSame),
    });
  }
}
