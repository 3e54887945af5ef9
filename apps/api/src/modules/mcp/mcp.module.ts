import { Module } from '@nestjs/common';
import { LessonsModule } from '../lessons/lessons.module.js';
import { LookupsModule } from '../lookups/lookups.module.js';
import { ReportsModule } from '../reports/reports.module.js';
import { McpRoutes } from './mcp.routes.js';

@Module({ imports: [LessonsModule, LookupsModule, ReportsModule], providers: [McpRoutes] })
export class McpModule {}
