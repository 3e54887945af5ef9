import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import {
  addressOf,
  button,
  clipboardOf,
  eventually,
  fill,
  heading,
  link,
  panel,
  test,
} from './support/browser.js';

const HELD = { 'retry-after': '600' };
const FAILURES = [
  {
    url: 'https://shop.example/orders',
    error_message: 'Upstream overloaded',
    agent: 'buyer',
    response_headers: HELD,
  },
  { url: 'https://shop.example/gone', status_code: 404 },
  { url: 'https://news.example/gone', status_code: 404 },
];
const listed = (page) =>
  eventually(async () => (await page.locator('.patterns .title bdi').allInnerTexts()).sort());

test('filters live in the address, drive the export, and Back undoes them', async ({
  visit,
  owner,
  workspace,
}) => {
  await workspace.report(...FAILURES);
  const page = await visit('/patterns', owner);
  await listed(page).toHaveLength(3);

  await page.getByLabel('Kind').selectOption('Not found');
  await listed(page).toEqual(['news.example/gone', 'shop.example/gone']);
  await page.getByLabel('Host').selectOption('shop.example');
  await listed(page).toEqual(['shop.example/gone']);
  expect(addressOf(page)).toBe('/patterns?kind=not_found&host=https://shop.example');

  await button(page, 'Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    link(page, 'NDJSON').click(),
  ]);
  expect(JSON.parse(await text(await download.createReadStream())).url).toBe(FAILURES[1].url);

  await page.goBack();
  await listed(page).toHaveLength(2);
  await page.getByRole('searchbox').fill('overloaded');
  await expect(page.getByText('No pattern matches')).toAppear();
  await page.getByLabel('Kind').selectOption('All kinds');
  await listed(page).toEqual(['shop.example/orders']);
  await page.reload();
  expect(await page.getByRole('searchbox').inputValue()).toBe('overloaded');
});

test('the list sorts and pages', async ({ visit, owner, workspace }) => {
  const many = Array.from({ length: 27 }, (_, n) => ({
    url: `https://a.example/${n}`,
    status_code: 404,
  }));
  await workspace.report(...many, many[5]);
  await workspace.report(many[6], many[6]);
  await workspace.report(many[0]);
  const page = await visit('/patterns', owner);

  await link(page, 'Reports').click();
  await eventually(() => page.locator('.title bdi').first().innerText()).toBe('a.example/6');
  await listed(page).toHaveLength(25);
  await button(page, 'Next').click();
  await listed(page).toHaveLength(2);
  expect(addressOf(page)).toMatch(/sort=reports&cursor=/);
  await button(page, 'Previous').click();
  await listed(page).toHaveLength(25);
});

test('rows that read alike show the start of their hashes', async ({ visit, owner, workspace }) => {
  const chat = (model) => ({ method: 'POST', url: 'https://a.example/chat', payload: { model } });
  const [first, second] = await workspace.report(chat('small'), chat('large'), FAILURES[1]);
  const page = await visit('/patterns', owner);
  await listed(page).toHaveLength(3);
  const shown = await page.locator('.short-hash').allInnerTexts();
  expect(shown.sort()).toEqual([first.slice(0, 7), second.slice(0, 7)].sort());
});

test('a pasted hash opens its pattern, which takes a note and copies as Markdown', async ({
  visit,
  owner,
  workspace,
}) => {
  const [hash] = await workspace.report(...FAILURES);
  const page = await visit('/patterns', owner);
  await page.getByRole('searchbox').fill(hash);
  await expect(heading(page, 'GET shop.example/orders')).toAppear();
  await expect(
    panel(page, 'What a lookup returns now').getByText('Wait', { exact: true }),
  ).toAppear();
  await expect(panel(page, 'Agents that met it').getByText('buyer')).toAppear();

  const note = page.getByRole('textbox', { name: 'Note' });
  await note.fill('Use the mirror, or ask ops@shop.example');
  await button(page, 'Save note').click();
  await expect(page.getByRole('alert').getByText('or ask <email>')).toAppear();
  expect(await note.inputValue()).toContain('ops@shop.example');
  expect((await workspace.call(`GET /v1/patterns/${hash}`)).body.note).toBeNull();
  await button(page, 'Save redacted').click();
  await eventually(() => note.inputValue()).toBe('Use the mirror, or ask <email>');
  const { body } = await workspace.call('POST /v1/lookup', { method: 'GET', url: FAILURES[0].url });
  expect(body.pattern.note).toBe('Use the mirror, or ask <email>');

  await button(page, 'Copy as Markdown').click();
  await eventually(() => clipboardOf(page)).toMatch(/Upstream overloaded.*Use the mirror/s);
});

test('a pattern that no named agent met says so', async ({ visit, owner, workspace }) => {
  const [hash] = await workspace.report(FAILURES[1]);
  const agents = panel(await visit(`/patterns/${hash}`, owner), 'Agents that met it');
  await expect(agents.getByText('None gave its name')).toAppear();
  expect(await agents.innerText()).not.toContain('The last 0');
});

