import type { AuditEntry, RouteSpec } from '@failmemory/contract';
import { bareHost } from '@failmemory/normalizer';
import { storedHostOf } from '../../common/hosts.js';
import type { Db } from '../../infra/database/prisma.js';
import { patternIdsOf } from '../../store/pattern-id.js';
import type { AuditedChange } from './audit-log.js';

type Fields = Record<string, unknown>;

/** How a route's change is recorded. Only the fields named here reach the log. */
export interface AuditedRoute {
  /** Finds the name of what the path's id stands for. It runs first, as the change may delete it. */
  nameOf?(db: Db, workspaceId: string, id: string): Promise<string | undefined>;
  describe(body: Fields, answer: Fields): AuditedChange;
}

/** The named fields, if they are plain values. A list becomes text. */
function pick(fields: Fields, ...names: string[]): AuditEntry['details'] {
  const details: AuditEntry['details'] = {};
  for (const name of names) {
    const value = fields[name];
    if (Array.isArray(value)) details[name] = value.join(', ');
    else if (['string', 'number', 'boolean'].includes(typeof value))
      details[name] = value as string;
  }
  return details;
}

const switchesIn = (body: Fields) =>
  Object.keys(body).filter((name) => typeof body[name] === 'boolean');
const text = (value: unknown) => (typeof value === 'string' ? value : undefined);
const only = (action: AuditedChange['action']) => () => ({ action });

const keyName: AuditedRoute['nameOf'] = async (db, workspaceId, id) =>
  (await db.apiKey.findFirst({ where: { workspaceId, id } }))?.name;
const webhookName: AuditedRoute['nameOf'] = async (db, workspaceId, id) =>
  (await db.webhook.findFirst({ where: { workspaceId, id } }))?.name ?? undefined;
const username: AuditedRoute['nameOf'] = async (db, _, id) =>
  (await db.operator.findUnique({ where: { id } }))?.username;
// The log is never rewritten, so it gets no more of a host than a workspace that stores no text keeps.
const patternHost: AuditedRoute['nameOf'] = async (db, workspaceId, hash) => {
  const where = { workspaceId, id: { in: patternIdsOf(hash) } };
  const pattern = await db.pattern.findFirst({ where, select: { host: true } });
  return pattern ? bareHost(pattern.host) : undefined;
};
const groupHost: AuditedRoute['nameOf'] = async (db, workspaceId, id) => {
  const group = await db.errorGroup.findFirst({ where: { workspaceId, id } });
  return group ? bareHost(group.host) : undefined;
};

const note: AuditedRoute['describe'] = (body) => ({
  action: body.note ? 'note.set' : 'note.removed',
});

const ROUTES: Partial<Record<string, AuditedRoute>> = {
  'POST /v1/keys': {
    describe: (_, key) => ({
      action: 'key.created',
      id: text(key.id),
      name: text(key.name),
      details: pick(key, 'scope', 'expires_at'),
    }),
  },
  'DELETE /v1/keys/:id': { nameOf: keyName, describe: only('key.revoked') },

  'PUT /v1/members/:id': {
    nameOf: username,
    describe: (body) => ({ action: 'member.role_changed', details: pick(body, 'role') }),
  },
  'DELETE /v1/members/:id': { nameOf: username, describe: only('member.removed') },
  'POST /v1/members/invitations': {
    describe: (body, { id }) => ({
      action: 'member.invited',
      id: text(id),
      details: pick(body, 'role'),
    }),
  },
  'DELETE /v1/members/invitations/:id': { describe: only('member.invitation_withdrawn') },

  'PUT /v1/workspace': {
    describe: (body) => ({
      action: 'settings.changed',
      details: pick(body, 'name', ...switchesIn(body)),
    }),
  },
  'PUT /v1/observe-only': {
    describe: (body) => ({
      action: 'settings.changed',
      name: bareHost(storedHostOf(text(body.host) ?? '') ?? '') || undefined,
      details: pick(body, 'observe_only'),
    }),
  },

  'PUT /v1/patterns/:hash/note': { nameOf: patternHost, describe: note },
  'PUT /v1/groups/:id/note': { nameOf: groupHost, describe: note },
  'PUT /v1/groups/:id/status': {
    nameOf: groupHost,
    describe: ({ status }) => ({
      action: `group.${status === 'open' ? 'reopened' : String(status)}`,
    }),
  },
  'DELETE /v1/groups/:id': { nameOf: groupHost, describe: only('group.deleted') },
  'DELETE /v1/patterns/:hash': { nameOf: patternHost, describe: only('hold.pattern_forgotten') },
  'DELETE /v1/holds/:id': {
    describe: (_, { host }) => ({ action: 'hold.released', name: bareHost(text(host) ?? '') }),
  },

  'POST /v1/lessons': { describe: (_, { id }) => ({ action: 'lesson.written', id: text(id) }) },
  'PUT /v1/lessons/:id': {
    describe: (body) => ({
      action: 'lesson.changed',
      details: {
        ...pick(body, 'approved', 'pinned', 'dismissed'),
        ...('note' in body && { reworded: true }),
      },
    }),
  },
  'DELETE /v1/lessons/:id': { describe: only('lesson.deleted') },
  'POST /v1/lessons/import': {
    describe: (_, result) => ({ action: 'lesson.imported', details: pick(result, 'imported') }),
  },

  'POST /v1/webhooks': {
    describe: (_, webhook) => ({
      action: 'webhook.created',
      id: text(webhook.id),
      name: text(webhook.name),
      details: pick(webhook, 'format', 'events', 'min_seconds'),
    }),
  },
  'DELETE /v1/webhooks/:id': { nameOf: webhookName, describe: only('webhook.deleted') },
  'POST /v1/webhooks/:id/test': {
    nameOf: webhookName,
    describe: (_, delivery) => ({ action: 'webhook.tested', details: pick(delivery, 'state') }),
  },
};

/**
 * Every change by an owner or an admin key is recorded, under its route's path if the table above
 * has no better words. Deleting the workspace is not: its log goes with it.
 */
export function auditOf({ method, path, access }: RouteSpec): AuditedRoute | undefined {
  const route = `${method} ${path}`;
  if (access !== 'admin' || method === 'GET' || route === 'DELETE /v1/workspace') return undefined;
  return ROUTES[route] ?? { describe: () => ({ action: 'settings.changed', details: { route } }) };
}
