import { expect } from 'vitest';
import { startReceiver } from '../../api/test/webhooks/receiver.js';
import { audit } from './support/axe.js';
import {
  addressOf,
  button,
  clipboardOf,
  clock,
  eventually,
  fill,
  heading,
  link,
  panel,
  test,
} from './support/browser.js';

const HOSTILE = '<img src=x onerror=alert(1)>';
const LONG = 'a-very-long-name-'.repeat(3);
const MINUTE = 60_000;

const calls = (host, fields) =>
  ['orders', 'users', 'carts', 'stock'].map((path) => ({
    url: `https://${host}/${path}`,
    ...fields,
  }));
const success = { outcome: 'success', status_code: 200 };

test('an incident is found from the overview, listed, filtered and read', async ({
  visit,
  owner,
  workspace,
}) => {
  await clock.earlierBy(20 * MINUTE, () => workspace.report(...calls('was-down.example')));
  await clock.earlierBy(17 * MINUTE, () => workspace.report(...calls('was-down.example', success)));
  await workspace.report(
    ...calls(`${LONG}.example`, { agent: HOSTILE, response_headers: { 'retry-after': '300' } }),
  );

  const page = await visit('/', owner);
  await expect(panel(page, 'Host health').getByText('1 incident, 3m 00s')).toAppear();
  await link(page, `Server error on ${LONG}.example`).click();
  await expect(panel(page, 'What was affected').getByText('GET /carts')).toAppear();
  expect(await panel(page, 'What was affected').innerText()).toContain('<img src=');
  await button(page, 'Copy as Markdown').click();
  expect(await clipboardOf(page)).toContain('- Calls: 4 failed, 0 spared');
  await audit(page, panel(page, 'Timeline'));

  await link(page, 'Incidents').first().click();
  const rows = panel(page, 'History').locator('tbody tr');
  await eventually(() => rows.count()).toBe(2);
  await audit(page, rows.first());
  await page.getByRole('radiogroup', { name: 'State' }).getByText('Resolved').click();
  await eventually(() => rows.allInnerTexts()).toEqual([
    expect.stringMatching(/was-down.*3m 00s/s),
  ]);
  expect(addressOf(page)).toBe('/incidents?state=resolved');
  await link(page, `${LONG}.example`).click();
  await eventually(() => rows.allInnerTexts()).toEqual([expect.stringContaining('Open')]);

  await page.goto('/incidents/nothing');
  await expect(page.getByText('No such incident')).toAppear();
});

test('a host whose holds prove wrong stands out, and an owner makes it observe only', async ({
  visit,
  owner,
  workspace,
}) => {
  const call = { method: 'GET', url: 'https://fickle.example/job' };
  const advice = async () => (await workspace.call('POST /v1/lookup', call)).body.advice.action;
  const refuse = () => workspace.report({ ...call, status_code: 404 });
  await clock.earlierBy(MINUTE, async () => {
    await refuse();
    await workspace.call('POST /v1/lookup/batch', { requests: Array(12).fill(call) });
    await workspace.report({ ...call, ...success });
  });

  const page = await visit('/', owner);
  const proof = panel(page, 'Were the holds right?');
  await expect(proof.getByText('0% right: 0 of 12')).toAppear();
  await audit(page, proof.getByText('Often wrong'));
  await page.getByRole('switch', { name: 'Observe only fickle.example' }).click();
  await expect(page.getByText('Setting saved')).toAppear();
  await refuse();
  expect(await advice()).toBe('proceed');

  await link(page, 'Settings').click();
  await page.getByRole('switch', { name: 'Observe only', exact: true }).click();
  await eventually(async () => (await workspace.call('GET /v1/observe-only')).body).toEqual({
    workspace: true,
    hosts: ['https://fickle.example'],
  });
  await link(page, 'Overview').click();
  await expect(page.getByText('No call in this workspace is held.')).toAppear();
});

test('an owner adds, tests and deletes a webhook, and finds it all in the audit log', async ({
  visit,
  owner,
}) => {
  const receiver = await startReceiver();
  const name = `http://127.0.0.1:${receiver.port}`;
  const page = await visit('/settings/webhooks', owner);
  await button(page, 'New webhook').click();
  await audit(page, page.getByRole('dialog'));
  await fill(page, { URL: receiver.url });
  await page.getByRole('radio', { name: 'JSON' }).check();
  await button(page, 'Create webhook').click();
  const secret = await page.getByRole('dialog').getByText('whsec_').innerText();
  await button(page, 'Done').click();

  await button(page, `Send a test to ${name}`).click();
  await audit(page, page.getByText('status 200'));
  expect(receiver.verified(secret)).toMatchObject([{ type: 'test' }]);
  expect(await page.content()).not.toContain('very-secret-path');
  await button(page, `Delete ${name}`).click();
  await button(page, 'Delete webhook').click();
  await expect(page.getByText('No webhooks yet')).toAppear();

  await link(page, 'Keys').click();
  await button(page, 'New key').click();
  await fill(page, { Name: LONG });
  await page.getByLabel('Expires').selectOption('7');
  await button(page, 'Create key').click();
  await button(page, 'Done').click();
  await expect(page.getByText('Expires in 7d')).toAppear();

  await link(page, 'Audit log').click();
  await audit(page, heading(page, 'Audit log'));
  await page.getByLabel('Category').selectOption('webhook');
  await eventually(() => page.locator('tbody tr').allInnerTexts()).toEqual(
    ['deleted', 'tested', 'created'].map((verb) =>
      expect.stringMatching(new RegExp(`^Webhook ${verb}.*${owner.username}`, 's')),
    ),
  );
});

