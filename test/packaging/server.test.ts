import { cpSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { root } from '../../scripts/paths.js';
import { available, isCi } from '../support/available.js';
import { serveInstalled } from '../support/installed.js';
import { install, INSTALL_MS, registryAnswers, run } from '../support/npm.js';
import { createSandbox } from '../support/sandbox.js';

vi.setConfig({ testTimeout: INSTALL_MS, hookTimeout: INSTALL_MS });

const NOT_IN_GIT = /^(\.git|\.env|\.failmemory|node_modules|dist|generated|coverage)$/;

const hasRegistry = available('The npm registry', registryAnswers());

let source, project;
beforeEach(({ skip }) => {
  [source, project] = [createSandbox(), createSandbox()];
  skip(!hasRegistry);
});
afterEach(() => Promise.all([source.dispose(), project.dispose()]));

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
  expect(await (await serveInstalled(project)).stop()).toBe(0);
});
