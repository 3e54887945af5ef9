import {
  ROUTES,
  type Lesson,
  type LessonChange,
  type LessonExport,
  type LessonImport,
  type LessonImportResult,
  type LessonPage,
  type LessonQuery,
  type NewLesson,
} from '@failmemory/contract';
import { Controller, Header } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { CurrentCaller, IdParam, Route, Tx, ValidBody, ValidQuery } from '../../http/decorators.js';
import { Idempotent } from '../../http/idempotency/idempotent.js';
import type { Db } from '../../infra/database/prisma.js';
import { LessonsService } from './lessons.service.js';

@Controller()
export class LessonsController {
  constructor(private readonly lessons: LessonsService) {}

  @Route(ROUTES.listLessons)
  list(@CurrentCaller() caller: Caller, @ValidQuery() query: LessonQuery): Promise<LessonPage> {
    return this.lessons.list(caller, query);
  }

  @Route(ROUTES.getLesson)
  get(@CurrentCaller() caller: Caller, @IdParam() id: string): Promise<Lesson> {
    return this.lessons.get(caller, id);
  }

  @Route(ROUTES.writeLesson)
  @Idempotent()
  write(
    @CurrentCaller() caller: Caller,
    @ValidBody() lesson: NewLesson,
    @Tx() db: Db,
  ): Promise<Lesson> {
    return this.lessons.write(db, caller, lesson);
  }

  @Route(ROUTES.changeLesson)
  @Idempotent()
  change(
    @CurrentCaller() caller: Caller,
    @IdParam() id: string,
    @ValidBody() change: LessonChange,
    @Tx() db: Db,
  ): Promise<Lesson> {
    return this.lessons.change(db, caller, id, change);
  }

  @Route(ROUTES.deleteLesson)
  delete(@CurrentCaller() caller: Caller, @IdParam() id: string): Promise<void> {
    return this.lessons.delete(caller, id);
  }

  @Route(ROUTES.exportLessons)
  @Header('content-disposition', 'attachment; filename="lessons.json"')
  export(@CurrentCaller() caller: Caller): Promise<LessonExport> {
    return this.lessons.export(caller);
  }

  @Route(ROUTES.importLessons)
  @Idempotent()
  import(
    @CurrentCaller() caller: Caller,
    @ValidBody() lessons: LessonImport,
    @Tx() db: Db,
  ): Promise<LessonImportResult> {
    return this.lessons.import(db, caller, lessons);
  }
}