test('an incident that went quiet does not read as recovered', async ({
  visit,
  owner,
  workspace,
}) => {
  await clock.earlierBy(20 * MINUTE, () => workspace.report(...calls('silent.example')));
  const page = await visit('/incidents', owner);
  await expect(panel(page, 'History').getByText('Went quiet')).toAppear();
  await link(page, 'Server error on silent.example').click();
  await expect(panel(page, 'Timeline').getByText('No recovery was seen.')).toAppear();
  expect(await page.getByRole('main').innerText()).not.toMatch(/Recovered|worked again|Resolved/);
  await button(page, 'Copy as Markdown').click();
  expect(await clipboardOf(page)).toContain('No recovery was seen.');
});

test("a host's health is read with a keyboard or a finger", async ({ visit, owner, workspace }) => {
  await workspace.report(...calls('down.example'));
  const page = await visit('/incidents', owner, {
    hasTouch: true,
    viewport: { width: 390, height: 800 },
  });
  const strip = page.getByRole('slider', { name: 'Health of down.example' });
  await strip.focus();
  await expect(strip.getByText(/: outage, \d/)).toAppear();
  await page.keyboard.press('Home');
  await expect(strip.getByText(': no incident')).toAppear();
  const { width } = await strip.boundingBox();
  await strip.tap({ position: { x: width - 2, y: 10 } });
  await audit(page, strip.getByText(/: outage, \d/));
});

test('a webhook that keeps failing says so under its name, although newer events wait', async ({
  visit,
  owner,
  workspace,
}) => {
  const receiver = await startReceiver(() => [429, { 'retry-after': '600' }]);
  const page = await visit('/settings/webhooks', owner);
  await button(page, 'New webhook').click();
  await fill(page, { Name: 'On call', URL: receiver.url, 'Shortest incident, in seconds': '0' });
  await button(page, 'Create webhook').click();
  await button(page, 'Send a test to On call').click();
  await expect(page.getByText('The test failed')).toAppear();
  await workspace.report(...calls('down.example'));
  await workspace.call('GET /v1/incidents');

  await page.reload();
  await expect(page.getByText('Failing', { exact: true })).toAppear();
  await audit(page, page.getByText(/status 429\. Sending resumes in 10m/));
  await button(page, 'Log of On call').click();
  await expect(page.getByText('Waiting', { exact: true })).toAppear();
});

test('a release shows in proof and in its incident, which names the agent that was held', async ({
  visit,
  owner,
  workspace,
}) => {
  const request = (n) => ({ method: 'GET', url: `https://down.example/orders?page=${n}` });
  const down = { response_headers: { 'retry-after': '300' } };
  await workspace.report(...[1, 2, 3].map((n) => ({ ...request(n), ...down })));
  await workspace.call('POST /v1/lookup', { ...request(4), agent: 'patient-agent' });

  const page = await visit('/', owner);
  const proof = panel(page, 'Were the holds right?');
  await expect(proof.getByText('1 call not sent · 1 not judged')).toAppear();
  await page.getByRole('button', { name: /^Release/ }).click();
  await button(page, 'Release hold').click();
  await expect(proof.getByText('0% right: 0 of 1')).toAppear();
  await page.goto('/incidents');
  await expect(panel(page, 'History').getByText('Released')).toAppear();
  await link(page, 'Server error on down.example').click();
  await expect(panel(page, 'What was affected').getByText('patient-agent')).toAppear();
});

test('tool stops show in proof, by tool server', async ({ visit, owner, workspace }) => {
  const call = {
    protocol: 'mcp',
    action: 'tools/call',
    target: 'files/read',
    payload: {},
    run: 'a',
  };
  const failure = { error_code: '-32602', error_message: 'Invalid arguments: path is required' };
  await workspace.call('POST /v1/report', { ...call, ...failure });
  expect((await workspace.call('POST /v1/lookup', call)).body.advice.action).toBe('stop');
  const proof = panel(await visit('/', owner), 'Were the holds right?');
  await expect(proof.getByText('1 tool stop among them')).toAppear();
  await expect(proof.getByRole('row', { name: /mcp:files/ })).toAppear();
});
