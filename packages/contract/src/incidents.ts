import { z } from 'zod';
import { lenientEnum, timestamp } from './fields.js';
import * as filters from './filters.js';
import { pageOf, pageQuerySchema } from './paging.js';
import { INCIDENT_STATES, KINDS, RANGES } from './vocabulary.js';

export const incidentQuerySchema = pageQuerySchema.extend({
  state: lenientEnum(INCIDENT_STATES).optional(),
  host: filters.host,
  kind: filters.kind,
});
export type IncidentQuery = z.infer<typeof incidentQuerySchema>;

const incidentSchema = z.object({
  id: z.uuid(),
  state: z.enum(INCIDENT_STATES),
  host: z.string(),
  endpoint: z.string().nullable().describe('Such as `POST /v1/chat`; `null` if several failed.'),
  operation: z.string().nullable().describe('Such as a model; `null` if none or several failed.'),
  kind: z.enum(KINDS).describe('Of its most frequent failure, like the two codes.'),
  status_code: z.int().nullable(),
  error_code: z.string().nullable(),
  one_credential: z.boolean().describe('True when it concerns one credential only.'),
  started_at: timestamp.describe('The first failure.'),
  last_failure_at: timestamp,
  ended_at: timestamp
    .nullable()
    .describe('When calls worked again, stopped or were released; `null` while it is open.'),
  duration_seconds: z.int().describe('So far, while it is open.'),
  recovering: z.boolean().describe('True while it is open but calls work again.'),
  resolution: z
    .enum(['recovered', 'quiet', 'released'])
    .nullable()
    .describe(
      'No recovery was seen if nobody called any more (`quiet`) or an operator ended it (`released`).',
    ),
  agent_count: z.int().describe('Named agents whose calls failed or were held, up to 1,000.'),
  agents: z.array(z.string()).describe('The first 20 of them.'),
  calls_failed: z.int(),
  calls_spared: z.int().describe('Calls that were held back, and not sent.'),
});
export type Incident = z.infer<typeof incidentSchema>;
export const incidentPageSchema = pageOf(incidentSchema);

export const incidentDetailSchema = incidentSchema.extend({
  endpoints: z.array(z.string()).describe('The first 20 that failed.'),
  operations: z.array(z.string()).describe('The first 20 that failed.'),
  timeline: z
    .array(
      z.object({
        at: timestamp,
        type: z.enum(['started', 'opened', 'widened', 'recovered', 'relapsed', 'resolved']),
      }),
    )
    .describe('The first and the latest of its steps, at most 40.'),
  bucket_seconds: z.int(),
  series: z.array(z.object({ at: timestamp, failed: z.int(), spared: z.int() })),
});
export type IncidentDetail = z.infer<typeof incidentDetailSchema>;

const hostHealthSchema = z.object({
  host: z.string(),
  open: z.boolean().describe('Whether it has an open incident.'),
  incident_count: z.int(),
  incident_seconds: z.int().describe('Time in the range with at least one incident.'),
  buckets: z
    .array(z.object({ seconds: z.int(), outage: z.boolean() }))
    .describe("Each bucket's time with an incident, and whether one of them was an outage."),
});
export type HostHealth = z.infer<typeof hostHealthSchema>;

export const healthSchema = z.object({
  range: z.enum(RANGES),
  from: timestamp,
  to: timestamp,
  bucket_seconds: z.int(),
  hosts: z.array(hostHealthSchema).describe('Up to 50: those with incidents, then the busiest.'),
});
export type Health = z.infer<typeof healthSchema>;
