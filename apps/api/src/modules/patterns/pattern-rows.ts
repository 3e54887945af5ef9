import type { ListedPattern } from '@failmemory/contract';
import { HOURLY, upToNow } from '../../common/buckets.js';
import { Prisma, type Db } from '../../infra/database/prisma.js';
import { plainIdOf, textsOf } from '../../infra/database/sql.js';
import { toWirePattern, type PatternRecord } from '../../store/records.js';
import {
  joinPattern,
  RECORD_COLUMNS,
  toRecord,
  type RecordFields,
} from '../../store/sql/pattern-columns.js';

const PATTERN = Prisma.raw(joinPattern('wanted.workspace_id', 'wanted.id'));
const FIELDS = Prisma.raw(textsOf(RECORD_COLUMNS));

export type PatternRow = PatternRecord & { id: string };

/** The patterns with these ids, in that order. One that has expired or gone is left out. */
export async function readPatterns(
  db: Db,
  workspaceId: string,
  ids: readonly string[],
  now: number,
): Promise<PatternRow[]> {
  const rows = await db.$queryRaw<{ id: string; fields: RecordFields }[]>`
    SELECT ${Prisma.raw(plainIdOf('p.id'))} AS id, ${FIELDS} AS fields
    FROM (SELECT ${workspaceId}::uuid AS workspace_id, * FROM unnest(${ids}::uuid[])
      WITH ORDINALITY AS ids (id, n)) wanted ${PATTERN}
    ORDER BY n`;
  return rows
    .map(({ id, fields }) => ({ id, ...toRecord(fields) }))
    .filter(({ expiresAt }) => expiresAt > now);
}

export function toListedPattern(pattern: PatternRecord, now: number): ListedPattern {
  const sparkline = upToNow(pattern.hourlyReports, pattern.lastSeenAt, now, HOURLY);
  return { ...toWirePattern(pattern), sparkline };
}
