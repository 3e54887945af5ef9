import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { runDemo } from '../src/demo/index.js';
import { startService } from '../../api/test/support/service.js';

let service;
beforeAll(async () => {
  service = await startService();
});
afterAll(() => service?.stop());

test('the demo fills a workspace through the API, and its figures are true', async () => {
  const { agentKey, adminKey } = await service.createWorkspace();
  const get = async (path) =>
    (await fetch(service.url + path, { headers: { 'x-api-key': adminKey } })).json();
  const lines = [];
  const ending = new AbortController();
  const print = (line) => lines.push(line);
  const demo = runDemo({ url: service.url, agentKey, adminKey, signal: ending.signal, print });

  try {
    await vi.waitFor(
      async () => {
        const { data } = await get('/v1/patterns?limit=100');
        expect(data.map(({ kind }) => kind)).toEqual(
          expect.arrayContaining(['server_error', 'unauthorized', 'not_found', 'invalid_request']),
        );
        expect(data.some(({ note }) => note?.includes('rotated'))).toBe(true);
        expect(data.some(({ fixes }) => fixes.length > 0)).toBe(true);
        const lessons = (await get('/v1/lessons?status=told')).data;
        const install = lessons.find(({ subject }) => subject === 'npm install');
        expect(install.line).toContain('Adding `--legacy-peer-deps` worked');
        expect([install.effect.told.runs > 0, install.effect.told.failed]).toEqual([true, 0]);
        const incidents = (await get('/v1/incidents')).data.map(({ host }) => host);
        expect(incidents).toEqual(
          expect.arrayContaining(['https://api.payments.test', 'https://api.crm.test']),
        );
        const { proof } = await get('/v1/stats?range=1h');
        expect([proof.confirmed > 0, proof.would_have_held_wrongly > 0]).toEqual([true, true]);
        expect(lines.join('\n')).toMatch(/lookups, [1-9][\d,]* hits/);
      },
      { timeout: 45_000, interval: 500 },
    );
  } finally {
    ending.abort();
    await demo;
  }

  const rows = lines.slice(lines.findIndex((line) => line.includes('Answered')) + 1);
  const table = rows.map((row) => row.replaceAll(',', '').trim().split(/ +/));
  const held = Object.fromEntries(table.map(([host, , , count]) => [host, Number(count)]));
  expect(held['api.crm.test']).toBeGreaterThan(0);
  expect(held['api.git.test']).toBe(0);

  // A call that was under way at the end is counted by its upstream and never reported.
  const failed = table.reduce((sum, [, , count]) => sum + Number(count), 0);
  await vi.waitFor(async () => {
    const { reports } = await get('/v1/stats?range=1h');
    expect(reports).toBeLessThanOrEqual(failed);
    expect(reports).toBeGreaterThan(failed - 10);
  }, 10_000);
}, 70_000);
