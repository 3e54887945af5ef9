import { randomBytes, randomUUID } from 'node:crypto';
import { ROUTES } from '@failmemory/contract';
import { afterAll, beforeAll, expect } from 'vitest';
import { PrismaService } from '../../src/infra/database/prisma.js';
import { hashPassword } from '../../src/modules/auth/passwords.js';
import { SessionsRepository } from '../../src/modules/auth/sessions.repository.js';
import { addIncident } from '../incidents/add-incident.js';
import { visitor, withKey } from './http.js';
import { ManualClock, startService } from './service.js';

export const PASSWORD = 'correct horse battery';
export const REQUEST = { method: 'GET', url: 'https://api.example.com/items' };
export const FAILURE = { ...REQUEST, status_code: 503, error_message: 'upstream is asleep' };
export const unique = (prefix) => `${prefix}-${randomBytes(4).toString('hex')}`;

/** One service on a manual clock for the whole file. Its fields are there once the tests run. */
export function useService(env = {}) {
  const service = { clock: new ManualClock() };
  beforeAll(async () => {
    Object.assign(
      service,
      await startService({
        clock: service.clock,
        env: { FAILMEMORY_WEBHOOK_ALLOW: '127.0.0.1', ...env },
      }),
    );
  });
  afterAll(() => service.stop());
  return service;
}

let passwordHash;

/** A member who is signed in. All share one hash of PASSWORD, as each takes a while to make. */
export async function addMember(service, workspaceId, role) {
  const { operators, members } = service.administration;
  const prisma = service.app.get(PrismaService);
  const username = unique(role);
  const hash = await (passwordHash ??= hashPassword(PASSWORD));
  const id = await operators.create(prisma, username, hash);
  await members.add(prisma, workspaceId, id, role);
  const cookie = `failmemory_session=${await service.app.get(SessionsRepository).create(id)}`;
  return { id, username, cookie, ...visitor(service.url, { cookie }) };
}

/** An empty workspace, and its two keys as visitors. */
export async function addWorkspace(service) {
  const workspace = await service.createWorkspace();
  const agent = withKey(service.url, workspace.agentKey);
  return { ...workspace, agent, admin: withKey(service.url, workspace.adminKey) };
}

/** A workspace with one of everything that a route can name. */
export async function addTenant(service) {
  const workspace = await addWorkspace(service);
  const make = async (path, body) => {
    const answer = await workspace.admin.post(path, body);
    expect(answer.status, answer.text).toBe(201);
    return answer.json;
  };
  const failure = { ...FAILURE, url: `${REQUEST.url}/${unique('of')}`, agent: unique('agent') };
  const { hash, group } = await make('/v1/report', failure);
  return {
    ...workspace,
    failure,
    owner: await addMember(service, workspace.id, 'owner'),
    viewer: await addMember(service, workspace.id, 'viewer'),
    colleague: await addMember(service, workspace.id, 'viewer'),
    hash,
    groupId: group.id,
    lesson: await make('/v1/lessons', { note: 'Dates are UTC.' }),
    spareKey: await make('/v1/keys', { name: 'spare' }),
    // Its receiver is the service itself, on loopback.
    webhookUrl: `${service.url}/health`,
    webhook: await make('/v1/webhooks', { url: `${service.url}/health` }),
    incident: await addIncident(service, workspace),
    invitation: await make('/v1/members/invitations', { role: 'viewer' }),
  };
}

/** A tenant that also has a wide hold. */
export async function addHeldTenant(service) {
  const tenant = await addTenant(service);
  const response_headers = { 'retry-after': '600', 'x-ratelimit-global': 'true' };
  const limited = { method: 'GET', url: 'https://busy.example.com', status_code: 429 };
  await tenant.agent.post('/v1/report', { ...limited, response_headers });
  return { ...tenant, hold: (await tenant.admin.get('/v1/holds')).json.data[0] };
}

const DIGEST = 'ab'.repeat(32);
const HOST = 'https://api.example.com';

