import { linkOptions } from '@tanstack/react-router';
import type { PatternSearch } from '../../search-params.js';

/** A link to the same list with some things changed, from its first page. */
export function narrowedTo(change: PatternSearch) {
  return linkOptions({
    from: '/patterns',
    to: '/patterns',
    search: (search: PatternSearch) => ({ ...search, ...change, cursor: undefined }),
  });
}

export const NO_FILTERS: PatternSearch = {
  q: undefined,
  host: undefined,
  kind: undefined,
  state: undefined,
  norm_version: undefined,
  range: undefined,
};
