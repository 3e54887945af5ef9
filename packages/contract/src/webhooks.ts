import { z } from 'zod';
import { label, lenientEnum, lenientNumber, noControlCharacters, timestamp } from './fields.js';
import { pageOf } from './paging.js';
import { WEBHOOK_EVENTS, WEBHOOK_FORMATS } from './vocabulary.js';

export const newWebhookSchema = z.object({
  name: label(100).nullish().describe('For people, such as `#alerts in Slack`.'),
  url: z.string().trim().min(1).max(2000).check(noControlCharacters),
  format: lenientEnum(WEBHOOK_FORMATS).nullish().describe('`json` by default.'),
  events: z
    .array(lenientEnum(WEBHOOK_EVENTS))
    .min(1)
    .max(10)
    .nullish()
    .describe('The two incident events by default.'),
  min_seconds: lenientNumber(z.int().min(0).max(86_400))
    .nullish()
    .describe('How long an incident must last before it is sent; 30 by default.'),
});
export type NewWebhook = z.infer<typeof newWebhookSchema>;

export const deliverySchema = z.object({
  id: z.uuid().describe('The `webhook-id` header, the same in every attempt.'),
  type: z.enum([...WEBHOOK_EVENTS, 'summary', 'test']),
  incident_id: z.uuid().nullable(),
  state: z.enum(['pending', 'delivered', 'failed']),
  attempts: z.int(),
  status_code: z.int().nullable().describe("The receiver's latest answer."),
  error: z.string().nullable().describe('Why the latest attempt failed.'),
  created_at: timestamp,
  last_attempt_at: timestamp.nullable(),
  next_attempt_at: timestamp.nullable(),
});
export type Delivery = z.infer<typeof deliverySchema>;
export const deliveryPageSchema = pageOf(deliverySchema);

const webhookSchema = z.object({
  id: z.uuid(),
  name: z.string().nullable(),
  origin: z.string().describe('Of its URL. The rest is never shown, as it may be a secret.'),
  format: z.enum(WEBHOOK_FORMATS),
  events: z.array(z.enum(WEBHOOK_EVENTS)),
  min_seconds: z.int(),
  created_at: timestamp,
  disabled_at: timestamp
    .nullable()
    .describe('Set if the receiver is gone or keeps failing. A test that succeeds clears it.'),
  failure: deliverySchema
    .pick({ status_code: true, error: true })
    .extend({ since: timestamp.describe('The first failed attempt since one worked.') })
    .nullable()
    .describe('`null` unless the latest attempt failed.'),
  paused_until: timestamp.nullable().describe('Nothing is sent before this.'),
  last_delivery: deliverySchema.nullable(),
});
export type Webhook = z.infer<typeof webhookSchema>;
export const webhookListSchema = z.object({ data: z.array(webhookSchema) });

export const createdWebhookSchema = webhookSchema.extend({
  secret: z.string().describe('Signs each delivery. Shown only now.'),
});
export type CreatedWebhook = z.infer<typeof createdWebhookSchema>;
