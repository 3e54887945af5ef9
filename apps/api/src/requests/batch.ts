import type { ItemError } from '@failmemory/contract';
import { ProblemError } from '../common/problem.js';

export interface BatchAnswer<Result> {
  results: (Result | ItemError)[];
  warnings?: string[];
}

export interface ParsedBatch<Item> {
  entries: (Item | ItemError)[];
  warnings: string[];
}

/** Parses each item of a batch. A bad item becomes an error in its place, and spoils no other. */
export function parseBatch<Item>(
  inputs: readonly unknown[],
  parse: (input: unknown) => Item,
  warnings: string[],
  requestId: string,
): ParsedBatch<Item> {
  const entries = inputs.map((input) => {
    try {
      return parse(input);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return { error: error.toDocument(requestId) };
    }
  });
  return { entries, warnings };
}

/** Gives the good items. `answer` takes their results, and puts each error back in its place. */
export function splitBatch<Item extends object>({ entries, warnings }: ParsedBatch<Item>) {
  const items = entries.filter((entry): entry is Item => !isError(entry));
  const answer = <Result>(good: Result[]): BatchAnswer<Result> => {
    let next = 0;
    const results = entries.map((entry) => (isError(entry) ? entry : itemAt(good, next++)));
    return warnings.length > 0 ? { results, warnings } : { results };
  };
  return { items, answer };
}

const isError = (entry: object): entry is ItemError => 'error' in entry;

/** An item that must exist: a batch has one result for each of its items. */
export function itemAt<Item>(items: readonly Item[], index: number): Item {
  const item = items[index];
  if (item === undefined) throw new RangeError('A batch has fewer results than items.');
  return item;
}

/** The result of a batch of one. */
export const only = <Result>(results: readonly Result[]): Result => itemAt(results, 0);
