import { isToolHost } from '@failmemory/contract';
import {
  NEW_RUN,
  type CallRecord,
  type RunState,
  type ShapeRecord,
  type ToolRecord,
  type ToolState,
} from '@failmemory/policy';
import { uuidArray } from '../../infra/database/binary-arrays.js';
import type { Queryable, Statement } from '../../infra/database/postgres.js';
import { msOf, timeOf } from '../../infra/database/sql.js';
import { keyOf } from '../records.js';
import type { RequestKeys } from '../request-keys.js';
import { GROUP_COLUMNS, toGroupRecord } from './group-columns.js';
import { GROUP_LIFE_MS } from './group-record.js';

// Each takes the time, and its keys as columns, and gives the key's ordinal last.
// `LIMIT` keeps each lateral a probe by key.
const GROUPS: Statement = {
  name: 'read_groups',
  text: `SELECT ${GROUP_COLUMNS.join(', ')}, k.n
    FROM unnest($2::uuid[], $3::uuid[]) WITH ORDINALITY AS k (workspace_id, id, n),
    LATERAL (SELECT * FROM error_groups WHERE workspace_id = k.workspace_id AND id = k.id LIMIT 1) g
    WHERE g.last_seen_at > ${timeOf(`($1::bigint - ${GROUP_LIFE_MS})`)}`,
};

const HISTORY: Statement = {
  name: 'read_call_history',
  text: `SELECT h.data, k.n
    FROM unnest($2::uuid[], $3::uuid[]) WITH ORDINALITY AS k (workspace_id, id, n),
    LATERAL (SELECT * FROM call_history WHERE workspace_id = k.workspace_id AND id = k.id LIMIT 1) h
    WHERE h.expires_at > ${timeOf('$1::bigint')}`,
};

const GROUP_RUNS: Statement = {
  name: 'read_group_runs',
  text: `SELECT r.agent, r.report_count, ${msOf('r.last_seen_at')}, k.n
    FROM unnest($2::uuid[], $3::uuid[], $4::uuid[]) WITH ORDINALITY AS k (workspace_id, group_id, id, n),
    LATERAL (SELECT * FROM group_runs
      WHERE workspace_id = k.workspace_id AND group_id = k.group_id AND id = k.id LIMIT 1) r
    WHERE r.expires_at > ${timeOf('$1::bigint')}`,
};

export interface GroupRun {
  agent: string | null;
  reportCount: number;
  lastSeenAt: number;
}

function toGroupRun([agent, reports, lastSeenAt]: [string | null, string, string]): GroupRun {
  return { agent, reportCount: Number(reports), lastSeenAt: Number(lastSeenAt) };
}

/** The rows of one table that a batch has asked for, each read once. */
class Rows<Row, Fields extends readonly unknown[]> {
  readonly #rows = new Map<string, Row | undefined>();
  #wanted: { key: string[]; joined: string }[] = [];

  constructor(
    private readonly statement: Statement,
    private readonly toRow: (fields: Fields) => Row,
  ) {}

  want(...key: string[]): void {
    const joined = key.join('');
    if (this.#rows.has(joined)) return;
    this.#rows.set(joined, undefined);
    this.#wanted.push({ key, joined });
  }

  get(key: string): Row | undefined {
    return this.#rows.get(key);
  }

  set(key: string, row: Row): void {
    this.#rows.set(key, row);
  }

  async read(db: Queryable, now: number): Promise<void> {
    const wanted = this.#wanted;
    if (!wanted[0]) return;
    this.#wanted = [];
    const columns = wanted[0].key.map((_, at) =>
      uuidArray(wanted.map(({ key }) => key[at] ?? null)),
    );
    const { name, text } = this.statement;
    const values = [now, ...columns];
    for (const fields of (await db.query<Fields>({ name, text, values, pipelined: true })).rows) {
      this.#rows.set(wanted[Number(fields.at(-1)) - 1]?.joined ?? '', this.toRow(fields));
    }
  }
}

/** The groups, and the history of runs and tools, that a batch of lookups or reports needs. */
export class GroupRecords {
  readonly groups = new Rows(GROUPS, toGroupRecord);
  readonly groupRuns = new Rows(GROUP_RUNS, toGroupRun);
  readonly history = new Rows(HISTORY, ([data]: [string]) => JSON.parse(data) as object);

  /** Reads what was asked for since the last read, in one round trip. */
  async read(db: Queryable, now: number): Promise<void> {
    await Promise.all(
      [this.groups, this.groupRuns, this.history].map((rows) => rows.read(db, now)),
    );
  }

  wantHistoryOf(keys: RequestKeys): void {
    for (const id of Object.values(historyIdsOf(keys))) {
      if (id) this.history.want(keys.workspaceId, id);
    }
  }

  historyOf(keys: RequestKeys): ToolState {
    const ids = historyIdsOf(keys);
    const read = (id: string | null) => id && this.history.get(keyOf(keys.workspaceId, id));
    return {
      run: (read(ids.run) || NEW_RUN) as RunState,
      call: (read(ids.call) || undefined) as CallRecord | undefined,
      shape: (read(ids.shape) || undefined) as ShapeRecord | undefined,
      tool: (read(ids.tool) || undefined) as ToolRecord | undefined,
    };
  }
}

/** The rows of `call_history` that hold each part of a call's state. Only tools have all four. */
export function historyIdsOf(keys: RequestKeys): Record<keyof ToolState, string | null> {
  const run = keys.tracking?.run ?? null;
  if (!isToolHost(keys.host)) return { run, call: null, shape: null, tool: null };
  const shape = keys.tracking?.call.shape ?? null;
  return { run, call: keys.patterns[0].id, shape, tool: keys.endpoint };
}
