import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { button, heading, test } from './support/browser.js';

test('the first load is under 250 kB of gzipped JavaScript, and is sent compressed', async ({
  visit,
  service,
  owner,
}) => {
  const page = await visit('/', owner);
  await expect(heading(page, 'Connect an agent')).toAppear();
  const loaded = await page.evaluate(() =>
    performance.getEntriesByType('resource').map((entry) => entry.toJSON()),
  );
  const scripts = loaded.filter(({ name }) => name.endsWith('.js'));
  const texts = await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()));

  expect(scripts).not.toEqual([]);
  expect(texts.reduce((bytes, text) => bytes + gzipSync(text).length, 0)).toBeLessThan(250_000);
  expect(scripts.filter((script) => script.encodedBodySize >= script.decodedBodySize)).toEqual([]);
  expect(new Set(loaded.map(({ name }) => new URL(name).origin))).toEqual(new Set([service.url]));
});

test('the API reference loads from this host alone, and its example report works', async ({
  visit,
  workspace,
}) => {
  const page = await visit('/docs');
  await button(page, 'Authorize').click();
  await page.getByLabel('auth-bearer-value').fill(workspace.agentKey);
  await button(page, 'Apply credentials').first().click();
  await button(page, 'Close').first().click();

  await page.locator('#operations-Agents-report .opblock-summary-control').click();
  await button(page, 'Try it out').click();
  await button(page, 'Execute').click();
  const status = page.locator('.live-responses-table tbody .response-col_status');
  expect(await status.innerText()).toBe('201');
  expect((await workspace.call('GET /v1/patterns')).body.data).toHaveLength(1);
});