test('forgetting asks first, frees the call, and returns to the filtered list', async ({
  visit,
  owner,
  workspace,
}) => {
  const [hash] = await workspace.report(...FAILURES);
  await workspace.call(`PUT /v1/patterns/${hash}/note`, { note: 'Out of date' });
  const page = await visit('/patterns?q=shop', owner);
  await link(page, 'GET shop.example/orders').click();
  await button(page, 'Forget').click();
  await button(page, 'Cancel').click();
  expect((await workspace.call(`GET /v1/patterns/${hash}`)).status).toBe(200);

  await button(page, 'Forget').click();
  await button(page, 'Forget pattern').click();
  await listed(page).toEqual(['shop.example/gone']);
  const { body } = await workspace.call('POST /v1/lookup', { method: 'GET', url: FAILURES[0].url });
  expect(body).toMatchObject({ hit: false, advice: { action: 'proceed' } });

  await page.goto(`/patterns/${hash}`);
  await expect(page.getByText('No live pattern has this hash')).toAppear();
  await workspace.report(FAILURES[0]);
  expect((await workspace.call(`GET /v1/patterns/${hash}`)).body.note).toBeNull();
});

test('markup in anything reported is shown as text', async ({ visit, owner, workspace }) => {
  const markup = '<img id=planted src=x><script>document.title="ran"</script>';
  const call = { method: undefined, protocol: 'mcp', action: 'tools/call', target: markup };
  const [ofUrl, ofCall] = await workspace.report(
    // Markup in the query would be redacted, and so would the message's echo of it.
    { url: 'https://a.example/?q=1', error_message: markup, agent: markup },
    { ...call, error_code: markup },
    { ...call, outcome: 'success', status_code: 200, fix: markup },
  );
  await workspace.call(`PUT /v1/patterns/${ofUrl}/note`, { note: markup });
  await workspace.call('PUT /v1/workspace', { name: '<b id=planted>' });

  const page = await visit('/playground', owner);
  for (const path of ['/', '/patterns', `/patterns/${ofUrl}`, `/patterns/${ofCall}`]) {
    await page.goto(path);
    const shown = page.getByRole('main').getByText('x><script>document').filter({ visible: true });
    await expect(shown.first()).toAppear();
    expect(await page.locator('#planted, body script, a[href*="//a.example/"]').count()).toBe(0);
    expect(await page.title()).not.toBe('ran');
  }
});

test('the playground explains a curl command, and counts no lookup', async ({
  visit,
  owner,
  workspace,
}) => {
  const url = 'https://shop.example/orders?a=1&b=2';
  // The upstream's wait binds only the key that it refused.
  const [hash] = await workspace.report({ url: `${url}&api_key=hunter2`, response_headers: HELD });
  const page = await visit('/playground', owner);
  await expect(page.getByText('It goes to your FailMemory server')).toAppear();

  await fill(page, { 'URL or curl command': "curl 'unclosed" });
  await button(page, 'Explain').click();
  await expect(page.getByRole('alert').getByText('never closed')).toAppear();

  await fill(page, {
    'URL or curl command': "curl 'https://SHOP.example/orders/?b=2&a=1&api_key=hunter2'",
  });
  await button(page, 'Explain').click();
  await expect(page.getByRole('group', { name: 'hash', exact: true }).getByText(hash)).toAppear();
  await expect(panel(page, 'Stripped, and why').getByText('query parameter api_key')).toAppear();
  await expect(panel(page, 'Advice').getByText('Wait', { exact: true })).toAppear();
  await link(page, 'Open the pattern').click();
  await expect(panel(page, 'The failure')).toAppear();
  await page.goBack();
  expect(await page.getByLabel('URL or curl command').inputValue()).toContain('SHOP.example');
  await button(page, 'Show the canonical form').click();
  expect(await page.getByRole('group', { name: 'canonical form' }).innerText()).toContain(url);
  expect(page.url() + (await page.evaluate(() => JSON.stringify(localStorage)))).not.toContain(
    'hunter2',
  );

  // Counts arrive in order, so once a later lookup shows, the playground's would have too.
  await workspace.call('POST /v1/lookup', { method: 'GET', url: 'https://up.example/' });
  const stats = async () => (await workspace.call('GET /v1/stats')).body;
  await eventually(stats).toMatchObject({ lookups: 1, hits: 0 });
});

test('the playground shows no pasted secret until it is asked to', async ({ visit, owner }) => {
  const page = await visit('/playground', owner);
  await fill(page, {
    'URL or curl command': `curl https://a.example/ --json '{"password": "hunter2"}'`,
  });
  await button(page, 'Explain').click();
  await expect(panel(page, 'Hash')).toAppear();
  expect(await page.locator('.halves').textContent()).not.toContain('hunter2');
  await button(page, 'Show the canonical form').click();
  expect(await page.locator('.halves').textContent()).toContain('hunter2');
});
