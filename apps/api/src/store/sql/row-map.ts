import type { Queryable } from '../../infra/database/postgres.js';
import {
  column,
  rowStatement,
  type Columns,
  type RowStatement,
} from '../../infra/database/rows.js';
import { ByWorkspace } from '../by-workspace.js';

/** The primary key of most tables. */
export interface RowKey {
  workspaceId: string;
  id: string;
}

export const BY_ID = { workspaceId: column.uuid, id: column.uuid };

/** The condition for the row with the key `k`. */
export const HAS_KEY = 'workspace_id = k.workspace_id AND id = k.id';

/** Whether a time is still to come. No index can answer this form, so the row is read by its key. */
export const isAhead = (time: string) => `${time} - k.now > interval '0'`;

/** Runs `select` for each key, as `k`, and gives the rows that it finds. */
export const readByKey = <Key>(name: string, key: Columns<Key>, select: string) =>
  rowStatement(name, key, `SELECT k.n, found.* FROM given k, LATERAL (${select} LIMIT 1) found`);

interface Slot<Row, Key> {
  key: Key;
  row: Row | undefined;
}

/** The rows of one table that a batch needs. Each is read once, and then changed in memory. */
export class RowMap<Row extends RowKey, Key extends RowKey = RowKey> {
  readonly #slots = new ByWorkspace<Slot<Row, Key>>();
  readonly #changed = new Set<Slot<Row, unknown>>();
  #unread: Slot<Row, Key>[] = [];

  /** `revive` is given each row as it is read, to restore what Postgres cannot hold, such as a Map. */
  constructor(
    private readonly statement: RowStatement<Key>,
    private readonly options?: { revive(row: Row): void },
  ) {}

  /** Has the next `read` fetch the row. Gives the key that it was first asked for with. */
  want(key: Key): Key {
    const known = this.#slots.get(key.workspaceId, key.id);
    if (known) return known.key;
    const slot = { key, row: undefined };
    this.#slots.set(key.workspaceId, key.id, slot);
    this.#unread.push(slot);
    return key;
  }

  async read(db: Queryable, now: number): Promise<void> {
    const slots = this.#unread;
    this.#unread = [];
    const keys = slots.map(({ key }) => key);
    for (const query of this.statement(keys, now)) {
      for (const row of (await db.query<Row & { n: number }>(query)).rows) {
        const slot = slots[row.n];
        if (!slot) continue;
        row.workspaceId = slot.key.workspaceId;
        row.id = slot.key.id;
        this.options?.revive(row);
        slot.row = row;
      }
    }
  }

  get(workspaceId: string, id: string | null | undefined): Row | undefined {
    return id ? this.#slots.get(workspaceId, id)?.row : undefined;
  }

  put(row: Row): void {
    const slot = this.#slots.get(row.workspaceId, row.id);
    if (!slot) throw new Error('A row must be read before it is written.');
    slot.row = row;
    this.#changed.add(slot);
  }

  get changed(): Row[] {
    return Array.from(this.#changed, ({ row }) => row as Row);
  }
}
