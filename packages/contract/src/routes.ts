import { z } from 'zod';
import * as accounts from './accounts.js';
import { activitySchema } from './activity.js';
import { auditPageSchema, auditQuerySchema } from './audit.js';
import * as browsing from './browsing.js';
import { clientsSchema } from './clients.js';
import * as groups from './group-browsing.js';
import * as incidents from './incidents.js';
import * as lessons from './lessons.js';
import * as lookup from './lookup.js';
import { pageQuerySchema } from './paging.js';
import { observeOnlyChangeSchema, observeOnlySchema } from './proof.js';
import * as report from './report.js';
import { lookupQuerySchema, lookupSchema, requestSchema } from './request.js';
import { statsQuerySchema, statsSchema } from './stats.js';
import { limitsSchema, usageSchema } from './usage.js';
import { watchlistQuerySchema, watchlistUpdateSchema } from './watchlist.js';
import * as webhooks from './webhooks.js';

/**
 * Who may call a route.
 * - `public`: anyone. `operator`: anyone signed in. `metrics`: the metrics token.
 * - `agent`: any key, or an owner. `member`: any key, or any operator of the workspace.
 * - `viewer`: an admin key, or any operator of the workspace. `admin`: an admin key, or an owner.
 */
export type Access = 'public' | 'operator' | 'metrics' | 'agent' | 'member' | 'viewer' | 'admin';

export interface RouteSpec {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  path: string;
  access: Access;
  summary: string;
  /** The status of a good answer; 200 if not given. */
  status?: number;
  query?: z.ZodObject;
  body?: z.ZodObject;
  answer?: z.ZodType;
}

const okSchema = z.object({ ok: z.literal(true) });
/** The answer to a change, which names any field of the body that was ignored. */
const warned = <Shape extends z.ZodRawShape>(answer: z.ZodObject<Shape>) =>
  answer.extend({ warnings: z.array(z.string()).optional() });

