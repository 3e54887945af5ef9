import { randomBytes, randomUUID } from 'node:crypto';
import { subscribe } from 'node:diagnostics_channel';
import { ROUTES } from '@failmemory/contract';
import { fastify } from 'fastify';
import { describe, expect, test } from 'vitest';
import { RequestHooks } from '../../src/modules/auth/request-hooks.js';
import { expectProblem, visitor, withKey } from '../support/http.js';
import { addHeldTenant, exampleOf, useService } from '../support/tenant.js';

// Hooked in as Fastify is made, ahead of all our code, so that no route can slip past.
const served = [];
subscribe('fastify.initialization', ({ fastify: instance }) => {
  if (served.length === 0) instance.addHook('onRoute', (route) => void served.push(route));
});

const service = useService({ FAILMEMORY_METRICS_TOKEN: 'a token for the scraper' });

// Written out, not read from the routes' own table, so that a slip there fails here.
const PUBLIC = `getSession signIn signOut signUp previewInvitation acceptInvitation
  health ready openApi clients`.split(/\s+/);
const PAGES = `/docs /docs/start.js /docs/swagger-ui.css /docs/swagger-ui-bundle.js
  /clients/:file /*`.split(/\s+/);
const AGENTS = 'report reportBatch lookupByQuery lookup lookupBatch activity watchlist mcp';
const READING = `preview listPatterns getPattern listHolds stats export listMembers getWorkspace
  getUsage getLimits listIncidents getIncident hostHealth getObserveOnly listGroups getGroup
  exportGroups groupFilters redact listLessons getLesson exportLessons workspaceMetrics`;
const MANAGING = `putNote forgetPattern listKeys createKey revokeKey setRole removeMember invite
  setObserveOnly listWebhooks createWebhook testWebhook listDeliveries deleteWebhook listAudit
  releaseHold withdrawInvitation putGroupNote setGroupStatus deleteGroup
  writeLesson changeLesson deleteLesson importLessons changeWorkspace deleteWorkspace`;
const MAY = {
  agent: `${AGENTS} normalize briefing`.split(/\s+/),
  viewer: `${READING} normalize briefing changePassword`.split(/\s+/),
  admin: `${AGENTS} normalize briefing ${READING} ${MANAGING}`.split(/\s+/),
  owner: `${AGENTS} normalize briefing ${READING} changePassword ${MANAGING}`.split(/\s+/),
};
const GUARDED = Object.keys(ROUTES).filter((name) => !PUBLIC.includes(name));

describe('the routes that Fastify has', () => {
  test('each declare who may call them, and only those meant to be are public', () => {
    expect(served.filter(({ config }) => !config?.spec?.access)).toEqual([]);
    const lines = (routes) => routes.map(({ method, path }) => `${method} ${path}`).sort();
    const pages = PAGES.map((path) => ({ method: 'GET', path }));
    const own = served.filter(({ method }) => method !== 'HEAD');
    expect(lines(own)).toEqual(lines([...Object.values(ROUTES), ...pages]));
    expect(lines(own.filter(({ config }) => config.spec.access === 'public'))).toEqual(
      lines([...PUBLIC.map((name) => ROUTES[name]), ...pages]),
    );
  });

  test('cannot be joined by one that declares nothing', () => {
    const instance = fastify();
    service.app.get(RequestHooks).install(instance);
    expect(() => instance.get('/v1/forgotten', () => 'open')).toThrow('declares no access');
  });
});

test('no route takes a missing, made-up or revoked key, or a made-up session', async () => {
  const tenant = await addHeldTenant(service);
  await tenant.admin.delete(`/v1/keys/${tenant.spareKey.id}`);
  const strangers = [
    visitor(service.url),
    withKey(service.url, ''),
    withKey(service.url, `fm_${'0'.repeat(48)}`),
    withKey(service.url, tenant.spareKey.key),
    withKey(service.url, tenant.owner.cookie.split('=')[1]),
    visitor(service.url, { cookie: `failmemory_session=${tenant.adminKey}` }),
  ];
  for (const name of GUARDED) {
    const [method, path, body] = exampleOf(name, tenant);
    for (const stranger of strangers) {
      const answer = await stranger.call(method, path, body);
      expectProblem(answer, 'unauthorized');
      expect(answer.headers['www-authenticate']).toBe('Bearer');
    }
    if (method === 'GET') expect((await strangers[0].call('HEAD', path)).status).toBe(401);
  }
});

