import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { audit } from './support/axe.js';
import {
  addressOf,
  button,
  clipboardOf,
  clock,
  delayApi,
  eventually,
  fill,
  heading,
  link,
  panel,
  test,
} from './support/browser.js';

const TITLE = "Unknown field 'line_start' <img src=x>";
const read = (run, payload, outcome) => ({
  protocol: 'mcp',
  action: 'tools/call',
  target: 'files/read',
  payload,
  run,
  agent: `agent-${run}`,
  ...(outcome ? { outcome } : { error_code: 'tool_error', error_message: TITLE }),
});

async function teach(workspace) {
  const reports = [
    read('a', { line_start: 1 }),
    read('a', { line_start: '1' }),
    read('b', { line_start: 2 }),
    read('b', { start: 2 }, 'success'),
  ];
  const { body } = await workspace.call('POST /v1/report/batch', { reports });
  await workspace.report(
    { url: 'https://shop.example/orders/17' },
    { url: 'https://shop.example/orders/18' },
  );
  return body.results[0].group.id;
}

const listed = (page) => eventually(() => page.locator('.groups .title').allInnerTexts());

test('the host menu lists up to 500 hosts, and then says that there are more', async ({
  visit,
  owner,
  workspace,
}) => {
  const failures = Array.from({ length: 501 }, (_, n) => ({
    url: `https://shop${n}.example/`,
    status_code: 404,
  }));
  await workspace.report(...failures.slice(0, 500));
  const page = await visit('/groups', owner);
  const menu = page.getByLabel('Host', { exact: true });
  const hosts = menu.locator('option', { hasText: /^shop\d+\.example$/ });
  await eventually(() => hosts.count()).toBe(500);
  // The one other option is "All hosts".
  expect(await menu.getByRole('option').count()).toBe(501);

  await workspace.report(failures[500]);
  await page.reload();
  const last = menu.getByRole('option').last();
  await eventually(() => last.textContent()).toBe('For other hosts, use the search');
  expect(await last.isDisabled()).toBe(true);
  expect(await hosts.count()).toBe(500);
});

test('the list has a row for each error, and filters and exports', async ({
  visit,
  owner,
  workspace,
}) => {
  const id = await teach(workspace);
  const page = await visit('/', owner);
  await link(page.getByRole('navigation', { name: 'Main' }), 'Groups').click();
  await listed(page).toEqual(['Server error (503)', TITLE]);
  await link(page, 'Runs').click();
  await listed(page).toEqual([TITLE, 'Server error (503)']);
  await page.getByLabel('Kind').selectOption('Invalid request');
  await listed(page).toEqual([TITLE]);
  expect(addressOf(page)).toBe('/groups?sort=runs&kind=invalid_request');

  await button(page, 'Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    link(page, 'NDJSON').click(),
  ]);
  expect(JSON.parse(await text(await download.createReadStream())).id).toBe(id);

  await page.getByRole('searchbox').fill('nothing like it');
  await expect(page.getByText('No group matches')).toAppear();
  await page.getByRole('searchbox').fill(id);
  await expect(heading(page, TITLE)).toAppear();
});

test("a group's page shows its evidence, takes a note, and leads to its patterns", async ({
  visit,
  owner,
  workspace,
}) => {
  const id = await teach(workspace);
  const page = await visit(`/groups/${id}`, owner);
  await expect(panel(page, 'Lesson').getByText('None yet')).toAppear();
  await expect(panel(page, 'Runs that met it').getByText('agent-a')).toAppear();
  await expect(panel(page, 'Trend').getByRole('slider')).toAppear();

  await fill(panel(page, 'Note'), { Note: 'The tool counts from start.' });
  await button(page, 'Save note').click();
  await expect(page.getByText('Note saved')).toAppear();
  const { body } = await workspace.call('POST /v1/report', read('c', { line_start: 3 }));
  expect(body.group.note).toBe('The tool counts from start.');
  await expect(panel(page, 'Lesson').getByText('The tool counts from start.')).toAppear();
  await button(page, 'Copy as Markdown').click();
  expect(await clipboardOf(page)).toContain('### Lesson');

  await panel(page, 'Patterns').getByRole('link').first().click();
  await link(panel(page, 'How it was grouped'), TITLE).click();
  await expect(heading(page, TITLE)).toAppear();
  await page.goto(`/groups/${'0'.repeat(32)}`);
  await expect(page.getByText('No live group has this id')).toAppear();
});

