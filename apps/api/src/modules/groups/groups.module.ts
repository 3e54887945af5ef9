import { Module } from '@nestjs/common';
import { LessonsModule } from '../lessons/lessons.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { GroupAnnouncer } from './group-announcer.js';
import { GroupsController } from './groups.controller.js';
import { GroupsRepository } from './groups.repository.js';
import { GroupsService } from './groups.service.js';

@Module({
  imports: [LessonsModule, WebhooksModule],
  controllers: [GroupsController],
  providers: [GroupAnnouncer, GroupsRepository, GroupsService],
})
export class GroupsModule {}
