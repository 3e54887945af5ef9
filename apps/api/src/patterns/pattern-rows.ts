import type { ListedPattern } from '@failmemory/contract';
import { Prisma, type Db } from '../database/prisma.js';
import { hourOf, lastHours } from '../memory/pattern-updates.js';
import { toWirePattern, type PatternRecord } from '../memory/records.js';
import { RECORD_COLUMNS } from '../memory/sql/pattern-columns.js';

export type PatternRow = PatternRecord & { id: string };

/** The patterns with these ids, in that order. One that has expired or gone is left out. */
export async function readPatterns(
  db: Db,
  workspaceId: string,
  ids: readonly string[],
  now: number,
): Promise<PatternRow[]> {
  const rows = await db.$queryRaw<{ pattern: PatternRow }[]>`
    SELECT to_json(found) AS pattern
    FROM unnest(${ids}::uuid[]) WITH ORDINALITY AS wanted (id, n),
    LATERAL (SELECT replace(p.id::text, '-', '') AS id, ${Prisma.raw(RECORD_COLUMNS)} FROM patterns p
      WHERE p.workspace_id = ${workspaceId}::uuid AND p.id = wanted.id LIMIT 1) found
    ORDER BY n`;
  return rows.map(({ pattern }) => pattern).filter(({ expiresAt }) => expiresAt > now);
}

export function toListedPattern(pattern: PatternRecord, now: number): ListedPattern {
  const sparkline = lastHours(pattern.hourlyReports, hourOf(pattern.lastSeenAt), now);
  return { ...toWirePattern(pattern), sparkline };
}
