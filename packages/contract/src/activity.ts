import { z } from 'zod';
import { boundedList, digest } from './fields.js';
import { hostSchema } from './request.js';
import { LIMITS } from './vocabulary.js';

const count = z.int().min(1).max(10_000_000);

/** What a client saw without asking: it keeps the hit rate true and tells flaky from down. */
export const activitySchema = z.object({
  misses: boundedList(z.object({ host: hostSchema, count }), LIMITS.batchItems)
    .default([])
    .describe('Calls that were not on the watchlist. Each counts as a lookup that missed.'),
  successes: boundedList(
    z.object({
      host: hostSchema,
      endpoint: digest,
      path: digest,
      write: z.boolean().describe('POST, PUT, PATCH, DELETE, or any call that is not HTTP.'),
      count,
      age_ms: z.number().min(0).describe('How long ago the last of them ended.'),
    }),
    LIMITS.batchItems,
  )
    .default([])
    .describe('Successes that were not sent as reports.'),
});
export type Activity = z.infer<typeof activitySchema>;
