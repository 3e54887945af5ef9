import { expect } from 'vitest';
import { audit } from './support/axe.js';
import { breakApi, button, eventually, heading, link, panel, test } from './support/browser.js';

const LONG = 'a-very-long-name-'.repeat(30);
const response_headers = { 'retry-after': '300' };
const FAILURES = [
  {
    url: `https://a.example/${LONG}`,
    error_message: LONG,
    agent: LONG,
    payload: { [LONG]: 1 },
    method: 'POST',
  },
  ...['a', 'b', 'c'].map((path) => ({ url: `https://down.example/${path}`, response_headers })),
  { url: 'https://a.example/back', status_code: 404 },
  { url: 'https://a.example/back', status_code: 200, outcome: 'success', fix: 'Create it first' },
];

test('the pages outside a workspace pass axe', async ({ visit, workspace }) => {
  const invitation = await workspace.call('POST /v1/members/invitations', { role: 'viewer' });
  const page = await visit('/');
  for (const path of ['/', '/sign-up', invitation.body.path, '/no-such-page']) {
    await page.goto(path);
    await audit(page, page.getByRole('heading'));
  }
});

test('the pages of a workspace pass axe, empty, full and failing', async ({
  visit,
  owner,
  workspace,
}) => {
  const page = await visit('/', owner);
  const open = (name) => link(page, name).first().click();
  await audit(page, heading(page, 'Connect an agent'));
  await open('Patterns');
  await audit(page, page.getByText('No report has arrived yet'));

  await workspace.report(...FAILURES);
  await open('Overview');
  await audit(page, page.getByRole('timer'));
  await open('Patterns');
  await audit(page, link(page, 'GET a.example/back'));
  await page.getByRole('link', { name: 'a-very-long-name' }).click();
  await audit(page, panel(page, 'Timeline'));
  await open('Playground');
  await button(page, 'curl').click();
  await audit(page, panel(page, 'Advice'));

  await open('Settings');
  await audit(page, panel(page, 'Shared memory'));
  for (const [section, title] of [
    ['Members', 'Members'],
    ['Account', 'Password'],
    ['Keys', 'API keys'],
  ]) {
    await open(section);
    await audit(page, panel(page, title));
  }
  await button(page, 'New key').click();
  await audit(page, page.getByRole('dialog'));

  await breakApi(page, /\/v1\/(stats|holds|patterns)/);
  await page.goto('/');
  await audit(page, button(panel(page, 'Summary'), 'Retry'));
});

async function tabTo(page, locator) {
  await expect(locator).toAppear();
  for (let presses = 0; presses < 60; presses += 1) {
    if (await locator.evaluate((element) => element.matches(':focus-visible'))) return;
    await page.keyboard.press('Tab');
  }
  expect.fail(`Tab never reaches ${locator}`);
}

test('it works by keyboard alone', async ({ visit, owner, workspace }) => {
  const [hash] = await workspace.report({ url: 'https://a.example/orders' }, FAILURES[1]);
  const page = await visit('/');
  const { keyboard } = page;
  const choose = (locator) => tabTo(page, locator).then(() => keyboard.press('Enter'));
  const focusedText = () => page.evaluate(() => document.activeElement.textContent.trim());

  await tabTo(page, page.getByLabel('Username'));
  await keyboard.type(owner.username);
  await keyboard.press('Tab');
  await keyboard.type(`${owner.password}\n`);

  const chart = page.getByRole('slider', { name: 'Volume over time' });
  await tabTo(page, chart);
  const last = Number(await chart.getAttribute('aria-valuenow'));
  await keyboard.press('ArrowLeft');
  await eventually(() => chart.getAttribute('aria-valuenow')).toBe(String(last - 1));

  await choose(link(page, 'All patterns'));
  await expect(page.getByRole('searchbox')).toAppear();
  await keyboard.type('/orders');
  await expect(link(page, 'GET down.example/a')).toVanish();
  await choose(link(page, 'GET a.example/orders'));

  await tabTo(page, page.getByRole('textbox', { name: 'Note' }));
  await keyboard.type('Use the mirror');
  await keyboard.press('Control+Enter');
  await expect(page.getByText('Note saved')).toAppear();

  await choose(button(page, 'Forget'));
  await keyboard.press('Escape');
  await eventually(focusedText).toBe('Forget');
  await keyboard.press('Enter');
  await choose(button(page, 'Forget pattern'));
  await eventually(async () => (await workspace.call(`GET /v1/patterns/${hash}`)).status).toBe(404);

  await choose(button(page, `Account: ${owner.username}`));
  await choose(button(page, 'Sign out'));
  await expect(heading(page, 'Sign in')).toAppear();
});