test.each(Object.keys(MAY))('an %s may call these routes and no other', async (who) => {
  const tenant = await addHeldTenant(service);
  for (const name of GUARDED.filter((other) => !MAY[who].includes(other))) {
    const refusal = ['metrics', 'changePassword'].includes(name) ? 'unauthorized' : 'forbidden';
    expectProblem(await tenant[who].call(...exampleOf(name, tenant)), refusal);
  }
  for (const name of MAY[who]) {
    const { status, text } = await tenant[who].call(...exampleOf(name, tenant));
    expect(status, `${name}: ${text}`).toBe(ROUTES[name].status ?? 200);
  }
});

test('a key is taken in either header, and another scheme is left to a proxy', async () => {
  const { adminKey } = await service.createWorkspace();
  for (const headers of [
    { 'x-api-key': adminKey },
    { authorization: `bearer   ${adminKey} ` },
    { authorization: 'Basic cHJveHk6cHJveHk=', 'x-api-key': adminKey },
  ]) {
    expect((await visitor(service.url, headers).get('/v1/workspace')).status).toBe(200);
  }
});

describe("another workspace's things", () => {
  const seen = ({ status, headers, json }) => ({
    status,
    headers: { ...headers, date: '', 'x-request-id': '', 'content-length': '' },
    json: { ...json, request_id: '' },
  });
  const belongings = async ({ admin, hash }) => {
    const paths = [
      '/v1/keys',
      '/v1/members',
      '/v1/workspace',
      '/v1/holds',
      `/v1/patterns/${hash}`,
      '/v1/webhooks',
      '/v1/audit',
    ];
    const answers = await Promise.all(paths.map((path) => admin.get(path)));
    return answers.map(({ text }) => text.replace(/"last_used_at":[^,]+/g, ''));
  };

  test('answer exactly like things that do not exist, and stay as they were', async () => {
    const [ours, theirs] = [await addHeldTenant(service), await addHeldTenant(service)];
    const before = await belongings(theirs);
    const [id, hash] = [randomUUID(), randomBytes(32).toString('hex')];
    const nobody = {
      hash,
      groupId: id,
      lesson: { id },
      spareKey: { id },
      invitation: { id },
      colleague: { id },
      webhook: { id },
      incident: { id },
      hold: { id },
    };
    const named = GUARDED.filter((name) => ROUTES[name].path.includes(':'));
    expect(named).toHaveLength(19);
    for (const name of named) {
      for (const caller of [ours.admin, ours.owner]) {
        const answer = await caller.call(...exampleOf(name, theirs));
        expectProblem(answer, 'not_found');
        expect(seen(answer)).toEqual(seen(await caller.call(...exampleOf(name, nobody))));
      }
    }
    expect(await belongings(theirs)).toEqual(before);
  });

  test('are out of reach for an operator who names their workspace', async () => {
    const [ours, theirs] = [await addHeldTenant(service), await addHeldTenant(service)];
    for (const name of MAY.admin) {
      const [method, path, body] = exampleOf(name, theirs);
      const naming = (id) => ours.owner.call(method, path, body, { 'x-failmemory-workspace': id });
      const answer = await naming(theirs.id);
      expectProblem(answer, 'not_found');
      expect(seen(answer)).toEqual(seen(await naming(randomUUID())));
    }
    expectProblem(await ours.owner.get(`/v1/export?workspace_id=${theirs.id}`), 'not_found');
  });

  test('show in no answer to a key, whatever workspace it names', async () => {
    const [ours, theirs] = [await addHeldTenant(service), await addHeldTenant(service)];
    const before = await belongings(theirs);
    const naming = { 'x-failmemory-workspace': theirs.id };
    expect((await ours.admin.post('/v1/lookup', theirs.failure, naming)).json.hit).toBe(false);
    const { id, name: title, hash, owner, spareKey, invitation, failure } = theirs;
    const marks = [id, title, hash, owner.username, spareKey.id, invitation.id, failure.agent];
    marks.push(theirs.webhook.id, theirs.incident.id);
    for (const name of MAY.admin) {
      const { status, text } = await ours.admin.call(...exampleOf(name, ours), naming);
      expect(status).toBeLessThan(300);
      expect(marks.filter((mark) => text.includes(mark))).toEqual([]);
    }
    expect(await belongings(theirs)).toEqual(before);
  });
});
