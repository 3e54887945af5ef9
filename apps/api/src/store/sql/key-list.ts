import { uuidArray } from '../../infra/database/binary-arrays.js';
import type { Queryable, Statement } from '../../infra/database/postgres.js';
import { ByWorkspace } from '../by-workspace.js';

/** Distinct keys, to be read in one query. */
export class KeyList {
  readonly #workspaceIds: string[] = [];
  readonly #ids: string[] = [];
  readonly #places = new ByWorkspace<number>();

  /** Gives the key's index in the list. */
  add(workspaceId: string, id: string): number {
    const known = this.#places.get(workspaceId, id);
    if (known !== undefined) return known;
    this.#places.set(workspaceId, id, this.#ids.length);
    this.#workspaceIds.push(workspaceId);
    return this.#ids.push(id) - 1;
  }

  /** Runs a statement of `read-queries.ts`, unless the list is empty. */
  async read<Row extends unknown[]>(
    db: Queryable,
    { name, text }: Statement,
    now: number,
    ...more: Buffer[]
  ): Promise<Row[]> {
    if (this.#ids.length === 0) return [];
    const values = [now, uuidArray(this.#workspaceIds), uuidArray(this.#ids), ...more];
    return (await db.query<Row>({ name, text, values, textRows: true })).rows;
  }

  /** Gives the value in `found` for the key at a position, counted from 1. Calls `make` if there is none yet. */
  enter<Value>(found: ByWorkspace<Value>, position: string, make: () => Value): Value {
    const workspaceId = this.#workspaceIds[Number(position) - 1] ?? '';
    const id = this.#ids[Number(position) - 1] ?? '';
    const value = found.get(workspaceId, id) ?? make();
    found.set(workspaceId, id, value);
    return value;
  }
}
