import { randomBytes } from 'node:crypto';
import { Administration } from '../../src/modules/accounts/administration.js';
import { createApp, listen } from '../../src/server.js';
import { Sweeper } from '../../src/modules/jobs/sweeper.js';
import { Clock } from '../../src/common/clock.js';
import { LOG } from '../../src/infra/log.js';
import { parseConfig } from '../../src/infra/config.js';
import { SignalOutbox } from '../../src/store/signals/signal-outbox.js';
import { createDatabase } from './database.js';
import { query } from './sql.js';

/** A clock that stands still until it is advanced. */
export class ManualClock extends Clock {
  constructor(private ms = Date.now()) {
    super();
  }

  override now() {
    return this.ms;
  }

  advance(ms: number) {
    this.ms += ms;
  }
}

interface Options {
  env?: Record<string, string>;
  clock?: Clock;
}

const unique = (prefix: string) => `${prefix}-${randomBytes(4).toString('hex')}`;

/**
 * The API in this process, on a free port and a database of its own. No job runs by itself: call
 * `sweep`. Replicas share the database, the clock and `logs`; `stop` stops them too.
 */
export async function startService({ env = {}, clock = new Clock() }: Options = {}) {
  const database = await createDatabase();
  const logs: string[] = [];
  const stops: (() => Promise<void>)[] = [];

  async function replica(own: Pick<Options, 'env'> = {}) {
    const settings = parseConfig({
      DATABASE_URL: database.url,
      FAILMEMORY_SECRET: 'the secret of a test service',
      FAILMEMORY_LOG_LEVEL: 'debug',
      ...env,
      ...own.env,
    });
    const logStream = { write: (line) => logs.push(line) };
    const app = await createApp(settings, { api: true, jobs: false }, { clock, logStream });
    // Signals are folded only when a reader waits for them, or a test asks.
    app.get(SignalOutbox).foldsHere = true;
    const url = await listen(app, '127.0.0.1', Number(own.env?.PORT ?? 0));
    let stopping: Promise<void> | undefined;
    const stop = () => (stopping ??= app.close());
    stops.push(stop);
    return { url, app, stop };
  }

  const first = await replica();
  const administration = first.app.get(Administration);
  // The jobs' module is left out, so its sweeper is built by hand from the app's providers.
  const provider = (type) => first.app.get(type === Object ? LOG : type);
  return {
    url: first.url,
    app: first.app,
    databaseUrl: database.url,
    administration,
    logs,
    replica,
    createWorkspace: (name = unique('workspace')) => administration.createWorkspace(name),
    async createOperator(workspace: { id: string }, role: 'owner' | 'viewer' = 'owner') {
      const username = unique(role);
      return {
        username,
        password: await administration.createOperator(username, workspace.id, role),
      };
    },
    sql: (text: string, values?: unknown[]) => query(database.url, text, values),
    sweep: () =>
      new Sweeper(...Reflect.getMetadata('design:paramtypes', Sweeper).map(provider)).sweep(),
    async stop() {
      await Promise.all(stops.map((stop) => stop()));
      await database.drop();
    },
  };
}
