import { Module } from '@nestjs/common';
import { IncidentsModule } from '../incidents/incidents.module.js';
import { ProofModule } from '../proof/proof.module.js';
import { HostHealthService } from './host-health.service.js';
import { MetricsRepository } from './metrics.repository.js';
import { MetricsService } from './metrics.service.js';
import { StatsController } from './stats.controller.js';
import { StatsRepository } from './stats.repository.js';
import { StatsService } from './stats.service.js';

@Module({
  imports: [IncidentsModule, ProofModule],
  controllers: [StatsController],
  providers: [HostHealthService, MetricsRepository, MetricsService, StatsRepository, StatsService],
  exports: [StatsRepository],
})
export class StatsModule {}
