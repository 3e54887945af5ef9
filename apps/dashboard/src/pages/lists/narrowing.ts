import { linkOptions } from '@tanstack/react-router';
import type { GroupSearch, PatternSearch } from '../../search-params.js';

type ListSearch = PatternSearch | GroupSearch;

/** A link to the first page of the current list, with some filters changed. */
export function narrowedTo(change: ListSearch) {
  return linkOptions({
    to: '.',
    search: (search: object) => ({ ...search, ...change, cursor: undefined }),
  });
}

export const NO_FILTERS: PatternSearch & GroupSearch = {
  agent: undefined,
  q: undefined,
  host: undefined,
  kind: undefined,
  state: undefined,
  norm_version: undefined,
  range: undefined,
};
