import type { ChangeName } from '@failmemory/contract';

/** A key's path such as `files[].path`, its type, and a digest of its value. A flag has the type `flag`. */
export type Field = readonly [path: string, type: string, digest: string];

/** One difference between a call that failed and one that worked. */
export interface Change {
  change: Exclude<ChangeName, 'changed' | 'unchanged'>;
  /** A key's path or a flag; for `renamed` the old and the new one; for `after` and `instead` a subject. */
  keys: readonly string[];
  /** For `retyped`: the type that worked. */
  type?: string;
}

const MAX_CHANGES = 8;

export const idOfChange = ({ change, keys, type = '' }: Change): string =>
  [change, ...keys, type].join(' ');

/** Whether its `keys` name another subject, and not a key or a flag of the call itself. */
export const namesSubject = ({ change }: Change): boolean =>
  change === 'after' || change === 'instead';

const parentOf = (path: string) => path.slice(0, Math.max(path.lastIndexOf('.'), 0));
/** The last key of a path. One that starts with `#` is a digest, and has no name to show. */
export const lastKeyOf = (path: string): string => path.slice(path.lastIndexOf('.') + 1);
const isInside = (path: string, outer: string) =>
  path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);

/** How a call's keys, types and flags differ from an earlier call's. Values are not compared. */
export function changesBetween(before: readonly Field[], after: readonly Field[]): Change[] {
  const old = new Map(before.map(([path, type]) => [path, type]));
  const retyped = after.filter(([path, type]) => (old.get(path) ?? type) !== type);
  const outermost = (fields: Field[]) =>
    fields.filter(([path]) => ![...fields, ...retyped].some(([outer]) => isInside(path, outer)));
  const added = outermost(after.filter(([path]) => !old.has(path)));
  const removed = outermost(before.filter(([path]) => !after.some(([other]) => other === path)));

  const renames = pairRenames(removed, added);
  const renamed = new Set(renames.flat());
  const each = (change: Change['change'], fields: Field[]) =>
    fields.filter((field) => !renamed.has(field)).map(([path]) => ({ change, keys: [path] }));
  const changes: Change[] = [
    ...renames.map(([from, to]): Change => ({ change: 'renamed', keys: [from[0], to[0]] })),
    ...each('added', added),
    ...each('removed', removed),
    ...retyped.map(([path, type]): Change => ({ change: 'retyped', keys: [path], type })),
  ];
  return changes.filter(({ keys }) => !keys.join().includes('#')).slice(0, MAX_CHANGES);
}

/** A removed key was renamed if an added sibling has its value or a similar name, or is the only one. */
function pairRenames(removed: Field[], added: Field[]): [Field, Field][] {
  const pairs: [Field, Field][] = [];
  const siblings = (fields: Field[], of: Field) =>
    fields.filter((field) => field[1] !== 'flag' && parentOf(field[0]) === parentOf(of[0]));
  for (const from of removed.filter(([, type]) => type !== 'flag')) {
    const addedSiblings = siblings(added, from);
    const unpaired = addedSiblings.filter((to) => !pairs.some((pair) => pair[1] === to));
    const sameValue = unpaired.filter((to) => to[1] === from[1] && to[2] === from[2]);
    const alone = addedSiblings.length === 1 && siblings(removed, from).length === 1;
    const hasSimilarName = ([path]: Field) => containsOther(lastKeyOf(path), lastKeyOf(from[0]));
    const to =
      sameValue.find(hasSimilarName) ??
      sameValue[0] ??
      unpaired.find(hasSimilarName) ??
      (alone ? unpaired.find(([, type]) => type === from[1]) : undefined);
    if (to) pairs.push([from, to]);
  }
  return pairs;
}

function containsOther(key: string, other: string): boolean {
  const [long = '', short = ''] = [key, other].sort((a, b) => b.length - a.length);
  return short.length > 2 && long.toLowerCase().includes(short.toLowerCase());
}
