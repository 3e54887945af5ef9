import type { RunFailures } from '@failmemory/policy';
import { uuidArray } from '../../infra/database/binary-arrays.js';
import type { Queryable, Statement } from '../../infra/database/postgres.js';
import { msOf, timeOf } from '../../infra/database/sql.js';
import { keyOf } from '../records.js';
import type { RequestKeys } from '../request-keys.js';
import { GROUP_COLUMNS, toGroupRecord } from './group-columns.js';
import { GROUP_LIFE_MS } from './group-record.js';

// Each statement takes the time, and then arrays of keys. A row ends with its key's position in them.
// `LIMIT` makes Postgres look up each key in the index.
const GROUPS: Statement = {
  name: 'read_groups',
  text: `SELECT ${GROUP_COLUMNS.join(', ')}, k.n
    FROM unnest($2::uuid[], $3::uuid[]) WITH ORDINALITY AS k (workspace_id, id, n),
    LATERAL (SELECT * FROM error_groups WHERE workspace_id = k.workspace_id AND id = k.id LIMIT 1) g
    WHERE g.last_seen_at > ${timeOf(`($1::bigint - ${GROUP_LIFE_MS})`)}`,
};

// A host's outage has a group for each endpoint, and an operator writes a note on one of them.
const NOTED_ON_HOST: Statement = {
  name: 'read_noted_groups',
  text: `SELECT ${GROUP_COLUMNS.join(', ')}, k.n
    FROM unnest($2::uuid[], $3::uuid[]) WITH ORDINALITY AS k (workspace_id, id, n),
    LATERAL (SELECT * FROM error_groups WHERE workspace_id = k.workspace_id AND id = k.id LIMIT 1) held,
    LATERAL (SELECT * FROM error_groups WHERE workspace_id = k.workspace_id AND note IS NOT NULL
        AND host = held.host AND kind = held.kind AND status_code IS NOT DISTINCT FROM held.status_code
        AND (title = held.title OR last_seen_at > held.last_seen_at - interval '1 hour')
        AND last_seen_at > ${timeOf(`($1::bigint - ${GROUP_LIFE_MS})`)}
      ORDER BY id = held.id DESC, last_seen_at DESC LIMIT 1) g`,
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
    for (const fields of (await db.query<Fields>({ name, text, values, textRows: true })).rows) {
      this.#rows.set(wanted[Number(fields.at(-1)) - 1]?.joined ?? '', this.toRow(fields));
    }
  }
}

/** The groups, and the failures of runs, that a batch of lookups or reports needs. */
export class GroupRecords {
  readonly groups = new Rows(GROUPS, toGroupRecord);
  /** By the group of a host's hold: that group or one like it, if it has a note. */
  readonly notedOnHost = new Rows(NOTED_ON_HOST, toGroupRecord);
  readonly groupRuns = new Rows(GROUP_RUNS, toGroupRun);
  readonly history = new Rows(HISTORY, ([data]: [string]) => JSON.parse(data) as RunFailures);

  /** Reads what was asked for since the last read, in one round trip. */
  async read(db: Queryable, now: number): Promise<void> {
    await Promise.all(
      [this.groups, this.notedOnHost, this.groupRuns, this.history].map((rows) =>
        rows.read(db, now),
      ),
    );
  }

  wantRunOf({ workspaceId, tracking }: RequestKeys): void {
    if (tracking) this.history.want(workspaceId, tracking.history);
  }

  runOf({ workspaceId, tracking }: RequestKeys): RunFailures {
    return (tracking && this.history.get(keyOf(workspaceId, tracking.history))) ?? [];
  }
}
