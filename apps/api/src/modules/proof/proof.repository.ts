import type { Kind, ProofCounts } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { DAY, HOUR, MINUTE, roundDown, SECOND } from '../../common/clock.js';
import { Prisma, PrismaService, type Db } from '../../infra/database/prisma.js';
import type { HeldCall } from '../../store/counters/held-calls.js';
import { bucketsIn, MINUTES_KEPT_MS, type Period } from '../../store/counters/spans.js';
import type { SignalPass } from '../../store/signals/signal-outbox.js';
import type { OutcomeSignal } from '../../store/signals/signal.js';

export const NO_COUNTS: ProofCounts = {
  spared: 0,
  tool_stops: 0,
  confirmed: 0,
  unconfirmed: 0,
  upstream_asked: 0,
  time_saved_ms: 0,
  would_have_spared: 0,
  would_have_held_wrongly: 0,
  would_have_saved_ms: 0,
};
export const COUNT_NAMES = Object.keys(NO_COUNTS) as (keyof ProofCounts)[];

export type ProofRow = ProofCounts & { host: string; kind: Kind };

/** Held calls, summed by how the real calls that judged them ended. */
export interface Judged extends Pick<HeldCall, 'host' | 'kind' | 'basis'> {
  calls: number;
  failed: boolean;
  /** How long they would have taken together. */
  totalMs: number;
}

const SPANS = [
  { ms: MINUTE, keptMs: MINUTES_KEPT_MS },
  { ms: HOUR, keptMs: 90 * DAY },
];
/** Other replicas save their held calls about a second late, so an outcome is kept this long. */
const OUTCOME_KEPT_MS = 5 * SECOND;
/** An observed call of which no failure is reported within this has worked. */
const SILENCE_MS = 2 * MINUTE;

const each = (write: (name: string) => string) => Prisma.raw(COUNT_NAMES.map(write).join(', '));

@Injectable()
export class ProofRepository {
  constructor(private readonly prisma: PrismaService) {}

  async dueWorkspaces(now: number): Promise<string[]> {
    const rows = await this.prisma.$queryRaw<{ id: string }[]>`
      SELECT workspace_id AS id FROM call_outcomes UNION
      SELECT workspace_id FROM held_calls
      WHERE basis = 'observed' AND since <= ${new Date(now - SILENCE_MS)}`;
    return rows.map(({ id }) => id);
  }

  /**
   * Takes out the held calls that a real call has judged. The first outcome after them counts.
   * It locks only those rows, as many others wait for a day, and in key order, to avoid deadlocks.
   */
  takeJudged(
    { db, workspaceId, drained, now }: SignalPass,
    outcomes: OutcomeSignal[],
  ): Promise<Judged[]> {
    const ofWorkspace = Prisma.sql`workspace_id = ${workspaceId}::uuid`;
    return db.$queryRaw<Judged[]>`
      WITH verdicts AS (
        SELECT h.subject, h.since, o.failed, o."durationMs", o.at
        FROM (SELECT outcomes FROM call_outcomes WHERE ${ofWorkspace}
          UNION ALL SELECT ${JSON.stringify(outcomes)}::json) c,
          json_to_recordset(c.outcomes) AS o (subject text, failed boolean, "durationMs" float8, at float8),
          LATERAL (SELECT subject, since FROM held_calls WHERE ${ofWorkspace}
            AND subject = o.subject AND since <= to_timestamp(o.at / 1000) OFFSET 0) h
        WHERE o.at <= ${now}::float8 AND EXISTS (SELECT FROM held_calls WHERE ${ofWorkspace})
        UNION ALL
        SELECT subject, since, NULL, NULL, NULL FROM held_calls
        WHERE ${drained} AND ${ofWorkspace} AND basis = 'observed'
          AND since <= ${new Date(now - SILENCE_MS)}),
      judged AS MATERIALIZED (
        SELECT v.* FROM (SELECT DISTINCT ON (subject, since) * FROM verdicts ORDER BY subject, since, at) v,
          LATERAL (SELECT FROM held_calls
            WHERE ${ofWorkspace} AND subject = v.subject AND since = v.since FOR UPDATE) locked),
      forgotten AS (
        DELETE FROM call_outcomes
        WHERE ${ofWorkspace} AND last_at <= ${new Date(now - OUTCOME_KEPT_MS)}),
      taken AS (
        DELETE FROM held_calls h USING judged j
        WHERE ${ofWorkspace} AND h.subject = ANY (ARRAY(SELECT subject FROM judged))
          AND h.subject = j.subject AND h.since = j.since
        RETURNING host, kind, basis, calls, coalesce(failed, false) AS failed, "durationMs")
      SELECT host, kind, basis, failed, sum(calls)::float8 AS calls,
        coalesce(sum(calls * "durationMs"), 0) AS "totalMs"
      FROM taken GROUP BY host, kind, basis, failed`;
  }

  /** Keeps the outcomes that may still judge a held call: the latest, and those of probes that are out. */
  async keep({ db, workspaceId, now }: SignalPass, outcomes: OutcomeSignal[]): Promise<void> {
    const recent = outcomes.filter(({ at }) => at > now - OUTCOME_KEPT_MS);
    // A probe's outcome is kept for its whole lease, so it gets a row apart from the others.
    const rows = [recent.filter(({ at }) => at <= now), recent.filter(({ at }) => at > now)];
    for (const row of rows.filter(({ length }) => length > 0)) {
      const lastAt = row.reduce((last, { at }) => Math.max(last, at), now);
      await db.$executeRaw`
        INSERT INTO call_outcomes (workspace_id, outcomes, last_at, expires_at)
        VALUES (${workspaceId}::uuid, ${JSON.stringify(row)}::json, ${new Date(lastAt)}, ${new Date(now + DAY)})`;
    }
  }

  async add(db: Db, workspaceId: string, rows: ProofRow[], now: number): Promise<void> {
    for (const { ms, keptMs } of SPANS) {
      const bucket = roundDown(now, ms);
      await db.$executeRaw`
        INSERT INTO proof_counts AS c
          (workspace_id, span, bucket, expires_at, host, kind, ${each((name) => name)})
        SELECT ${workspaceId}::uuid, ${ms / SECOND}::int, ${new Date(bucket)}::timestamptz,
          ${new Date(bucket + keptMs)}::timestamptz, host, kind, ${each((name) => `sum(${name})`)}
        FROM json_to_recordset(${JSON.stringify(rows)}::json)
          AS r (host text, kind text, ${each((name) => `${name} numeric`)})
        GROUP BY host, kind
        ON CONFLICT (workspace_id, span, bucket, host, kind) DO UPDATE
        SET ${each((name) => `${name} = c.${name} + excluded.${name}`)}`;
    }
  }

  /** The counts by host and kind. */
  within(workspaceId: string, period: Period): Promise<ProofRow[]> {
    return this.prisma.$queryRaw<ProofRow[]>`
      SELECT host, kind, ${each((name) => `sum(${name})::float8 AS ${name}`)} FROM proof_counts
      WHERE workspace_id = ${workspaceId}::uuid AND ${bucketsIn(period, HOUR)}
      GROUP BY host, kind`;
  }
}
