import { z } from 'zod';
import { digest, timestamp } from './fields.js';
import { KINDS, NORM_VERSIONS, PATTERN_STATES } from './vocabulary.js';

export const patternSchema = z.object({
  hash: digest,
  norm_version: z.enum(NORM_VERSIONS),
  method: z.string(),
  url: z.string(),
  host: z.string().describe('The origin, such as `https://api.example.com`.'),
  kind: z.enum(KINDS),
  status_code: z.int().nullable(),
  error_code: z.string().nullable(),
  error_message: z.string().nullable(),
  state: z.enum(PATTERN_STATES),
  report_count: z.int(),
  agent_count: z.int(),
  hit_count: z.int(),
  first_seen_at: timestamp,
  last_seen_at: timestamp,
  expires_at: timestamp,
  note: z.string().nullable(),
  fixes: z.array(z.string()).describe('The latest first.'),
  workspace_count: z.int().optional().describe('From the shared memory: how many saw it.'),
});
export type Pattern = z.infer<typeof patternSchema>;
