import type { ListedPattern } from '@failmemory/contract';
import { HOURLY, upToNow } from '../../common/buckets.js';
import { Prisma, type Db } from '../../infra/database/prisma.js';
import { plainIdOf } from '../../infra/database/sql.js';
import { toWirePattern, type PatternRecord } from '../../store/pattern-record.js';
import { PATTERN } from '../../store/sql/pattern-tables.js';

const FIELDS = Prisma.raw(
  `p.workspace_id AS "workspaceId", ${plainIdOf('p.id')} AS id, ${PATTERN}`,
);

/** The patterns with these ids, in that order. One that has expired or gone is left out. */
export async function readPatterns(
  db: Db,
  workspaceId: string,
  ids: readonly string[],
  now: number,
): Promise<PatternRecord[]> {
  const rows = await db.$queryRaw<{ pattern: PatternRecord }[]>`
    SELECT to_json(found) AS pattern FROM unnest(${ids}::uuid[]) WITH ORDINALITY AS k (id, n),
      LATERAL (SELECT ${FIELDS} FROM patterns p
        WHERE workspace_id = ${workspaceId}::uuid AND p.id = k.id LIMIT 1) found
    ORDER BY n`;
  return rows.map(({ pattern }) => pattern).filter(({ expiresAt }) => expiresAt > now);
}

export function toListedPattern(pattern: PatternRecord, now: number): ListedPattern {
  const sparkline = upToNow(pattern.hourlyReports, pattern.lastSeenAt, now, HOURLY);
  return { ...toWirePattern(pattern), sparkline };
}
