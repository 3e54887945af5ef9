import type { Page } from '@failmemory/contract';
import { infiniteQueryOptions, keepPreviousData, queryOptions } from '@tanstack/react-query';
import { writeQuery } from '../search-params.js';
import { request, type Method } from './http.js';

/** Polling intervals while the tab is visible. */
export const REFRESH_MS = { firstCall: 1500, holds: 2000, live: 5000 } as const;

/** The first part of the key of every query that belongs to a workspace. */
export const WORKSPACE_QUERIES = 'workspace';

/** The kinds of request that pages make in one workspace. */
export function workspaceRequests(id: string) {
  const send = <Answer = unknown>(method: Method, path: string, body?: object | string) =>
    request<Answer>(method, path, body, id);

  /** A query that is not polled. `read` replaces the plain GET of `path`. */
  const once = <Answer>(path: string, read = () => send<Answer>('GET', path)) =>
    queryOptions({ queryKey: [WORKSPACE_QUERIES, id, path], queryFn: read });

  const live = <Answer>(path: string, read?: () => Promise<Answer>) =>
    queryOptions({ ...once(path, read), refetchInterval: REFRESH_MS.live });

  /** A live query with filters. The old result stays on screen while the new one loads. */
  const filtered = <Answer>(path: string, filter: object, read?: () => Promise<Answer>) =>
    queryOptions({ ...live(path + writeQuery(filter), read), placeholderData: keepPreviousData });

  /** The same for a list that grows by a page at a time. */
  const paged = <Item>(path: string, filter: object) =>
    infiniteQueryOptions({
      queryKey: [WORKSPACE_QUERIES, id, path, filter],
      queryFn: ({ pageParam: cursor }) =>
        send<Page<Item>>('GET', path + writeQuery({ ...filter, cursor })),
      initialPageParam: undefined as string | undefined,
      getNextPageParam: (page) => page.next_cursor,
      select: ({ pages }) => pages.flatMap((page) => page.data),
      placeholderData: keepPreviousData,
      refetchInterval: REFRESH_MS.live,
    });

  /** A link cannot send the workspace's header, so its address names the workspace. */
  const downloadUrl = (path: string, filter: object = {}) =>
    path + writeQuery({ ...filter, workspace_id: id });

  return { send, once, live, filtered, paged, downloadUrl };
}
