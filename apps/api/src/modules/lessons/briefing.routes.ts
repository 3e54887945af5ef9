import { ROUTES } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { FastRoutes } from '../../http/fast-routes.js';
import { Briefings } from './briefings.js';

/** It ignores an Idempotency-Key: a run that asks twice is counted once anyway. */
@Injectable()
export class BriefingRoutes {
  constructor(
    private readonly routes: FastRoutes,
    private readonly briefings: Briefings,
  ) {}

  onModuleInit(): void {
    this.routes.add(ROUTES.briefing, async (context) => {
      const request = context.body(ROUTES.briefing.body);
      const briefing = await this.briefings.give(context.caller, request);
      return context.warnings[0] ? { ...briefing, warnings: context.warnings } : briefing;
    });
  }
}