test('the dashboard opens on what needs attention, which an owner works through', async ({
  visit,
  owner,
  workspace,
}) => {
  const failure = (word) => ({
    url: `https://a.example/${word}`,
    error_message: word,
    agent: `${word}-bot`,
  });
  await clock.earlierBy(8 * 86_400_000, () => workspace.report(failure('Old')));
  for (const word of ['Fixed', 'Noisy', 'Junk']) await workspace.report(failure(word));
  const page = await visit('/', owner);
  await expect(page.getByText('3 new · 0 regressed · 1 ongoing')).toAppear();
  await link(panel(page, 'Needs attention'), 'See all').click();
  const select = (word) => page.getByRole('checkbox', { name: `Select ${word}` }).check();

  await select('Fixed');
  await select('Old');
  await button(page, 'Resolve').click();
  await listed(page).toEqual(['Junk', 'Noisy']);
  await select('Noisy');
  await button(page, 'Mute').click();
  await listed(page).toEqual(['Junk']);
  await select('all');
  await button(page, 'Delete').click();
  await button(page, 'Delete 1 group').click();
  await expect(page.getByText('Nothing needs attention')).toAppear();

  await workspace.report(failure('Fixed'), failure('Noisy'));
  await page.reload();
  await expect(page.getByRole('row', { name: /Fixed.*Regressed/ })).toAppear();
  await listed(page).toEqual(['Fixed']);
  await link(page, 'All 3').click();
  await page.getByLabel('Agent', { exact: true }).selectOption('Noisy-bot');
  await listed(page).toEqual(['Noisy']);
  await audit(page, link(page, 'Muted 1'));
  await link(page, 'Noisy').click();
  await expect(heading(page, 'Noisy')).toAppear();
  await button(page, 'Reopen').click();
  await expect(page.getByText('New', { exact: true })).toAppear();
});

test('a selection is deleted although one of its groups has gone meanwhile', async ({
  visit,
  owner,
  workspace,
}) => {
  const id = await teach(workspace);
  const page = await visit('/groups', owner);
  await page.getByRole('checkbox', { name: 'Select all' }).check();
  await workspace.call(`DELETE /v1/groups/${id}`);
  await button(page, 'Delete').click();
  await button(page, 'Delete 2 groups').click();
  await expect(page.getByText('Nothing needs attention')).toAppear();
  await expect(page.getByRole('dialog')).toVanish();
});

test("a note's draft outlasts a link and another owner's save", async ({
  visit,
  owner,
  workspace,
}) => {
  const [hash] = await workspace.report({ url: 'https://a.example/' });
  const { id } = (await workspace.call(`GET /v1/patterns/${hash}`)).body.group;
  const savedNote = async () => (await workspace.call(`GET /v1/groups/${id}`)).body.note;
  await workspace.call(`DELETE /v1/patterns/${hash}`);
  const page = await visit(`/groups/${id}`, owner);
  await expect(panel(page, 'Patterns').getByText('were forgotten')).toAppear();

  const note = page.getByRole('textbox', { name: 'Note' });
  await note.fill('Mine');
  await link(page, 'Playground').click();
  await expect(heading(page, 'Playground')).toAppear();
  await page.goBack();
  expect(await note.inputValue()).toBe('Mine');

  // No refresh of the page shows the other save before the click.
  const release = await delayApi(page, `**/v1/groups/${id}`);
  await workspace.call(`PUT /v1/groups/${id}/note`, { note: 'Theirs' });
  await button(page, 'Save note').click();
  release();
  await expect(page.getByRole('alert').getByText('Theirs', { exact: true })).toAppear();
  expect([await note.inputValue(), await savedNote()]).toEqual(['Mine', 'Theirs']);
  await button(page, 'Save note').click();
  await eventually(savedNote).toBe('Mine');
});
