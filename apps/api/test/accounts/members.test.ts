import { beforeEach, describe, expect, test } from 'vitest';
import { DAY } from '../../src/common/clock.js';
import { cookieOf, expectProblem, visitor } from '../support/http.js';
import {
  addMember,
  addTenant,
  PASSWORD,
  tablesHolding,
  unique,
  useService,
} from '../support/tenant.js';

const service = useService();

let tenant;
beforeEach(async () => {
  tenant = await addTenant(service);
});

const members = async () => (await tenant.admin.get('/v1/members')).json;
const setRole = (by, { id }, role) => by.put(`/v1/members/${id}`, { role });

describe('members', () => {
  test('have a new role from their next request on', async () => {
    const { owner, viewer } = tenant;
    expect((await setRole(owner, viewer, 'owner')).json).toMatchObject({ role: 'owner' });
    expect((await setRole(viewer, owner, 'viewer')).status).toBe(200);
    expectProblem(await owner.get('/v1/keys'), 'forbidden');
  });

  test('who are removed from their only workspace leave nothing behind but an audit entry', async () => {
    const { owner, viewer } = tenant;
    expect((await owner.delete(`/v1/members/${viewer.id}`)).status).toBe(204);
    expectProblem(await viewer.get('/v1/patterns'), 'unauthorized');
    expect(await tablesHolding(service, viewer.id)).toEqual(['audit_entries']);
  });

  test('who are removed from one workspace keep their others', async () => {
    const { owner, viewer, id } = tenant;
    const other = await service.createWorkspace();
    await service.administration.addOperator(viewer.username, other.id, 'viewer');
    await owner.delete(`/v1/members/${viewer.id}`);
    expect((await viewer.get('/v1/workspace')).json.id).toBe(other.id);
    expectProblem(await viewer.get('/v1/workspace', { 'x-failmemory-workspace': id }), 'not_found');
  });
});

describe('the last owner', () => {
  test('cannot be removed or made a viewer', async () => {
    const { owner, admin } = tenant;
    expectProblem(await setRole(owner, owner, 'viewer'), 'last_owner');
    expectProblem(await admin.delete(`/v1/members/${owner.id}`), 'last_owner');
    expect((await setRole(owner, owner, 'owner')).status).toBe(200);
  });

  test('stays when all owners are removed at once', async () => {
    const owners = [tenant.owner];
    while (owners.length < 4) owners.push(await addMember(service, tenant.id, 'owner'));
    const answers = await Promise.all(
      owners.map(({ id }) => tenant.admin.delete(`/v1/members/${id}`)),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([204, 204, 204, 409]);
    expect((await members()).data.filter(({ role }) => role === 'owner')).toHaveLength(1);
  });
});

describe('an invitation', () => {
  const preview = () =>
    visitor(service.url).post('/v1/invitations/preview', { token: tenant.invitation.token });
  const accept = (fields, by = visitor(service.url)) =>
    by.post('/v1/invitations/accept', { token: tenant.invitation.token, ...fields });
  const newcomer = () => ({ username: unique('kit'), password: PASSWORD });

  test('lets one newcomer in with its role, and its token is never kept or shown again', async () => {
    const { token, path, id } = tenant.invitation;
    expect(path).toBe(`/invite#${token}`);
    expect((await members()).invitations).toEqual([
      { id, role: 'viewer', expires_at: expect.any(String) },
    ]);
    expect(await tablesHolding(service, token)).toEqual([]);
    expect((await preview()).json).toEqual({ workspace: tenant.name, role: 'viewer' });

    const joined = visitor(service.url, {
      cookie: cookieOf(await accept({ ...newcomer(), role: 'owner' })),
    });
    expect((await joined.get('/v1/workspace')).json.id).toBe(tenant.id);
    expectProblem(await joined.get('/v1/keys'), 'forbidden');
    expectProblem(await accept(newcomer()), 'invalid_invitation');
    expect((await members()).invitations).toEqual([]);
    expect(service.logs.join()).not.toContain(token);
  });

  test('works once when several race for it, and the losers get no account', async () => {
    const racers = [newcomer(), newcomer(), newcomer()];
    const answers = await Promise.all(racers.map((racer) => accept(racer)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 400, 400]);
    const names = racers.map(({ username }) => username);
    expect(
      await service.sql('SELECT id FROM operators WHERE username = ANY ($1)', [names]),
    ).toHaveLength(1);
  });

  test('adds a workspace for one who is signed in', async () => {
    const { owner } = await addTenant(service);
    service.clock.advance(1);
    const { workspaces } = (await accept({}, owner)).json;
    expect(workspaces).toMatchObject([{ role: 'owner' }, { id: tenant.id, role: 'viewer' }]);
  });

  test("gives no way into an existing account without that account's password", async () => {
    const { username } = (await addTenant(service)).owner;
    expectProblem(await accept({ username, password: 'a wrong guess' }), 'name_taken', 'username');
    expectProblem(await accept({ username }), 'invalid_input', 'password');
    expectProblem(await accept({}), 'invalid_input', 'username');
    expect((await accept({ username, password: PASSWORD })).json.workspaces).toHaveLength(2);
  });

  test('is not used up by a member who opens it, and changes no role', async () => {
    expect((await accept({}, tenant.owner)).json.workspaces).toMatchObject([{ role: 'owner' }]);
    expect((await preview()).status).toBe(200);
  });

  test("makes a viewer an owner, if it is an owner's", async () => {
    const { token } = (await tenant.admin.post('/v1/members/invitations', { role: 'owner' })).json;
    expect((await accept({ token }, tenant.viewer)).json.workspaces).toMatchObject([
      { role: 'owner' },
    ]);
    expectProblem(await accept({ token }, tenant.colleague), 'invalid_invitation');
  });

  test('ends when it is withdrawn', async () => {
    await tenant.owner.delete(`/v1/members/invitations/${tenant.invitation.id}`);
    expectProblem(await accept(newcomer()), 'invalid_invitation');
  });

  test('ends after seven days', async () => {
    service.clock.advance(7 * DAY - 1);
    expect((await preview()).status).toBe(200);
    service.clock.advance(1);
    expectProblem(await accept(newcomer()), 'invalid_invitation');
    expect((await members()).invitations).toEqual([]);
  });
});
