import { expect } from 'vitest';
import {
  addressOf,
  button,
  eventually,
  heading,
  link,
  panel,
  skipToPoll,
  test,
} from './support/browser.js';

const FAILURE = { method: 'GET', url: 'https://api.example.com/v1/orders', status_code: 503 };
const textOf = (page, name) => page.getByRole('group', { name, exact: true }).innerText();

const pollKeys = (page) => Promise.all([page.waitForResponse('**/v1/keys'), skipToPoll(page)]);

test("a new workspace opens on Connect, which waits for the new key's call and then stays", async ({
  visit,
  owner,
  workspace,
}) => {
  const page = await visit('/', owner, { fakeTimers: true });
  await button(page, 'Create a key').click();
  const key = await textOf(page, 'key');
  expect(addressOf(page)).toBe('/connect');

  await workspace.report(FAILURE);
  await pollKeys(page);
  await pollKeys(page);
  await expect(heading(page, 'Waiting for the first call')).toAppear();

  await workspace.call('POST /v1/report', FAILURE, key);
  await skipToPoll(page);
  await expect(heading(page, 'The first call has arrived')).toAppear();
  expect(await textOf(page, 'report command')).toContain(key);

  await link(page, 'Open the overview').click();
  await expect(panel(page, 'Summary')).toAppear();
  await link(page, 'Connect').click();
  await expect(heading(page, 'Calls are arriving')).toAppear();
});

test('a viewer gets the install lines, and the way in is kept in the address', async ({
  visit,
  service,
  viewer,
}) => {
  const page = await visit('/connect', viewer);
  await page.getByRole('radio', { name: 'Python', exact: true }).check();
  await eventually(() => addressOf(page)).toBe('/connect?way=python');
  expect(await textOf(page, 'install command')).toContain(`pip install ${service.url}/clients/`);
  expect(await textOf(page, 'run command')).not.toContain('FAILMEMORY_API_KEY');
  expect(await button(page, 'Create a key').count()).toBe(0);
});