const BODIES = {
  report: () => FAILURE,
  reportBatch: () => ({ reports: [FAILURE, {}] }),
  lookup: () => REQUEST,
  lookupBatch: () => ({ requests: [REQUEST, {}] }),
  normalize: () => REQUEST,
  preview: () => REQUEST,
  activity: () => ({
    misses: [{ host: HOST, count: 2 }],
    successes: [{ host: HOST, endpoint: DIGEST, path: DIGEST, write: false, count: 1, age_ms: 5 }],
  }),
  mcp: () => ({
    jsonrpc: '2.0',
    id: 1,
    method: 'tools/call',
    params: { name: 'fail_memory_lookup', arguments: REQUEST },
  }),
  briefing: () => ({ run: 'task', environment: 'ci', tools: ['files/*'], limit: 5 }),
  writeLesson: () => ({ note: 'Dates are UTC.', tool: 'crm/search' }),
  changeLesson: () => ({ pinned: true }),
  importLessons: () => ({ lessons: [{ line: 'Dates are UTC.', subject: 'crm/search' }] }),
  putNote: () => ({ note: 'Ask the vendor.' }),
  putGroupNote: () => ({ note: 'Ask the vendor.' }),
  setGroupStatus: () => ({ status: 'resolved' }),
  redact: () => ({ text: 'Ask the vendor.' }),
  createKey: () => ({ name: 'crawler', scope: 'agent' }),
  createWebhook: ({ webhookUrl }) => ({
    url: webhookUrl,
    format: 'slack',
    events: ['group.created'],
    min_seconds: 5,
  }),
  setObserveOnly: () => ({ host: 'https://observed.example.com', observe_only: true }),
  setRole: () => ({ role: 'viewer' }),
  invite: () => ({ role: 'viewer' }),
  changeWorkspace: () => ({
    name: unique('renamed'),
    store_messages: true,
    store_text: true,
    shared_memory: false,
  }),
  signIn: ({ owner }) => ({ username: owner.username, password: PASSWORD }),
  changePassword: () => ({ current_password: PASSWORD, new_password: PASSWORD }),
  signUp: () => ({ username: unique('new'), password: PASSWORD, workspace: unique('new') }),
  previewInvitation: ({ invitation }) => ({ token: invitation.token }),
  acceptInvitation: ({ invitation: { token } }) => ({
    token,
    username: unique('new'),
    password: PASSWORD,
  }),
};

function idIn(path, tenant) {
  if (path.startsWith('/v1/patterns')) return tenant.hash;
  if (path.startsWith('/v1/holds')) return tenant.hold?.id ?? randomUUID();
  if (path.startsWith('/v1/groups')) return tenant.groupId;
  if (path.startsWith('/v1/lessons')) return tenant.lesson.id;
  if (path.startsWith('/v1/incidents')) return tenant.incident.id;
  if (path.startsWith('/v1/webhooks')) return tenant.webhook.id;
  if (path.startsWith('/v1/keys')) return tenant.spareKey.id;
  return path.includes('invitations') ? tenant.invitation.id : tenant.colleague.id;
}

/** A good request to the route, about the tenant's own things: `[method, path, body]`. */
export function exampleOf(name, tenant) {
  const { method, path } = ROUTES[name];
  const query = name === 'lookupByQuery' ? `?${new URLSearchParams(REQUEST)}` : '';
  return [method, path.replace(/:\w+/, () => idIn(path, tenant)) + query, BODIES[name]?.(tenant)];
}

/** Every row of every table as text, by table. */
export async function allRows(service) {
  const tables = await service.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
  const selects = tables.map(
    ({ tablename: name }) => `SELECT '${name}' AS "table", t::text AS row FROM "${name}" t`,
  );
  // A search text has capitals for separators, which would hide a value of several words.
  selects.push("SELECT 'pattern_search', translate(text, 'QJZ', ' /.') FROM pattern_search");
  return service.sql(selects.join(' UNION ALL '));
}

export async function tablesHolding(service, text) {
  const rows = (await allRows(service)).filter(({ row }) => row.includes(text));
  return [...new Set(rows.map(({ table }) => table))].sort();
}
