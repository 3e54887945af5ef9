import { Module, type DynamicModule } from '@nestjs/common';
import { HttpModule } from './http/http.module.js';
import { AccountsModule } from './modules/accounts/accounts.module.js';
import { AuditModule } from './modules/audit/audit.module.js';
import { AuthModule } from './modules/auth/auth.module.js';
import { GroupsModule } from './modules/groups/groups.module.js';
import { HealthModule } from './modules/health/health.module.js';
import { HoldsModule } from './modules/holds/holds.module.js';
import { IncidentsModule } from './modules/incidents/incidents.module.js';
import { JobsModule } from './modules/jobs/jobs.module.js';
import { LessonsRoutesModule } from './modules/lessons/lessons.module.js';
import { LookupsModule } from './modules/lookups/lookups.module.js';
import { McpModule } from './modules/mcp/mcp.module.js';
import { PatternsModule } from './modules/patterns/patterns.module.js';
import { ReportsModule } from './modules/reports/reports.module.js';
import { StatsModule } from './modules/stats/stats.module.js';
import { UsageModule, UsageRoutesModule } from './modules/usage/usage.module.js';
import { WatchlistModule } from './modules/watchlist/watchlist.module.js';
import { StoreModule } from './store/store.module.js';

/** What a process does. Each also answers `/health`, `/ready` and `/metrics` if it listens. */
export interface ProcessRoles {
  api: boolean;
  jobs: boolean;
}

const API_MODULES = [
  AccountsModule,
  AuditModule,
  HoldsModule,
  GroupsModule,
  IncidentsModule,
  LessonsRoutesModule,
  LookupsModule,
  McpModule,
  PatternsModule,
  ReportsModule,
  StatsModule,
  UsageRoutesModule,
  WatchlistModule,
];

@Module({})
export class AppModule {
  static of(infra: DynamicModule, { api, jobs }: ProcessRoles): DynamicModule {
    const shared = [infra, StoreModule, HttpModule, UsageModule, AuthModule, HealthModule];
    const imports = [...shared, ...(api ? API_MODULES : []), ...(jobs ? [JobsModule] : [])];
    return { module: AppModule, imports };
  }
}
