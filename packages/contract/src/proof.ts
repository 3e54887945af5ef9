import { z } from 'zod';
import { label } from './fields.js';
import { KINDS } from './vocabulary.js';

const proofCountsSchema = z.object({
  spared: z.int().describe('Calls that were held back, whether or not they have been judged.'),
  tool_stops: z.int().describe("The spared ones that repeated a run's own failed tool call."),
  confirmed: z.int().describe('Held calls after which the next real call failed too.'),
  unconfirmed: z
    .int()
    .describe(
      'Held calls after which the next real call worked, or an operator released the hold.',
    ),
  upstream_asked: z.int().describe('The unconfirmed ones whose wait the upstream had named.'),
  time_saved_ms: z.int().describe('Confirmed calls, each at the length of the call that failed.'),
  would_have_spared: z.int().describe('Observed calls that would have been held, and failed.'),
  would_have_held_wrongly: z
    .int()
    .describe('Observed calls that would have been held, but worked.'),
  would_have_saved_ms: z.int().describe('The time that the `would_have_spared` calls took.'),
});
export type ProofCounts = z.infer<typeof proofCountsSchema>;

export const proofSchema = proofCountsSchema.extend({
  hosts: z
    .array(
      proofCountsSchema.extend({
        host: z.string(),
        doubtful: z.boolean().describe('True when too many of its holds proved wrong.'),
      }),
    )
    .describe('Up to 50: the doubtful ones, then those with the most calls.'),
  kinds: z.array(proofCountsSchema.extend({ kind: z.enum(KINDS) })),
});
export type Proof = z.infer<typeof proofSchema>;

export const observeOnlySchema = z.object({
  workspace: z.boolean().describe('True when no call in the workspace is held.'),
  hosts: z.array(z.string()).describe('The hosts on which no call is held.'),
});
export type ObserveOnly = z.infer<typeof observeOnlySchema>;

export const observeOnlyChangeSchema = z.object({
  host: label(300)
    .nullish()
    .describe('Such as `https://api.example.com`. Without it, the whole workspace.'),
  observe_only: z.boolean(),
});
export type ObserveOnlyChange = z.infer<typeof observeOnlyChangeSchema>;
