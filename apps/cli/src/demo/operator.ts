import {
  lessonPageSchema,
  patternPageSchema,
  ROUTES,
  statsSchema,
  webhookListSchema,
  wideHoldListSchema,
  type Kind,
  type Lesson,
  type Stats,
  type WideHold,
} from '@failmemory/contract';

const TIMEOUT_MS = 5000;
const WEEK_MS = 7 * 86_400_000;

/** The demo's part as an operator, played through the public API. */
export class Operator {
  constructor(
    private readonly url: string,
    private readonly adminKey: string,
  ) {}

  async stats(): Promise<Stats> {
    return statsSchema.parse(await this.send(`${ROUTES.stats.path}?range=1h`));
  }

  async wideHolds(): Promise<WideHold[]> {
    return wideHoldListSchema.parse(await this.send(ROUTES.listHolds.path)).data;
  }

  async toldLessons(): Promise<Lesson[]> {
    return lessonPageSchema.parse(await this.send(`${ROUTES.listLessons.path}?status=told`)).data;
  }

  async observeOnly(host: string): Promise<void> {
    const body = JSON.stringify({ host, observe_only: true });
    await this.send(ROUTES.setObserveOnly.path, { method: 'PUT', body });
  }

  async addKeyForAWeek(name: string): Promise<void> {
    const body = JSON.stringify({ name, expires_at: new Date(Date.now() + WEEK_MS) });
    await this.send(ROUTES.createKey.path, { method: 'POST', body });
  }

  async addSlackWebhook(url: string, minSeconds: number): Promise<void> {
    const body = JSON.stringify({ url, format: 'slack', min_seconds: minSeconds });
    await this.send(ROUTES.createWebhook.path, { method: 'POST', body });
  }

  async deleteWebhooks(): Promise<void> {
    for (const { id } of webhookListSchema.parse(await this.send(ROUTES.listWebhooks.path)).data) {
      await this.send(ROUTES.deleteWebhook.path.replace(':id', id), { method: 'DELETE' });
    }
  }

  /** Writes the note on every pattern of this kind that has none. */
  async annotate(kind: Kind, note: string): Promise<void> {
    const page = await this.send(`${ROUTES.listPatterns.path}?kind=${kind}`);
    for (const pattern of patternPageSchema.parse(page).data) {
      if (pattern.note !== null) continue;
      const path = ROUTES.putNote.path.replace(':hash', pattern.hash);
      await this.send(path, { method: 'PUT', body: JSON.stringify({ note }) });
    }
  }

  private async send(path: string, init?: RequestInit): Promise<unknown> {
    const response = await fetch(this.url.replace(/\/$/, '') + path, {
      ...init,
      headers: { authorization: `Bearer ${this.adminKey}`, 'content-type': 'application/json' },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (!response.ok) throw new Error(`FailMemory answered ${response.status}`);
    return response.status === 204 ? undefined : response.json();
  }
}
