import type { Query, Statement } from '../../infra/database/postgres.js';
import { timeOf } from '../../infra/database/sql.js';
import { SPANS, type Dimension } from './spans.js';

export const COUNT_FIELDS = ['lookups', 'hits', 'held', 'reports'] as const;

/** Amounts to add to the table `counts`, for one minute. */
export interface Count extends Record<(typeof COUNT_FIELDS)[number], number> {
  workspaceId: string;
  minute: number;
  /** Host counts are added to the total. The others are not, as they repeat the hosts' reports. */
  dimension: Dimension;
  name: string;
}

export function emptyCount(
  workspaceId: string,
  dimension: Dimension,
  name: string,
  minute: number,
): Count {
  return { workspaceId, minute, dimension, name, lookups: 0, hits: 0, held: 0, reports: 0 };
}

// Rows are taken in one order by every replica, so that they cannot deadlock.
const ADD: Statement = {
  name: 'add_counts',
  text: `WITH given AS (
      SELECT * FROM json_to_recordset($1) AS r ("workspaceId" uuid, minute bigint, dimension text,
        name text, lookups bigint, hits bigint, held bigint, reports bigint)
      WHERE (SELECT true FROM workspaces WHERE id = "workspaceId")),
    counted AS (
      SELECT * FROM given WHERE dimension <> 'total' UNION ALL
      SELECT "workspaceId", minute, 'total', '', lookups, hits, held, reports
      FROM given WHERE dimension IN ('total', 'host'))
    INSERT INTO counts AS c
      (workspace_id, span, dimension, bucket, name, lookups, hits, held, reports, expires_at)
    SELECT "workspaceId", ms / 1000, dimension, ${timeOf('start')}, name,
      sum(lookups), sum(hits), sum(held), sum(reports),
      ${timeOf('max(start + ("keptMs" ->> dimension)::bigint)')}
    FROM counted, json_to_recordset($2) AS s (ms bigint, "keptMs" json),
      LATERAL (SELECT minute / ms * ms AS start) b
    WHERE "keptMs" ->> dimension IS NOT NULL
    GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5
    ON CONFLICT (workspace_id, span, dimension, bucket, name) DO UPDATE
    SET ${COUNT_FIELDS.map((field) => `${field} = c.${field} + excluded.${field}`).join(', ')}`,
};

export const addCounts = (counts: readonly Count[]): Query[] =>
  counts.length === 0 ? [] : [{ ...ADD, values: [JSON.stringify(counts), JSON.stringify(SPANS)] }];
