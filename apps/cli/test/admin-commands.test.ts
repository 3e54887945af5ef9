import { randomUUID } from 'node:crypto';
import { Command } from 'commander';
import { describe, expect, test, vi } from 'vitest';
import { runCommand } from '../../api/test/support/agent-commands.js';
import { expectProblem, visitor, withKey } from '../../api/test/support/http.js';
import { addMember, REQUEST, tablesHolding, useService } from '../../api/test/support/tenant.js';
import { addAdminCommands } from '../src/admin-commands/index.js';
import { describeFailure } from '../src/failure.js';

const service = useService();

const environment = () => ({
  DATABASE_URL: service.databaseUrl,
  FAILMEMORY_SECRET: 'the secret of a test service',
});

const asProcess = (args) => runCommand(args, { env: environment() });

/** The same commands, without the second that a new process spends on loading the server's code. */
async function inThisProcess(args) {
  const result = { code: 0, stdout: '', stderr: '' };
  for (const [name, value] of Object.entries(environment())) vi.stubEnv(name, value);
  const spies = [
    vi.spyOn(console, 'log').mockImplementation((line) => (result.stdout += `${line}\n`)),
    vi.spyOn(console, 'error').mockImplementation((line) => (result.stderr += `${line}\n`)),
    // A command takes over the stop signals, and this process must still obey them.
    vi.spyOn(process, 'on').mockReturnThis(),
  ];
  try {
    const program = new Command().exitOverride();
    addAdminCommands(program);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    result.code = 1;
    result.stderr += describeFailure(error);
  } finally {
    for (const spy of spies) spy.mockRestore();
    vi.unstubAllEnvs();
  }
  return result;
}

async function output(line, ...more) {
  const { code, stdout, stderr } = await inThisProcess([...line.split(' '), ...more]);
  expect([code, stderr]).toEqual([0, '']);
  return stdout;
}
const json = async (line, ...more) => JSON.parse(await output(line, ...more, '--json'));

async function expectMistake(line, cause, run = inThisProcess) {
  const { code, stdout, stderr } = await run(line.split(' '));
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(cause);
  expect(stderr.trim().split('\n').length, stderr).toBeLessThanOrEqual(3);
  return stderr;
}

const signIn = (username, password) =>
  visitor(service.url).post('/v1/session', { username, password });

