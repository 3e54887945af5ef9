import { expect } from 'vitest';
import { REFRESH_MS } from '../src/api/workspace-requests.js';
import {
  addressOf,
  breakApi,
  button,
  clock,
  eventually,
  link,
  panel,
  skipToPoll,
  test,
} from './support/browser.js';

const headline = (page, name) =>
  page.locator('.headlines > div', { has: page.getByText(name, { exact: true }) });

test('the overview shows true counts, and a click on a row filters', async ({
  visit,
  owner,
  workspace,
}) => {
  await workspace.report({
    url: 'https://down.example/a',
    response_headers: { 'retry-after': '600' },
  });
  for (const host of ['down', 'up', 'up', 'up']) {
    await workspace.call('POST /v1/lookup', { method: 'GET', url: `https://${host}.example/a` });
  }
  await eventually(async () => (await workspace.call('GET /v1/stats')).body.lookups).toBe(4);

  const page = await visit('/', owner);
  expect(await headline(page, 'Hit rate').innerText()).toMatch(/25%\s+1 of 4 lookups/);
  expect(await headline(page, 'Calls held back').locator('.figure').innerText()).toBe('1');

  await page.getByRole('radio', { name: '1h' }).check();
  await eventually(() => addressOf(page)).toBe('/?range=1h');
  await link(panel(page, 'Top hosts'), 'down.example').click();
  await expect(link(page, 'GET down.example/a')).toAppear();
  expect(addressOf(page)).toContain('host=https://down.example');
  await page.goBack();
  expect(await page.getByRole('radio', { name: '1h' }).isChecked()).toBe(true);
});

test('a headline shows its change from the period before', async ({ visit, owner, workspace }) => {
  const missing = (path) => ({ url: `https://a.example/${path}`, status_code: 404 });
  await clock.earlierBy(90 * 60_000, () => workspace.report(...['a', 'b', 'c', 'd'].map(missing)));
  await workspace.report(missing('e'));

  const page = await visit('/?range=1h', owner);
  const reports = headline(page, 'Reports');
  await eventually(() => reports.innerText()).toMatch(/^Reports\s+1\s+75%\s+4 before$/);
  await expect(reports.getByRole('img', { name: 'down' })).toAppear();
  await page.getByRole('radio', { name: '24h' }).check();
  await eventually(() => reports.innerText()).toMatch(/^Reports\s+5\s+0 before$/);
});

test('an endpoint that goes down appears by itself, with a countdown', async ({
  visit,
  owner,
  workspace,
}) => {
  await workspace.report({ url: 'https://other.example/', status_code: 404 });
  const page = await visit('/', owner, { fakeTimers: true });
  const holds = panel(page, 'Held right now');
  await expect(holds.getByText('All clear')).toAppear();
  expect(await headline(page, 'Hit rate').locator('.figure').innerText()).toBe('–');

  const response_headers = { 'retry-after': '300' };
  // The upstream's wait binds only the endpoint and the credential that it refused.
  const refused = { headers: { authorization: 'Bearer a-key' }, response_headers };
  await workspace.report(
    ...[1, 2, 3].map((n) => ({ url: `https://down.example/items?page=${n}`, ...refused })),
  );
  await skipToPoll(page, REFRESH_MS.holds);
  await expect(link(holds, 'down.example GET /items')).toAppear();
  const first = await holds.getByRole('timer').innerText();
  expect(first).toMatch(/^[45]m \d\ds$/);
  await eventually(() => holds.getByRole('timer').innerText()).not.toBe(first);
});

test('a panel that fails names the request, spares the others, and can be retried', async ({
  visit,
  owner,
  workspace,
}) => {
  await workspace.report({ url: 'https://down.example/a' });
  const page = await visit('/playground', owner, { fakeTimers: true });
  const mend = await breakApi(page, '**/v1/patterns?*');
  await page.goto('/');

  const patterns = panel(page, 'Top patterns');
  await expect(patterns.getByText('req-1234')).toAppear();
  await expect(link(panel(page, 'Top hosts'), 'down.example')).toAppear();

  // With the page's timers stopped, no refresh can do the button's work.
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await mend();
  await button(patterns, 'Retry').dispatchEvent('click');
  await page.clock.resume();
  await expect(patterns.getByText('down.example/a')).toAppear();
});

test('no two top patterns read alike', async ({ visit, owner, workspace }) => {
  const chat = (n) => ({ method: 'POST', url: 'https://a.example/chat', payload: { n } });
  const chats = [1, 2, 3, 4, 5, 6].map(chat);
  await workspace.report(...chats, ...chats, { url: 'https://b.example/' });
  const rows = panel(await visit('/', owner), 'Top patterns').locator('bdi');
  await eventually(() => rows.allInnerTexts()).toEqual(['a.example/chat', 'b.example/']);
});
