import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Counter } from 'prom-client';
import { iso } from '../../common/clock.js';
import { Metrics } from '../../infra/metrics.js';
import { HeldCalls } from '../../store/counters/held-calls.js';
import {
  SignalOutbox,
  type SignalConsumer,
  type SignalPass,
} from '../../store/signals/signal-outbox.js';
import { isIncidentSignal } from '../../store/signals/signal.js';
import { WebhookOutbox, type Outgoing } from '../webhooks/webhook-outbox.js';
import { announcementsFor, nextCheckAt } from './announcements.js';
import { IncidentSet } from './incident-set.js';
import { IncidentsRepository, MAX_DUE } from './incidents.repository.js';
import { toIncident } from './wire.js';

/** Turns signals into incidents and webhook deliveries. */
@Injectable()
export class IncidentTracker implements SignalConsumer {
  readonly #changes: Counter;

  constructor(
    private readonly signals: SignalOutbox,
    private readonly incidents: IncidentsRepository,
    private readonly heldCalls: HeldCalls,
    private readonly outbox: WebhookOutbox,
    metrics: Metrics,
  ) {
    this.#changes = new Counter({
      ...metrics.named('incidents_total', 'Incidents opened and resolved.'),
      labelNames: ['event', 'kind'],
    });
  }

  onModuleInit(): void {
    this.signals.register(this);
  }

  dueWorkspaces(now: number): Promise<string[]> {
    return this.incidents.dueWorkspaces(now);
  }

  /** For a reader, who should see the effect of every report that has been answered. */
  async catchUp(workspaceId: string): Promise<void> {
    await this.heldCalls.flush();
    await this.signals.settled(workspaceId);
  }

  async fold({
    db,
    workspaceId,
    signals,
    drained,
    now,
    afterCommit,
  }: SignalPass): Promise<'more' | void> {
    const onIncidents = signals.filter(isIncidentSignal);
    const concerned = await this.incidents.concernedBy(db, workspaceId, onIncidents);
    const dueNow = drained ? await this.incidents.due(db, workspaceId, now) : [];
    const stored = new Map([...concerned, ...dueNow].map((incident) => [incident.id, incident]));
    const set = new IncidentSet([...stored.values()], randomUUID);
    for (const signal of onIncidents) set.apply(signal);
    // Signals that are still waiting may keep an incident open.
    if (drained) set.advance(now);

    const dueIds = new Set(dueNow.map(({ id }) => id));
    const incidents = set.all().filter((it) => dueIds.has(it.id) || it !== stored.get(it.id));
    const anyOpened = incidents.some(({ openedAt }) => openedAt !== null);
    const subscribers = anyOpened ? await this.outbox.subscribers(db, workspaceId) : [];
    const outgoing: Outgoing[] = [];
    const toSave = incidents.map((before) => {
      const due = drained || before.resolution ? announcementsFor(before, subscribers, now) : [];
      const data = toIncident(before, now);
      outgoing.push(...due.map(({ to, type }) => ({ to, type, timestamp: iso(now), data })));
      const announcedTo = [...new Set([...before.announcedTo, ...due.map(({ to }) => to.id)])];
      const incident = { ...before, announcedTo };
      const checkAt = drained ? nextCheckAt(incident, subscribers, now) : now;
      return { incident, checkAt: incident.resolution ? null : checkAt };
    });
    await this.incidents.delete(db, workspaceId, set.dropped);
    await this.incidents.save(db, workspaceId, toSave, now);
    await this.outbox.add(db, workspaceId, outgoing);
    afterCommit(() => {
      for (const labels of set.changes) this.#changes.inc(labels);
    });
    if (dueNow.length === MAX_DUE) return 'more';
  }
}
