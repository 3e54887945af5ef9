import {
  ROUTES,
  type GroupDetail,
  type GroupExportQuery,
  type GroupFilters,
  type GroupNoteResult,
  type GroupPage,
  type GroupQuery,
  type GroupStatusResult,
  type Redaction,
} from '@failmemory/contract';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Caller } from '../../common/caller.js';
import {
  CurrentCaller,
  IdParam,
  Route,
  Tx,
  ValidBody,
  ValidQuery,
  type BodyOf,
} from '../../http/decorators.js';
import { Idempotent } from '../../http/idempotency/idempotent.js';
import { stream } from '../../http/streaming.js';
import type { Db } from '../../infra/database/prisma.js';
import { GROUP_FORMATS } from './export.js';
import { GroupsService } from './groups.service.js';

@Controller()
export class GroupsController {
  constructor(private readonly groups: GroupsService) {}

  @Route(ROUTES.listGroups)
  list(@CurrentCaller() caller: Caller, @ValidQuery() query: GroupQuery): Promise<GroupPage> {
    return this.groups.list(caller, query);
  }

  @Route(ROUTES.groupFilters)
  filters(@CurrentCaller() caller: Caller): Promise<GroupFilters> {
    return this.groups.filters(caller);
  }

  @Route(ROUTES.getGroup)
  detail(@CurrentCaller() caller: Caller, @IdParam() id: string): Promise<GroupDetail> {
    return this.groups.detail(caller, id);
  }

  @Route(ROUTES.putGroupNote)
  @Idempotent()
  putNote(
    @CurrentCaller() caller: Caller,
    @IdParam() id: string,
    @ValidBody() { note }: BodyOf<'putGroupNote'>,
    @Tx() db: Db,
  ): Promise<GroupNoteResult> {
    return this.groups.putNote(db, caller, id, note);
  }

  @Route(ROUTES.redact)
  redact(@ValidBody() { text }: Redaction): Redaction {
    return { text: this.groups.redactNote(text) };
  }

  @Route(ROUTES.setGroupStatus)
  @Idempotent()
  setStatus(
    @CurrentCaller() caller: Caller,
    @IdParam() id: string,
    @ValidBody() { status }: BodyOf<'setGroupStatus'>,
    @Tx() db: Db,
  ): Promise<GroupStatusResult> {
    return this.groups.setStatus(db, caller, id, status);
  }

  @Route(ROUTES.deleteGroup)
  delete(@CurrentCaller() caller: Caller, @IdParam() id: string): Promise<void> {
    return this.groups.delete(caller, id);
  }

  @Route(ROUTES.exportGroups)
  export(
    @CurrentCaller() caller: Caller,
    @ValidQuery() query: GroupExportQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const headers = {
      'content-type': GROUP_FORMATS[query.format].contentType,
      'content-disposition': `attachment; filename="groups.${query.format}"`,
    };
    return stream(reply, headers, this.groups.export(caller, query));
  }
}