// One story, in order.
describe('beside a running server', { timeout: 120_000 }, () => {
  let acme;

  test('a first workspace comes with keys that work', async () => {
    await expectMistake('keys list', 'failmemory workspaces create NAME', asProcess);
    const created = await asProcess(['workspaces', 'create', 'Acme Inc', '--json']);
    expect([created.code, created.stderr]).toEqual([0, '']);
    acme = JSON.parse(created.stdout);
    expect(Object.keys(acme)).toEqual(['id', 'name', 'agent_key', 'admin_key']);
    expect((await withKey(service.url, acme.agent_key).post('/v1/lookup', REQUEST)).status).toBe(
      200,
    );
    expect((await withKey(service.url, acme.admin_key).get('/v1/workspace')).json.id).toBe(acme.id);
  });

  test('a workspace is limited and suspended, and the list shows it with its usage', async () => {
    const limits = await json('workspaces limit --max-patterns 0 --max-bytes 1.5GiB', acme.id);
    expect(limits).toMatchObject({
      max_patterns: 0,
      max_bytes: 1610612736,
      reached: 'max_patterns',
    });
    await json('workspaces suspend', acme.id);
    expect(await output('workspaces list')).toMatch(
      /patterns +bytes +requests +state\n.* 0 +[\d.]+ k?B +\d+ +suspended/,
    );
    await json('workspaces resume', acme.id);
    expect(await output(`workspaces limit ${acme.id} --max-patterns none`)).toMatch(
      /max_patterns +-\nmax_bytes +1.61 GB/,
    );
    await expectMistake('workspaces limit x --max-bytes lots', 'a size such as 500MB', asProcess);
  });

  test('a key is made, listed and revoked', async () => {
    const made = await output('keys create deploy --scope admin');
    const [id, key] = ['id', 'key'].map(
      (name) => new RegExp(`^${name} +(\\S+)$`, 'm').exec(made)[1],
    );
    const holder = withKey(service.url, key);
    expect((await holder.get('/v1/keys')).status).toBe(200);

    const table = await output('keys list');
    expect(table).toMatch(new RegExp(`^${id} +deploy +admin +${key.slice(0, 9)} `, 'm'));
    expect(table).not.toContain(key);
    expect(await json('keys revoke', id)).toEqual({ id, revoked: true });
    expectProblem(await holder.get('/v1/keys'), 'unauthorized');
  });

  test('a leaked key is revoked by the key itself', async () => {
    expect(await output('keys revoke', acme.agent_key)).not.toContain(acme.agent_key);
    const { data } = (await withKey(service.url, acme.admin_key).get('/v1/keys')).json;
    expect(data.find(({ name }) => name === 'agent').revoked_at).not.toBeNull();
  });

  test('an operator is made, and a reset shuts the old password and sessions out', async () => {
    const made = await json('operators create Kit');
    expect(made).toMatchObject({ username: 'kit', role: 'owner' });
    const [cookie] = (await signIn('kit', made.password)).headers['set-cookie'];
    const { password } = await json('operators reset-password kit');
    expectProblem(await visitor(service.url, { cookie }).get('/v1/stats'), 'unauthorized');
    expectProblem(await signIn('kit', made.password), 'invalid_credentials');
    expect((await signIn('kit', password)).status).toBe(200);
  });

  test('with a second workspace, one must be named, by name or id', async () => {
    const other = await service.createWorkspace('other');
    const { username } = await addMember(service, other.id, 'owner');
    await expectMistake('operators list', '--workspace');
    await output('operators add kit -w other --role viewer');
    const listed = await json('operators list --workspace', other.id.toUpperCase());
    expect(listed.map(({ role }) => role).sort()).toEqual(['owner', 'viewer']);
    await output('operators revoke kit -w other');
    expect(await service.administration.members.list(other.id)).toMatchObject([{ username }]);
  });

  test('a workspace is shared and unshared', async () => {
    await output('workspaces share', 'Acme Inc');
    expect(await json('workspaces list')).toMatchObject([
      { name: 'Acme Inc', shared_memory: true, shared_memory_approved: true },
      { name: 'other', shared_memory: false, shared_memory_approved: false },
    ]);
    await output('workspaces unshare', acme.id);
    const { json: settings } = await withKey(service.url, acme.admin_key).get('/v1/workspace');
    expect(settings).toMatchObject({ shared_memory: false, shared_memory_approved: false });
  });

  test.each([
    ['workspaces create', "missing required argument 'name'"],
    ['workspaces create two words', 'too many arguments'],
    ['workspace list', 'Did you mean workspaces?'],
    ['workspaces delete other', '--yes'],
    ['keys create ci -w other --scope root', 'agent, admin'],
    ['workspaces share nowhere', 'failmemory workspaces list'],
  ])('%j exits with its mistake', (line, cause) => expectMistake(line, cause, asProcess));

  test.each([
    ['workspaces create other', 'name is taken'],
    ['workspaces create \u001b[2J', 'name must not hold control characters'],
    [`keys revoke ${randomUUID()}`, 'failmemory keys list'],
    ['operators create kit -w other', 'failmemory operators add'],
    ['operators create kit@example.com -w other', 'username must be 1 to 64 letters'],
    ['operators reset-password nobody', 'No operator has that username'],
    ['operators revoke kit -w other', 'no such member'],
  ])('%j is told its mistake', (line, cause) => expectMistake(line, cause));

  test('the last owner stays, until the workspace is deleted with all its rows', async () => {
    await expectMistake(`operators revoke kit -w ${acme.id}`, 'must keep one owner');
    expect(await json('workspaces delete --yes', acme.id)).toEqual({ id: acme.id, deleted: true });
    expect(await tablesHolding(service, acme.id)).toEqual([]);
    expect(await service.sql(`SELECT FROM operators WHERE username = 'kit'`)).toEqual([]);
  });
});
