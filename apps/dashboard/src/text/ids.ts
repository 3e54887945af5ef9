export const PATTERN_HASH = /^[0-9a-f]{64}$/i;
export const GROUP_ID = /^[0-9a-f]{32}$/i;

/** Enough of a hash or an id to tell rows apart. */
export const shortId = (id: string) => id.slice(0, 7);