// prettier-ignore
export const ROUTES = {
  report: { method: 'POST', path: '/v1/report', access: 'agent', status: 201, summary: 'Report a failure or a success', body: report.reportSchema, answer: report.reportResultSchema },
  reportBatch: { method: 'POST', path: '/v1/report/batch', access: 'agent', summary: 'Report up to 500 calls, in order', body: report.reportBatchSchema, answer: report.reportBatchResultSchema },
  lookupByQuery: { method: 'GET', path: '/v1/lookup', access: 'agent', summary: 'Ask about a call that has no headers to show', query: lookupQuerySchema, answer: lookup.lookupResultSchema },
  lookup: { method: 'POST', path: '/v1/lookup', access: 'agent', summary: 'Ask whether to make a call', body: lookupSchema, answer: lookup.lookupResultSchema },
  lookupBatch: { method: 'POST', path: '/v1/lookup/batch', access: 'agent', summary: 'Ask about up to 500 calls', body: lookup.lookupBatchSchema, answer: lookup.lookupBatchResultSchema },
  briefing: { method: 'POST', path: '/v1/briefing', access: 'member', summary: 'Get the lessons to tell a new run', body: lessons.briefingRequestSchema, answer: warned(lessons.briefingSchema) },
  normalize: { method: 'POST', path: '/v1/normalize', access: 'member', summary: 'See how a request is hashed and redacted', body: requestSchema, answer: lookup.explanationSchema },
  preview: { method: 'POST', path: '/v1/preview', access: 'viewer', summary: 'See the advice without counting a lookup or taking a probe', body: requestSchema, answer: lookup.previewSchema },
  activity: { method: 'POST', path: '/v1/activity', access: 'agent', summary: "Send a client's local counts", body: activitySchema, answer: okSchema },
  watchlist: { method: 'GET', path: '/v1/watchlist', access: 'agent', summary: 'Follow what has a live failure', query: watchlistQuerySchema, answer: watchlistUpdateSchema },
  mcp: { method: 'POST', path: '/mcp', access: 'agent', summary: 'MCP over Streamable HTTP' },

  listLessons: { method: 'GET', path: '/v1/lessons', access: 'viewer', summary: "List lessons, in a briefing's order", query: lessons.lessonQuerySchema, answer: lessons.lessonPageSchema },
  getLesson: { method: 'GET', path: '/v1/lessons/:id', access: 'viewer', summary: "Get a lesson; a learned one has its group's id", answer: lessons.lessonSchema },
  writeLesson: { method: 'POST', path: '/v1/lessons', access: 'admin', status: 201, summary: 'Write a lesson', body: lessons.newLessonSchema, answer: warned(lessons.lessonSchema) },
  changeLesson: { method: 'PUT', path: '/v1/lessons/:id', access: 'admin', summary: 'Approve, reword, pin or dismiss a lesson', body: lessons.lessonChangeSchema, answer: warned(lessons.lessonSchema) },
  deleteLesson: { method: 'DELETE', path: '/v1/lessons/:id', access: 'admin', status: 204, summary: 'Delete a lesson' },
  exportLessons: { method: 'GET', path: '/v1/export/lessons', access: 'viewer', summary: 'Get the lessons that are told, to import elsewhere', answer: lessons.lessonExportSchema },
  importLessons: { method: 'POST', path: '/v1/lessons/import', access: 'admin', summary: 'Import lessons, all or none', body: lessons.lessonImportSchema, answer: warned(lessons.lessonImportResultSchema) },

  listGroups: { method: 'GET', path: '/v1/groups', access: 'viewer', summary: 'List live error groups', query: groups.groupQuerySchema, answer: groups.groupPageSchema },
  getGroup: { method: 'GET', path: '/v1/groups/:id', access: 'viewer', summary: 'Get a group with its runs, fixes and patterns', answer: groups.groupDetailSchema },
  putGroupNote: { method: 'PUT', path: '/v1/groups/:id/note', access: 'admin', summary: "Set a group's note", body: browsing.noteSchema, answer: warned(groups.groupNoteResultSchema) },
  setGroupStatus: { method: 'PUT', path: '/v1/groups/:id/status', access: 'admin', summary: 'Resolve, mute or reopen a group', body: groups.groupStatusChangeSchema, answer: warned(groups.groupStatusResultSchema) },
  deleteGroup: { method: 'DELETE', path: '/v1/groups/:id', access: 'admin', status: 204, summary: 'Delete a group with its counts and note' },
  groupFilters: { method: 'GET', path: '/v1/groups/filters', access: 'viewer', summary: 'List the hosts and agents that groups can be filtered by', answer: groups.groupFiltersSchema },
  redact: { method: 'POST', path: '/v1/redact', access: 'viewer', summary: 'See how a note would be redacted', body: browsing.redactionSchema, answer: browsing.redactionSchema },
  exportGroups: { method: 'GET', path: '/v1/export/groups', access: 'viewer', summary: 'Stream live groups as NDJSON or CSV', query: groups.groupExportQuerySchema },
  listPatterns: { method: 'GET', path: '/v1/patterns', access: 'viewer', summary: 'List live patterns', query: browsing.patternQuerySchema, answer: browsing.patternPageSchema },
  getPattern: { method: 'GET', path: '/v1/patterns/:hash', access: 'viewer', summary: 'Get a pattern with its detail', answer: browsing.patternDetailSchema },
  forgetPattern: { method: 'DELETE', path: '/v1/patterns/:hash', access: 'admin', status: 204, summary: 'Forget a pattern and its holds' },
  putNote: { method: 'PUT', path: '/v1/patterns/:hash/note', access: 'admin', summary: "Set a pattern's note", body: browsing.noteSchema, answer: warned(browsing.noteResultSchema) },
  listHolds: { method: 'GET', path: '/v1/holds', access: 'viewer', summary: 'List the endpoints and hosts held now', answer: browsing.wideHoldListSchema },
  releaseHold: { method: 'DELETE', path: '/v1/holds/:id', access: 'admin', status: 204, summary: 'Release a hold on an endpoint or host' },
  stats: { method: 'GET', path: '/v1/stats', access: 'viewer', summary: 'Get counts over a range', query: statsQuerySchema, answer: statsSchema },
  workspaceMetrics: { method: 'GET', path: '/v1/metrics', access: 'viewer', summary: "Get the workspace's figures for Prometheus" },
  export: { method: 'GET', path: '/v1/export', access: 'viewer', summary: 'Stream live patterns as NDJSON or CSV', query: browsing.exportQuerySchema },

  listIncidents: { method: 'GET', path: '/v1/incidents', access: 'viewer', summary: 'List incidents, the latest first', query: incidents.incidentQuerySchema, answer: incidents.incidentPageSchema },
  getIncident: { method: 'GET', path: '/v1/incidents/:id', access: 'viewer', summary: 'Get an incident with its timeline', answer: incidents.incidentDetailSchema },
  hostHealth: { method: 'GET', path: '/v1/host-health', access: 'viewer', summary: "Get each host's time in incidents over a range", query: statsQuerySchema, answer: incidents.healthSchema },
  getObserveOnly: { method: 'GET', path: '/v1/observe-only', access: 'viewer', summary: 'See where calls are observed and not held', answer: observeOnlySchema },
  setObserveOnly: { method: 'PUT', path: '/v1/observe-only', access: 'admin', summary: 'Only observe a host or the workspace, or hold calls again', body: observeOnlyChangeSchema, answer: warned(observeOnlySchema) },
  listWebhooks: { method: 'GET', path: '/v1/webhooks', access: 'admin', summary: 'List webhooks', answer: webhooks.webhookListSchema },
  createWebhook: { method: 'POST', path: '/v1/webhooks', access: 'admin', status: 201, summary: 'Create a webhook', body: webhooks.newWebhookSchema, answer: warned(webhooks.createdWebhookSchema) },
  testWebhook: { method: 'POST', path: '/v1/webhooks/:id/test', access: 'admin', summary: 'Send a test now, and say how it went', answer: webhooks.deliverySchema },
  listDeliveries: { method: 'GET', path: '/v1/webhooks/:id/deliveries', access: 'admin', summary: "List a webhook's deliveries, the latest first", query: pageQuerySchema, answer: webhooks.deliveryPageSchema },
  deleteWebhook: { method: 'DELETE', path: '/v1/webhooks/:id', access: 'admin', status: 204, summary: 'Delete a webhook' },
  listAudit: { method: 'GET', path: '/v1/audit', access: 'admin', summary: 'List who changed what, the latest first', query: auditQuerySchema, answer: auditPageSchema },

  listKeys: { method: 'GET', path: '/v1/keys', access: 'admin', summary: 'List API keys', answer: accounts.keyListSchema },
  createKey: { method: 'POST', path: '/v1/keys', access: 'admin', status: 201, summary: 'Create an API key', body: accounts.newKeySchema, answer: warned(accounts.createdKeySchema) },
  revokeKey: { method: 'DELETE', path: '/v1/keys/:id', access: 'admin', status: 204, summary: 'Revoke an API key' },
  listMembers: { method: 'GET', path: '/v1/members', access: 'viewer', summary: 'List members and open invitations', answer: accounts.memberListSchema },
  setRole: { method: 'PUT', path: '/v1/members/:id', access: 'admin', summary: "Change a member's role", body: accounts.roleSchema, answer: warned(accounts.memberSchema) },
  removeMember: { method: 'DELETE', path: '/v1/members/:id', access: 'admin', status: 204, summary: 'Remove a member' },
  invite: { method: 'POST', path: '/v1/members/invitations', access: 'admin', status: 201, summary: 'Create an invitation link', body: accounts.roleSchema, answer: warned(accounts.createdInvitationSchema) },
  withdrawInvitation: { method: 'DELETE', path: '/v1/members/invitations/:id', access: 'admin', status: 204, summary: 'Withdraw an invitation' },
  getWorkspace: { method: 'GET', path: '/v1/workspace', access: 'viewer', summary: 'Get the workspace and its settings', answer: accounts.workspaceSchema },
  getUsage: { method: 'GET', path: '/v1/workspace/usage', access: 'viewer', summary: 'Get what the workspace uses', answer: usageSchema },
  getLimits: { method: 'GET', path: '/v1/workspace/limits', access: 'viewer', summary: "Get the workspace's limits, and whether one is reached", answer: limitsSchema },
  changeWorkspace: { method: 'PUT', path: '/v1/workspace', access: 'admin', summary: 'Change the settings that are given', body: accounts.workspaceChangeSchema, answer: warned(accounts.workspaceSchema) },
  deleteWorkspace: { method: 'DELETE', path: '/v1/workspace', access: 'admin', status: 204, summary: 'Delete the workspace and all its data' },

  getSession: { method: 'GET', path: '/v1/session', access: 'public', summary: 'See who is signed in, if anyone', answer: accounts.sessionSchema },
  signIn: { method: 'POST', path: '/v1/session', access: 'public', summary: 'Sign in', body: accounts.signInSchema, answer: accounts.sessionSchema },
  signOut: { method: 'DELETE', path: '/v1/session', access: 'public', status: 204, summary: 'Sign out' },
  changePassword: { method: 'PUT', path: '/v1/session/password', access: 'operator', status: 204, summary: 'Change the password, and end all other sessions', body: accounts.passwordChangeSchema },
  signUp: { method: 'POST', path: '/v1/signup', access: 'public', status: 201, summary: 'Create an operator and a workspace, and sign in', body: accounts.signUpSchema, answer: accounts.sessionSchema },
  previewInvitation: { method: 'POST', path: '/v1/invitations/preview', access: 'public', summary: 'See what an invitation is for', body: accounts.invitationTokenSchema, answer: accounts.invitationPreviewSchema },
  acceptInvitation: { method: 'POST', path: '/v1/invitations/accept', access: 'public', summary: 'Join a workspace, and sign in', body: accounts.acceptInvitationSchema, answer: accounts.sessionSchema },

  health: { method: 'GET', path: '/health', access: 'public', summary: 'Whether the process is up', answer: okSchema },
  ready: { method: 'GET', path: '/ready', access: 'public', summary: 'Whether Postgres answers and takes writes', answer: okSchema },
  metrics: { method: 'GET', path: '/metrics', access: 'metrics', summary: 'Prometheus metrics' },
  clients: { method: 'GET', path: '/clients', access: 'public', summary: 'List the addresses of the clients that match this server', answer: clientsSchema },
  openApi: { method: 'GET', path: '/openapi.json', access: 'public', summary: 'This document' },
} as const satisfies Record<string, RouteSpec>;
