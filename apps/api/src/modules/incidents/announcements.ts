import type { Subscriber } from '../webhooks/webhook-outbox.js';
import { durationOf, resolvesAt, type IncidentState } from './incident-state.js';

export interface Announcement {
  to: Subscriber;
  type: 'incident.opened' | 'incident.resolved';
}

/**
 * What is due to be said about an incident. A webhook hears of it once it has lasted long enough,
 * and of its end only if it heard of its start. Call it once for a resolved incident.
 */
export function announcementsFor(
  incident: IncidentState,
  subscribers: readonly Subscriber[],
  now: number,
): Announcement[] {
  if (incident.openedAt === null) return [];
  return subscribers.flatMap((to) => {
    const told = incident.announcedTo.includes(to.id);
    if (!told && durationOf(incident, now) < to.minMs) return [];
    const announcements: Announcement[] = told ? [] : [{ to, type: 'incident.opened' }];
    if (incident.resolution) announcements.push({ to, type: 'incident.resolved' });
    return announcements;
  });
}

/** When the incident next needs a look, if no signal comes first. */
export function nextCheckAt(
  incident: IncidentState,
  subscribers: readonly Subscriber[],
  now: number,
): number {
  const waiting = subscribers.filter(({ id }) => !incident.announcedTo.includes(id));
  const due = incident.openedAt === null ? [] : waiting.map((s) => incident.startedAt + s.minMs);
  // A time that has passed means that it recovered too soon for that webhook. Only a signal changes that.
  return Math.min(resolvesAt(incident), ...due.filter((at) => at > now));
}
