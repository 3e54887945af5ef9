import { RUNS_PER_SUBJECT, type RunProgress, type SubjectRun } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import { DAY, HOUR, roundUp } from '../../common/clock.js';
import { executeAll, Prisma } from '../../infra/database/prisma.js';
import { column, upsert } from '../../infra/database/rows.js';
import { plainIdOf } from '../../infra/database/sql.js';
import { Keyring } from '../../infra/keyring.js';
import { GROUP_LIFE_MS } from '../../store/groups/group-record.js';
import { saveHistory } from '../../store/groups/group-tables.js';
import type { SignalPass } from '../../store/signals/signal-outbox.js';

/** A run that has been silent for this long is over. */
const RUN_LIFE_MS = 2 * HOUR;

export interface SubjectRunRow {
  subjectId: string;
  runId: string;
  data: SubjectRun;
}

const { uuid, json, time } = column;
const plain = (name: string) => Prisma.raw(plainIdOf(name));

const saveSubjectRuns = upsert<SubjectRunRow & { workspaceId: string; expiresAt: number }>(
  'subject_runs',
  { workspaceId: uuid, subjectId: uuid, runId: uuid },
  { data: json, expiresAt: time },
  { position: 'excluded.position' },
);

/** What lessons are learned from. Only a pass over the outbox reads and writes it. */
@Injectable()
export class EvidenceRepository {
  constructor(private readonly keyring: Keyring) {}

  async progressOf({ db, workspaceId, now }: SignalPass, runs: readonly string[]) {
    const rows = await db.$queryRaw<{ run: string; data: RunProgress }[]>`
      SELECT k.run, h.data FROM unnest(${runs}::text[], ${runs.map(this.#progressId)}::uuid[]) AS k (run, id),
      LATERAL (SELECT * FROM call_history WHERE workspace_id = ${workspaceId}::uuid AND id = k.id LIMIT 1) h
      WHERE h.expires_at > ${new Date(now)}`;
    return new Map(rows.map(({ run, data }) => [run, data]));
  }

  subjectRuns({ db, workspaceId }: SignalPass, keys: readonly Omit<SubjectRunRow, 'data'>[]) {
    return db.$queryRaw<SubjectRunRow[]>`
      SELECT ${plain('r.subject_id')} AS "subjectId", ${plain('r.run_id')} AS "runId", r.data
      FROM unnest(${keys.map((key) => key.subjectId)}::uuid[], ${keys.map((key) => key.runId)}::uuid[]) AS k (subject_id, run_id),
      LATERAL (SELECT * FROM subject_runs WHERE workspace_id = ${workspaceId}::uuid
        AND subject_id = k.subject_id AND run_id = k.run_id LIMIT 1) r`;
  }

  /** For each subject, the latest first. */
  latestRuns({ db, workspaceId, now }: SignalPass, subjectIds: readonly string[]) {
    return db.$queryRaw<{ subjectId: string; runs: SubjectRun[] | null }[]>`
      SELECT id AS "subjectId", (SELECT json_agg(data ORDER BY position DESC) FROM subject_runs
        WHERE workspace_id = ${workspaceId}::uuid AND subject_id = k.id::uuid AND expires_at > ${new Date(now)}) AS runs
      FROM unnest(${subjectIds}::text[]) AS k (id)`;
  }

  /** @param rows The latest last. */
  async save(pass: SignalPass, progress: Map<string, RunProgress>, rows: readonly SubjectRunRow[]) {
    const { db, workspaceId, now } = pass;
    const expiresAt = roundUp(now + RUN_LIFE_MS, RUN_LIFE_MS / 20);
    const history = [...progress].map(([run, data]) => ({
      workspaceId,
      id: this.#progressId(run),
      data,
      expiresAt,
    }));
    const kept = { workspaceId, expiresAt: roundUp(now + GROUP_LIFE_MS, DAY) };
    const runs = rows.map((row) => ({ ...row, ...kept }));
    await executeAll(db, [...saveHistory(history), ...saveSubjectRuns(runs)]);
    if (!rows[0]) return;
    await db.$executeRaw`DELETE FROM subject_runs WHERE ctid = ANY (ARRAY(
      SELECT old.ctid FROM unnest(${[...new Set(rows.map((row) => row.subjectId))]}::uuid[]) AS k (id),
      LATERAL (SELECT ctid FROM subject_runs WHERE workspace_id = ${workspaceId}::uuid AND subject_id = k.id
        ORDER BY position DESC OFFSET ${RUNS_PER_SUBJECT}) old))`;
  }

  /** Calls that were reported before `store_text` was turned off may still be waiting. */
  async storesText({ db, workspaceId }: SignalPass): Promise<boolean> {
    return (await db.workspace.count({ where: { id: workspaceId, storeText: true } })) > 0;
  }

  readonly #progressId = (run: string) => this.keyring.digest(`p${run}`);
}
