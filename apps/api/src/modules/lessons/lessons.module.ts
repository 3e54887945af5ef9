import { Module } from '@nestjs/common';
import { BriefingRoutes } from './briefing.routes.js';
import { Briefings } from './briefings.js';
import { EvidenceRepository } from './evidence.repository.js';
import { LessonLearner } from './lesson-learner.js';
import { LessonsController } from './lessons.controller.js';
import { LessonsRepository } from './lessons.repository.js';
import { LessonsService } from './lessons.service.js';

@Module({
  providers: [Briefings, EvidenceRepository, LessonLearner, LessonsRepository, LessonsService],
  exports: [Briefings, LessonsService],
})
export class LessonsModule {}

/** Apart, since a worker learns lessons and serves none. */
@Module({ imports: [LessonsModule], controllers: [LessonsController], providers: [BriefingRoutes] })
export class LessonsRoutesModule {}
