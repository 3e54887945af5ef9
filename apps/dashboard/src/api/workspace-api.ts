import type * as Api from '@failmemory/contract';
import { problemOf } from './http.js';
import type { Fields } from './session-api.js';
import { REFRESH_MS, workspaceRequests } from './workspace-requests.js';

const groupPath = (id: string) => `/v1/groups/${encodeURIComponent(id)}`;
const patternPath = (hash: string) => `/v1/patterns/${encodeURIComponent(hash)}`;
const lessonPath = (id: string) => `/v1/lessons/${encodeURIComponent(id)}`;

function nullIfMissing(error: unknown): null {
  if (problemOf(error)?.status === 404) return null;
  throw error;
}

/** Every route that pages use in a workspace. A noun gives a query's options, and a verb sends. */
export function createWorkspaceApi(workspaceId: string) {
  const { send, once, live, filtered, paged, downloadUrl } = workspaceRequests(workspaceId);
  return {
    stats: (range: Api.Range) => filtered<Api.Stats>('/v1/stats', { range }),
    holds: () => ({
      ...live<{ data: Api.WideHold[] }>('/v1/holds'),
      refetchInterval: REFRESH_MS.holds,
    }),
    releaseHold: (id: string) => send('DELETE', `/v1/holds/${id}`),

    groups: (search: Partial<Api.GroupQuery>) => filtered<Api.GroupPage>('/v1/groups', search),
    groupFilters: () => once<Api.GroupFilters>('/v1/groups/filters'),
    group: (id: string) => live<Api.GroupDetail>(groupPath(id)),
    groupExportUrl: (search: Api.GroupExportQuery) => downloadUrl('/v1/export/groups', search),
    putGroupNote: (id: string, note: string) => send('PUT', `${groupPath(id)}/note`, { note }),
    setGroupStatus: (id: string, status: Api.GroupStatusChange) =>
      send('PUT', `${groupPath(id)}/status`, { status }),
    /** A list is paused while rows are selected, so it may show a group that has gone. */
    deleteGroup: (id: string) => send('DELETE', groupPath(id)).catch(nullIfMissing),

    patterns: (search: Partial<Api.PatternQuery>) =>
      filtered<Api.PatternPage>('/v1/patterns', search),
    pattern: (hash: string) => live<Api.PatternDetail>(patternPath(hash)),
    patternExportUrl: (search: Api.ExportQuery) => downloadUrl('/v1/export', search),
    putPatternNote: (hash: string, note: string) =>
      send('PUT', `${patternPath(hash)}/note`, { note }),
    forgetPattern: (hash: string) => send('DELETE', patternPath(hash)),

    briefing: (filter: { environment: string | undefined }) =>
      filtered('/v1/briefing', filter, () => send<Api.Briefing>('POST', '/v1/briefing', filter)),
    lessons: (search: Partial<Api.LessonQuery>) => filtered<Api.LessonPage>('/v1/lessons', search),
    /** Most groups have none. */
    lesson: (id: string) =>
      live(lessonPath(id), () => send<Api.Lesson>('GET', lessonPath(id)).catch(nullIfMissing)),
    lessonExportUrl: () => downloadUrl('/v1/export/lessons'),
    writeLesson: (lesson: Api.NewLesson) => send('POST', '/v1/lessons', lesson),
    changeLesson: (id: string, change: Api.LessonChange) => send('PUT', lessonPath(id), change),
    deleteLesson: (id: string) => send('DELETE', lessonPath(id)),
    importLessons: (body: object) =>
      send<Api.LessonImportResult>('POST', '/v1/lessons/import', body),

    incidents: (filter: Partial<Api.IncidentQuery>) => paged<Api.Incident>('/v1/incidents', filter),
    incident: (id: string) => live<Api.IncidentDetail>(`/v1/incidents/${encodeURIComponent(id)}`),
    health: (range: Api.Range) => filtered<Api.Health>('/v1/host-health', { range }),

    clients: () => once<Api.Clients>('/clients'),
    redact: (text: string) => send<Api.Redaction>('POST', '/v1/redact', { text }),
    preview: (body: object | string) => send<Api.Preview>('POST', '/v1/preview', body),

    workspace: () => live<Api.Workspace>('/v1/workspace'),
    usage: () => live<Api.Usage>('/v1/workspace/usage'),
    limits: () => live<Api.Limits>('/v1/workspace/limits'),
    observeOnly: () => live<Api.ObserveOnly>('/v1/observe-only'),
    audit: (filter: Partial<Api.AuditQuery>) => paged<Api.AuditEntry>('/v1/audit', filter),
    changeWorkspace: (change: Api.WorkspaceChange) => send('PUT', '/v1/workspace', change),
    setObserveOnly: (change: Api.ObserveOnlyChange) => send('PUT', '/v1/observe-only', change),
    deleteWorkspace: () => send('DELETE', '/v1/workspace'),

    keys: () => live<{ data: Api.Key[] }>('/v1/keys'),
    createKey: (fields: Fields) => send<Api.CreatedKey>('POST', '/v1/keys', fields),
    revokeKey: (id: string) => send('DELETE', `/v1/keys/${id}`),

    members: () => live<Api.MemberList>('/v1/members'),
    setRole: (id: string, role: string) => send('PUT', `/v1/members/${id}`, { role }),
    removeMember: (id: string) => send('DELETE', `/v1/members/${id}`),
    invite: (fields: Fields) =>
      send<Api.CreatedInvitation>('POST', '/v1/members/invitations', fields),
    withdrawInvitation: (id: string) => send('DELETE', `/v1/members/invitations/${id}`),

    webhooks: () => live<{ data: Api.Webhook[] }>('/v1/webhooks'),
    deliveries: (id: string) => paged<Api.Delivery>(`/v1/webhooks/${id}/deliveries`, { limit: 10 }),
    createWebhook: (body: object) => send<Api.CreatedWebhook>('POST', '/v1/webhooks', body),
    testWebhook: (id: string) => send<Api.Delivery>('POST', `/v1/webhooks/${id}/test`),
    deleteWebhook: (id: string) => send('DELETE', `/v1/webhooks/${id}`),
  };
}

export type WorkspaceApi = ReturnType<typeof createWorkspaceApi>;
