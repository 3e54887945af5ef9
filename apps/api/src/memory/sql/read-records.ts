import {
  bindingsOf,
  EMPTY_SCOPE,
  type Hold,
  type Scope,
  type SharedEvidence,
} from '../../advice/policy/index.js';
import { textArray, uuidArray } from '../../database/binary-arrays.js';
import type { Queryable } from '../../database/postgres.js';
import {
  keyOf,
  type PatternRecord,
  type PatternSummary,
  type Records,
  type ScopeRecord,
} from '../records.js';
import type { Place, Subject } from '../subject.js';
import { FOR_LOOKUP, FOR_UPDATE, type Reading } from './readings.js';

type StoredScope = Pick<Scope, 'marks'> & {
  holds: [string, Hold][];
  evidence?: Scope['evidence'];
  label?: string | null;
  watch?: Record<string, number>;
};

/** `n` is the ordinal of the key that was asked for. A pattern has a row for each hold found. */
type Row =
  | [
      part: 'pattern',
      n: number,
      Hold | null,
      binding: string,
      hasOtherHolds: boolean | null,
      ...unknown[],
    ]
  | [part: 'scope', n: number, StoredScope]
  | [part: 'shared', n: number, SharedEvidence];

const FIRST_PATTERN_FIELD = 5;

/** Distinct keys, as the columns of a query's argument. */
class KeyList {
  readonly keys: string[] = [];
  readonly workspaceIds: string[] = [];
  readonly ids: string[] = [];
  readonly #places = new Map<string, number>();

  /** Gives the key's place in the list. */
  add(workspaceId: string, id: string): number {
    const key = keyOf(workspaceId, id);
    let place = this.#places.get(key);
    if (place === undefined) {
      place = this.keys.push(key) - 1;
      this.#places.set(key, place);
      this.workspaceIds.push(workspaceId);
      this.ids.push(id);
    }
    return place;
  }

  /** The key that a row's ordinal stands for. */
  at(ordinal: number): string {
    return this.keys[ordinal - 1] ?? '';
  }

  get columns(): Buffer[] {
    return [uuidArray(this.workspaceIds), uuidArray(this.ids)];
  }
}

/** What a batch needs of the memory, each part once. It is read in one query. */
export class ReadList {
  readonly #patterns = new KeyList();
  readonly #bindings: string[][] = [];
  readonly #mayRecover: string[] = [];
  readonly #scopes = new KeyList();
  readonly #shared = new KeyList();

  addPlace({ workspaceId, hostId, endpoint, path }: Place): void {
    for (const id of [hostId, endpoint, path]) this.#scopes.add(workspaceId, id);
  }

  addPattern(workspaceId: string, id: string, bindings: readonly string[] = []): void {
    (this.#bindings[this.#patterns.add(workspaceId, id)] ??= []).push(...bindings);
  }

  /** `mayRecover` also asks whether the subject's patterns have holds on other callers. */
  addSubject(subject: Subject, mayRecover = false): void {
    this.addPlace(subject);
    const bindings = bindingsOf(subject, 'request');
    for (const { id } of subject.patterns) {
      this.addPattern(subject.workspaceId, id, bindings);
      if (mayRecover) this.#mayRecover.push(id);
    }
    for (const id of [subject.shared?.outage, subject.shared?.missing]) {
      if (id) this.#shared.add(subject.workspaceId, id);
    }
  }

  readForLookup(db: Queryable, now: number): Promise<Records> {
    return this.#read(db, FOR_LOOKUP, now);
  }

  readForUpdate(db: Queryable, now: number): Promise<Records<PatternRecord>> {
    return this.#read(db, FOR_UPDATE, now);
  }

  async #read<Fields, Shape extends PatternSummary>(
    db: Queryable,
    reading: Reading<Fields, Shape>,
    now: number,
  ): Promise<Records<Shape>> {
    const asksShared = this.#shared.keys.length > 0;
    const { name, text } = asksShared ? reading.withShared : reading.ownOnly;
    const values = [
      ...this.#patterns.columns,
      textArray(this.#bindings.map((wanted) => wanted.join('|'))),
      ...this.#scopes.columns,
      now,
      uuidArray(this.#mayRecover),
      ...(asksShared ? this.#shared.columns : []),
    ];
    const { rows } = await db.query<Row>({ name, text, values, rowMode: 'array' });

    const records: Records<Shape> = { patterns: new Map(), scopes: new Map(), shared: new Map() };
    for (const row of rows) {
      if (row[0] === 'pattern') {
        const [, n, hold, binding, hasOtherHolds] = row;
        const entry = records.patterns.get(this.#patterns.at(n)) ?? {
          pattern: reading.toPattern(row.slice(FIRST_PATTERN_FIELD) as Fields),
          holds: new Map<string, Hold>(),
          hasOtherHolds: hasOtherHolds === true,
        };
        if (hold) entry.holds.set(binding, hold);
        records.patterns.set(this.#patterns.at(n), entry);
      } else if (row[0] === 'scope') {
        records.scopes.set(this.#scopes.at(row[1]), toScopeRecord(row[2]));
      } else {
        const key = this.#shared.at(row[1]);
        records.shared.set(key, [...(records.shared.get(key) ?? []), row[2]]);
      }
    }
    return records;
  }
}

function toScopeRecord(stored: StoredScope): ScopeRecord {
  const holds = stored.holds.length > 0 ? new Map(stored.holds) : EMPTY_SCOPE.holds;
  const { marks, evidence = EMPTY_SCOPE.evidence, label = null, watch = {} } = stored;
  return { scope: { holds, marks, evidence }, label, watch };
}
