import { execFileSync, execSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import pg from 'pg';
import {
  afterAll,
  afterEach,
  beforeAll,
  beforeEach,
  describe,
  expect,
  it,
  onTestFinished,
  vi,
} from 'vitest';
import { createDatabase } from '../../apps/api/test/support/database.js';
import { query } from '../../apps/api/test/support/sql.js';
import { embeddedDatabaseUrl } from '../../bench/src/support/servers.js';
import { call, lookup, report, statusOf } from '../support/api.js';
import { createSandbox, eventually, SECRET } from '../support/sandbox.js';

let sandbox;
beforeEach(() => void (sandbox = createSandbox()));
afterEach(() => sandbox.dispose());

// Making a database takes longer than starting a server, so tests of later starts copy this one.
const template = createSandbox();
let workspace;
beforeAll(async () => void (workspace = await template.createWorkspace()));
afterAll(() => template.dispose());

/** Gives the sandbox a database with one workspace. Only `cp` keeps the files' owner. */
function copyTemplate() {
  execFileSync('cp', ['-a', template.dataDir, sandbox.dataDir]);
  // The copy picks a port of its own.
  rmSync(join(sandbox.dataDir, 'postgres.port'));
  return workspace;
}

const pressCtrlC = ({ pid }) => process.kill(-pid, 'SIGINT');

describe('failmemory serve', () => {
  it('at its first start, and only then, prints a sign-in and two curl lines that work', async () => {
    const server = await sandbox.serve();
    await server.printed(/curl.*\/v1\/lookup[^]*\n/);
    const banner = server.output.stdout;
    expect(banner).toMatch(/^Using Postgres \d+/);

    const lines = banner.replaceAll('\\\n', '').match(/^\s*curl .*/gm);
    const [reported, found] = lines.map((line) =>
      JSON.parse(execSync(line, { stdio: 'pipe', env: { PATH: process.env.PATH } }).toString()),
    );
    expect(lines).toHaveLength(2);
    expect(found).toMatchObject({ hit: true, hash: reported.hash });

    const [, username] = /Username:? +(\S+)/i.exec(banner);
    const [, password] = /Password:? +(\S+)/i.exec(banner);
    const signIn = await call(
      `${server.url}/v1/session`,
      '',
      { username, password },
      { origin: server.url },
    );
    expect(signIn.status).toBe(200);
    expect(await statusOf(server.url)).toBe(200);

    await server.stop();
    const again = await sandbox.serve();
    await again.stop();
    for (const secret of [password, /fm_\w+/.exec(banner)[0]]) {
      expect(server.output.stderr + again.output.stdout + again.output.stderr).not.toContain(
        secret,
      );
    }
  });

  it('on Ctrl-C flushes its counts and leaves no process', async () => {
    const { agentKey, adminKey } = copyTemplate();
    const server = await sandbox.serve({ detached: true });
    await lookup(server, agentKey);
    // npx and pnpm each pass the terminal's signal on, so it arrives more than once.
    for (let times = 0; times < 3; times++) pressCtrlC(server);

    expect(await server.exited).toBe(0);
    expect(sandbox.postgresPid()).toBeUndefined();
    const { url } = await sandbox.serve();
    expect((await call(`${url}/v1/stats?range=1h`, adminKey)).body.lookups).toBe(1);
  });

  it.each([
    [
      'Postgres is being set up',
      () => existsSync(sandbox.dataDir) && readdirSync(sandbox.dataDir).join().includes('draft'),
    ],
    ['it is loading', () => sandbox.postgresPid()],
  ])('on Ctrl-C while %s leaves no process, and starts next time', async (_, reached) => {
    const starting = sandbox.run(['serve'], { detached: true, env: { PORT: '0' } });
    await vi.waitUntil(reached, { timeout: 120_000, interval: 5 });
    pressCtrlC(starting);
    await starting.exited;
    expect(sandbox.postgresPid()).toBeUndefined();

    const next = await sandbox.serve();
    await next.printed(/Password/i).catch(() => starting.printed(/Password/i));
    expect(await statusOf(`${next.url}/ready`)).toBe(200);
  });

  it('after kill -9 of itself, and of Postgres too, starts with all data', async () => {
    const { agentKey } = copyTemplate();
    let server = await sandbox.serve();
    for (const count of [1, 2]) {
      await report(server, agentKey);
      await server.stop('SIGKILL');
      if (count === 2) process.kill(sandbox.postgresPid(), 'SIGKILL');
      server = await sandbox.serve();
      expect((await lookup(server, agentKey)).body.pattern.report_count).toBe(count);
    }
    expect(await server.stop()).toBe(0);
    expect(sandbox.postgresPid()).toBeUndefined();
  });

  it('with a TTL of 2 s stops serving a pattern then, and its job removes the rows', async () => {
    const env = { FAILMEMORY_TTL_SECONDS: '2', FAILMEMORY_SWEEP_SECONDS: '0.5' };
    const { agentKey } = copyTemplate();
    const server = await sandbox.serve({ env });
    const sent = Date.now();
    const expiry = Date.parse((await report(server, agentKey)).body.expires_at);
    expect(expiry - 2000).toBeGreaterThanOrEqual(sent);
    expect(expiry - 2000).toBeLessThanOrEqual(Date.now());

    for (let asked = 0; asked <= expiry;) {
      asked = Date.now();
      const { hit } = (await lookup(server, agentKey)).body;
      if (Date.now() < expiry) expect(hit).toBe(true);
      if (asked > expiry) expect(hit).toBe(false);
    }
    const databaseUrl = await embeddedDatabaseUrl(sandbox.dataDir);
    await eventually(async () => {
      for (const table of ['patterns', 'holds', 'pattern_hits', 'pattern_search']) {
        expect(await query(databaseUrl, `TABLE ${table}`)).toEqual([]);
      }
    });
  });
});

describe('a start that cannot work gets one clear line, and leaves no process', () => {
  async function refusal(env) {
    const { exited, output } = sandbox.run(['serve'], { env });
    expect(await exited).not.toBe(0);
    expect(output.stdout).toBe('');
    expect(output.stderr.trimEnd().split('\n')).toHaveLength(1);
    expect(sandbox.postgresPid()).toBeUndefined();
    return output.stderr;
  }

  async function occupyPort() {
    const occupant = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    onTestFinished(() => void occupant.close());
    await once(occupant, 'listening');
    return String(occupant.address().port);
  }

  it('for a port in use, without using up the first start', async () => {
    const PORT = await occupyPort();
    expect(await refusal({ PORT })).toMatch(new RegExp(`${PORT}.*in use`));
    await (await sandbox.serve()).printed(/Password/i);
  });

  it.each([
    ['PORT', 'eighty'],
    ['FAILMEMORY_TTL_SECONDS', '-12'],
    ['DATABASE_URL', 'mysql://user:hunter2@127.0.0.1/db'],
  ])('for a bad %s', async (name, value) => {
    const line = await refusal({ [name]: value });
    expect(line).toContain(name);
    expect(line).not.toContain(value);
  });

  it('for a database that does not answer', async () => {
    const DATABASE_URL = `postgres://user:hunter2@127.0.0.1:${await occupyPort()}/db`;
    const line = await refusal({ DATABASE_URL, FAILMEMORY_SECRET: SECRET, PORT: '0' });
    expect(line).toContain('DATABASE_URL');
    expect(line).not.toContain('hunter2');
  });
});

it('`workspaces create` works alone, and beside a server, which it leaves running', async () => {
  const alone = await sandbox.createWorkspace('alone');
  expect(sandbox.postgresPid()).toBeUndefined();

  const server = await sandbox.serve();
  const pid = sandbox.postgresPid();
  const beside = await sandbox.createWorkspace('beside');
  expect(sandbox.postgresPid()).toBe(pid);
  for (const { agentKey } of [alone, beside]) {
    expect((await report(server, agentKey)).status).toBe(201);
  }
});

it('an admin command in the wrong folder says so, and creates nothing', async () => {
  const { exited, output } = sandbox.run(['operators', 'reset-password', 'admin']);
  expect(await exited).toBe(1);
  expect(output.stderr).toContain(`There is no database in ${sandbox.dataDir}`);
  expect(readdirSync(sandbox.cwd)).toEqual([]);
});

it('a start that waits for the migration lock says so, and stops on SIGTERM', async () => {
  const database = await createDatabase({ empty: true });
  const holder = new pg.Client(database.url);
  onTestFinished(() => holder.end().then(database.drop));
  await holder.connect();
  await holder.query('SELECT pg_advisory_lock(72707369)');

  const env = { DATABASE_URL: database.url, FAILMEMORY_SECRET: SECRET, PORT: '0' };
  const starting = sandbox.run(['serve'], { env });
  await starting.printed(/Waiting for the migration lock/);
  expect(await starting.stop()).toBe(0);
});
