import type { Incident, Kind, WebhookEventType } from '@failmemory/contract';
import { iso } from '../../common/clock.js';

interface Linked {
  workspace_id: string;
  /** The dashboard's page for it, if the server knows its public address. */
  url: string | null;
}

export interface AnnouncedGroup {
  id: string;
  /** `null` if it was erased before it was sent. */
  title: string | null;
  host: string;
  endpoint: string;
  kind: Kind;
  status_code: number | null;
  error_code: string | null;
}

export type WebhookEvent = { timestamp: string } & (
  | { type: 'incident.opened' | 'incident.resolved'; data: Incident & Linked }
  | { type: 'group.created' | 'group.regressed'; data: AnnouncedGroup & Linked }
);

export interface Summary {
  counts: Partial<Record<WebhookEventType, number>>;
  /** The first 100, in order. */
  events: WebhookEvent[];
}

/** The body of a delivery in the `json` format. */
export type Message =
  | WebhookEvent
  | { type: 'summary'; timestamp: string; data: Summary }
  | { type: 'test'; timestamp: string; data: { webhook_id: string } };

const MAX_SUMMARIZED = 100;

export function summaryOf(events: readonly WebhookEvent[], now: number): Message {
  const counts: Summary['counts'] = {};
  for (const { type } of events) counts[type] = (counts[type] ?? 0) + 1;
  // If some must be left out, let them be error groups and not incidents.
  const isGroup = (event: WebhookEvent) => Number(event.type.startsWith('group.'));
  const kept = new Set(events.toSorted((a, b) => isGroup(a) - isGroup(b)).slice(0, MAX_SUMMARIZED));
  const data = { counts, events: events.filter((event) => kept.has(event)) };
  return { type: 'summary', timestamp: iso(now), data };
}
