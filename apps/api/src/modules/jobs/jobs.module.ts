import { Module } from '@nestjs/common';
import { GroupsModule } from '../groups/groups.module.js';
import { IncidentsModule } from '../incidents/incidents.module.js';
import { LessonsModule } from '../lessons/lessons.module.js';
import { StatsModule } from '../stats/stats.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { WorkspacesModule } from '../workspaces/workspaces.module.js';
import { Queues } from './queues.js';
import { SignalSchedule } from './signal-schedule.js';
import { Sweeper } from './sweeper.js';

@Module({
  imports: [
    GroupsModule,
    IncidentsModule,
    LessonsModule,
    StatsModule,
    WebhooksModule,
    WorkspacesModule,
  ],
  providers: [Queues, SignalSchedule, Sweeper],
})
export class JobsModule {}
