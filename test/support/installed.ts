import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { fromRoot } from '../../scripts/paths.js';
import { lookup, report, statusOf } from './api.js';

const manifest = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));

/** Starts the server that npm installed in a sandbox, checks it, and leaves it running. */
export async function serveInstalled(project) {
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
  return server;
}
