import { Inject, Module, type DynamicModule } from '@nestjs/common';
import type { DestinationStream } from 'pino';
import { Clock } from '../common/clock.js';
import { migrationsDir } from './assets.js';
import { CONFIG, type Config } from './config.js';
import { migrate, type StartOptions } from './database/migrate.js';
import { Notifications } from './database/notifications.js';
import { Postgres } from './database/postgres.js';
import { PrismaService } from './database/prisma.js';
import { DatabaseClock } from './database-clock.js';
import { Keyring } from './keyring.js';
import { createLog, LOG } from './log.js';
import { Metrics } from './metrics.js';
import { QueueMetrics } from './queue-metrics.js';
import { SECRET_DIFFERS, SecretCheck } from './secret-check.js';

export interface InfraOptions extends StartOptions {
  clock?: Clock | undefined;
  logStream?: DestinationStream | undefined;
}

const NOTIFY = Symbol('Notify');

@Module({})
export class InfraModule {
  constructor(
    @Inject(NOTIFY) private readonly notify: (line: string) => void,
    private readonly secret: SecretCheck,
  ) {}

  /** Migrates the database. Import this module first: Nest then shuts it down last. */
  static async of(config: Config, options: InfraOptions = {}): Promise<DynamicModule> {
    const log = createLog(config.logLevel, options.logStream);
    const { signal, notify = (line: string) => log.warn(line) } = options;
    const database = await migrate(config.databaseUrl, migrationsDir, { notify, signal });
    const postgres = new Postgres(database);
    const providers = [
      { provide: CONFIG, useValue: config },
      { provide: LOG, useValue: log },
      { provide: NOTIFY, useValue: notify },
      { provide: Clock, useValue: options.clock ?? new DatabaseClock(postgres) },
      { provide: Keyring, useValue: new Keyring(config.secret) },
      { provide: Postgres, useValue: postgres },
      { provide: PrismaService, useValue: new PrismaService(database) },
      Metrics,
      Notifications,
      QueueMetrics,
      SecretCheck,
    ];
    return { module: InfraModule, global: true, providers, exports: providers };
  }

  async onModuleInit(): Promise<void> {
    if (!(await this.secret.matches())) this.notify(SECRET_DIFFERS);
  }
}
