import type {
  Briefing,
  Lesson,
  LessonChange,
  LessonImportResult,
  LessonPage,
  LessonQuery,
  NewLesson,
} from '@failmemory/contract';
import { keepPreviousData, queryOptions } from '@tanstack/react-query';
import { writeQuery } from '../search-params.js';
import { useWorkspace } from '../session/context.js';
import { problemOf, request } from './http.js';
import { REFRESH_MS, WORKSPACE_QUERIES } from './workspace-api.js';

/** The lessons of the current workspace. */
export function useLessonsApi() {
  const { id } = useWorkspace();
  const live = <Answer>(name: unknown[], queryFn: () => Promise<Answer>) =>
    queryOptions({
      queryKey: [WORKSPACE_QUERIES, id, ...name],
      queryFn,
      placeholderData: keepPreviousData,
      refetchInterval: REFRESH_MS.live,
    });
  const pathOf = (lessonId: string) => `/v1/lessons/${encodeURIComponent(lessonId)}`;

  return {
    briefing: (environment: string | undefined) =>
      live(['briefing', environment], () =>
        request<Briefing>('POST', '/v1/briefing', { environment }, id),
      ),
    lessons: (query: Partial<LessonQuery>) =>
      live(['lessons', query], () =>
        request<LessonPage>('GET', `/v1/lessons${writeQuery(query)}`, undefined, id),
      ),
    /** Most groups have none. */
    lesson: (lessonId: string) =>
      live(['lesson', lessonId], () =>
        request<Lesson>('GET', pathOf(lessonId), undefined, id).catch((error: unknown) => {
          if (problemOf(error)?.status === 404) return null;
          throw error;
        }),
      ),

    exportUrl: `/v1/export/lessons${writeQuery({ workspace_id: id })}`,
    write: (lesson: NewLesson) => request<Lesson>('POST', '/v1/lessons', lesson, id),
    change: (lessonId: string, change: LessonChange) =>
      request<Lesson>('PUT', pathOf(lessonId), change, id),
    delete: (lessonId: string) => request('DELETE', pathOf(lessonId), undefined, id),
    import: (body: object) => request<LessonImportResult>('POST', '/v1/lessons/import', body, id),
  };
}
