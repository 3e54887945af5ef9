import { Module } from '@nestjs/common';
import { CountingModule } from '../counting/counting.module.js';
import { IdempotencyModule } from '../idempotency/idempotency.module.js';
import { MemoryModule } from '../memory/memory.module.js';
import { ReportReader } from './report-reader.js';
import { ReportsController } from './reports.controller.js';
import { ReportsService } from './reports.service.js';

@Module({
  imports: [CountingModule, IdempotencyModule, MemoryModule],
  controllers: [ReportsController],
  providers: [ReportReader, ReportsService],
  exports: [ReportsService],
})
export class ReportsModule {}
