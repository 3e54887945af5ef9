// Readers for values as Postgres prints them.

export const numberOrNull = (text: string | null): number | null =>
  text === null ? null : Number(text);

/** A JSON array. Most of ours are empty. */
export const jsonList = <Item>(text: string): Item[] =>
  text === '[]' ? [] : (JSON.parse(text) as Item[]);

/** An array whose items need no quoting. */
export const plainList = (text: string): string[] =>
  text === '{}' ? [] : text.slice(1, -1).split(',');

export const integerList = (text: string): number[] => plainList(text).map(Number);
