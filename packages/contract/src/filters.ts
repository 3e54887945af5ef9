// Fields that the queries of several lists share.
import { z } from 'zod';
import { lenientEnum, lenientNumber, noControlCharacters } from './fields.js';
import { KINDS, LIMITS, RANGES } from './vocabulary.js';

export const searchText = z.string().trim().max(LIMITS.searchChars).check(noControlCharacters);
export const host = searchText.optional().describe('An origin, or a bare host name.');
export const kind = lenientEnum(KINDS).optional();
export const range = lenientEnum(RANGES).optional().describe('Only those last reported within it.');
export const format = lenientEnum(['ndjson', 'csv']).default('ndjson');
export const page = {
  limit: lenientNumber(z.int().min(1).max(LIMITS.batchItems)).default(50),
  cursor: z.string().max(200).optional(),
};
