import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { fromRoot, root } from '../../scripts/paths.js';
import { lookup, report, statusOf } from '../support/api.js';
import { available, isCi } from '../support/available.js';
import { install, INSTALL_MS, pack, registryAnswers, run } from '../support/npm.js';
import { createSandbox } from '../support/sandbox.js';

vi.setConfig({ testTimeout: INSTALL_MS, hookTimeout: INSTALL_MS });

const manifest = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
const NOT_IN_GIT = /^(\.git|\.env|\.failmemory|node_modules|dist|generated|coverage)$/;
const SHIPPED =
  /^(package\.json|README\.md|prisma\/migrations\/\w+\/migration\.sql|dist\/([\w.-]+\.(m?js|cache|json)|(clients|dashboard|swagger-ui)\/.+(?<!\.map)))$/;

const hasRegistry = available('The npm registry', registryAnswers());

let source, project;
beforeEach(({ skip }) => {
  [source, project] = [createSandbox(), createSandbox()];
  skip(!hasRegistry);
});
afterEach(() => Promise.all([source.dispose(), project.dispose()]));

async function expectWorkingServer() {
  const installed = { program: [join(project.cwd, 'node_modules/.bin/failmemory')] };
  const server = await project.serve(installed);
  const { agentKey } = await project.createWorkspace('acme', installed);
  expect((await report(server, agentKey)).status).toBe(201);
  expect((await lookup(server, agentKey)).body.hit).toBe(true);

  for (const page of ['/', '/docs']) {
    const response = await fetch(server.url + page);
    const files = [...(await response.text()).matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)];
    expect(files, page).not.toEqual([]);
    for (const [, file] of files) expect(await statusOf(new URL(file, response.url))).toBe(200);
  }

  for (const address of Object.values(await (await fetch(`${server.url}/clients`)).json())) {
    expect(await statusOf(address), address).toBe(200);
  }

  const version = project.run(['--version'], installed);
  await version.exited;
  expect(version.output.stdout).toContain(manifest.version);
  expect(await server.stop()).toBe(0);
}

it('the tarball gives a working server, with no install script', async () => {
  const { tarball, files } = await pack(root, source.cwd);
  expect(files.filter((path) => !SHIPPED.test(path))).toEqual([]);
  await install(project.cwd, '--ignore-scripts', tarball);
  await expectWorkingServer();
});

it('a git URL gives a working server', async ({ skip }) => {
  skip(!isCi && !process.env.TEST_GIT_INSTALL, 'it is slow: set TEST_GIT_INSTALL=1 or CI=true');
  const filter = (path) => !NOT_IN_GIT.test(basename(path));
  cpSync(root, source.cwd, { recursive: true, filter });
  const author = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) => run(source.cwd, 'git', ...author.flatMap((c) => ['-c', c]), ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '--message=Test');

  await install(project.cwd, `git+${pathToFileURL(source.cwd)}`);
  await expectWorkingServer();
});
