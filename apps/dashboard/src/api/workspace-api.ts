import type {
  Clients,
  CreatedInvitation,
  CreatedKey,
  ExportQuery,
  GroupDetail,
  GroupExportQuery,
  GroupFilters,
  GroupNoteResult,
  GroupPage,
  GroupQuery,
  GroupStatusChange,
  Key,
  Limits,
  Member,
  MemberList,
  NoteResult,
  PatternDetail,
  PatternPage,
  PatternQuery,
  Preview,
  Range,
  Redaction,
  Stats,
  Usage,
  WideHold,
  Workspace,
  WorkspaceChange,
} from '@failmemory/contract';
import { keepPreviousData, queryOptions } from '@tanstack/react-query';
import { writeQuery } from '../search-params.js';
import { request } from './http.js';
import type { Fields } from './session-api.js';

/** Polling intervals while the tab is visible. */
export const REFRESH_MS = { firstCall: 1500, holds: 2000, live: 5000 } as const;

/** The first part of the key of every query that belongs to a workspace. */
export const WORKSPACE_QUERIES = 'workspace';

export function createWorkspaceApi(id: string) {
  const send = <Answer = undefined>(
    method: 'POST' | 'PUT' | 'DELETE',
    path: string,
    body?: object | string,
  ) => request<Answer>(method, path, body, id);

  const query = <Answer>(path: string, refetchInterval?: number) =>
    queryOptions({
      queryKey: [WORKSPACE_QUERIES, id, path],
      queryFn: () => request<Answer>('GET', path, undefined, id),
      refetchInterval,
    });

  /** A query with filters. The old result stays on screen while the new one loads. */
  const filtered = <Answer>(path: string, values: object) =>
    queryOptions({
      ...query<Answer>(path + writeQuery(values), REFRESH_MS.live),
      placeholderData: keepPreviousData,
    });

  const patternPath = (hash: string) => `/v1/patterns/${encodeURIComponent(hash)}`;
  const groupPath = (groupId: string) => `/v1/groups/${encodeURIComponent(groupId)}`;

  return {
    stats: (range: Range) => filtered<Stats>('/v1/stats', { range }),
    holds: () => query<{ data: WideHold[] }>('/v1/holds', REFRESH_MS.holds),
    groups: (search: Partial<GroupQuery>) => filtered<GroupPage>('/v1/groups', search),
    groupFilters: () => query<GroupFilters>('/v1/groups/filters'),
    group: (groupId: string) => query<GroupDetail>(groupPath(groupId), REFRESH_MS.live),
    patterns: (search: Partial<PatternQuery>) => filtered<PatternPage>('/v1/patterns', search),
    pattern: (hash: string) => query<PatternDetail>(patternPath(hash), REFRESH_MS.live),
    clients: () => query<Clients>('/clients'),
    keys: () => query<{ data: Key[] }>('/v1/keys', REFRESH_MS.live),
    members: () => query<MemberList>('/v1/members', REFRESH_MS.live),
    workspace: () => query<Workspace>('/v1/workspace', REFRESH_MS.live),
    usage: () => query<Usage>('/v1/workspace/usage', REFRESH_MS.live),
    limits: () => query<Limits>('/v1/workspace/limits', REFRESH_MS.live),

    exportUrl: (search: ExportQuery) => `/v1/export${writeQuery({ ...search, workspace_id: id })}`,
    groupExportUrl: (search: GroupExportQuery) =>
      `/v1/export/groups${writeQuery({ ...search, workspace_id: id })}`,
    putGroupNote: (groupId: string, fields: Fields) =>
      send<GroupNoteResult>('PUT', `${groupPath(groupId)}/note`, fields),
    setGroupStatus: (groupId: string, status: GroupStatusChange) =>
      send<object>('PUT', `${groupPath(groupId)}/status`, { status }),
    deleteGroup: (groupId: string) => send('DELETE', groupPath(groupId)),
    redact: (text: string) => send<Redaction>('POST', '/v1/redact', { text }),
    preview: (body: object | string) => send<Preview>('POST', '/v1/preview', body),
    putNote: (hash: string, fields: Fields) =>
      send<NoteResult>('PUT', `${patternPath(hash)}/note`, fields),
    forget: (hash: string) => send('DELETE', patternPath(hash)),
    releaseHold: (holdId: string) => send('DELETE', `/v1/holds/${holdId}`),
    createKey: (fields: Fields) => send<CreatedKey>('POST', '/v1/keys', fields),
    revokeKey: (keyId: string) => send('DELETE', `/v1/keys/${keyId}`),
    setRole: (memberId: string, role: string) =>
      send<Member>('PUT', `/v1/members/${memberId}`, { role }),
    removeMember: (memberId: string) => send('DELETE', `/v1/members/${memberId}`),
    invite: (fields: Fields) => send<CreatedInvitation>('POST', '/v1/members/invitations', fields),
    withdrawInvitation: (invitationId: string) =>
      send('DELETE', `/v1/members/invitations/${invitationId}`),
    changeWorkspace: (change: WorkspaceChange) => send<Workspace>('PUT', '/v1/workspace', change),
    deleteWorkspace: () => send('DELETE', '/v1/workspace'),
  };
}

export type WorkspaceApi = ReturnType<typeof createWorkspaceApi>;
