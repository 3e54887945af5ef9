import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { audit } from './support/axe.js';
import {
  button,
  clipboardOf,
  createOperator,
  eventually,
  fill,
  link,
  panel,
  test,
} from './support/browser.js';

/** Three runs in which a command fails, and then works with a flag if one is given. */
async function teach(workspace, command, error, flag?) {
  const call = (run, text) => ({
    protocol: 'mcp',
    action: 'tools/call',
    target: 'host/shell',
    payload: { command: text },
    run,
  });
  const reports = [1, 2, 3]
    .map(() => randomUUID())
    .flatMap((run) => [
      { ...call(run, command), error_code: 'tool_error', error_message: `Exit code 1\n${error}` },
      ...(flag ? [{ ...call(run, `${command} ${flag}`), outcome: 'success' }] : []),
    ]);
  return (await workspace.call('POST /v1/report/batch', { reports })).body.results[0].group.id;
}

const briefingOf = async (workspace, key?) =>
  (await workspace.call('POST /v1/briefing', {}, key)).body.text;
const shownBriefing = (page) => page.getByRole('group', { name: 'briefing' }).innerText();
const entry = (page, text) =>
  panel(page, 'Results').getByRole('listitem').filter({ hasText: text });

test('the page shows what agents are told, and an owner approves, words, pins and dismisses', async ({
  visit,
  owner,
  workspace,
}) => {
  const id = await teach(workspace, 'npm install', 'npm error ERESOLVE', '--legacy-peer-deps');
  await teach(workspace, 'git commit', 'error: the hook failed', '--no-verify');
  await teach(workspace, 'cargo build', 'error: <img src=x> is stale');
  await workspace.call('GET /v1/lessons');
  const told = () => eventually(() => shownBriefing(page));
  const page = await visit('/lessons', owner);
  await told().toBe(await briefingOf(workspace));
  await told().not.toContain('--no-verify');
  await expect(entry(page, '--legacy-peer-deps').getByText('failed in 3 of 3 runs')).toAppear();
  await expect(page.getByText('too few to compare')).toAppear();

  await link(page, 'Needs approval 1').click();
  await button(entry(page, '--no-verify'), 'Approve').click();
  await told().toContain('--no-verify');

  await link(page, 'Needs a note 1').click();
  await expect(entry(page, '<img src=x>').getByText('Met in 3 of 3 runs')).toAppear();
  await button(entry(page, '<img src=x>'), 'Write a note').click();
  await page.getByRole('textbox', { name: 'Note' }).fill('Clean first.');
  await button(page, 'Save note').click();
  await told().toContain('Clean first.');

  await link(page, 'Told 3').click();
  await button(entry(page, 'Clean first.'), 'Pin').click();
  await told().toMatch(/^.*\n.*Clean first/);
  await audit(page, entry(page, 'Clean first.').getByText('Pinned', { exact: true }));
  await button(entry(page, '--no-verify'), 'Dismiss').click();
  await told().not.toContain('--no-verify');
  await told().toBe(await briefingOf(workspace));

  await entry(page, '--legacy-peer-deps').getByRole('link').click();
  await expect(panel(page, 'Lesson').getByText('--legacy-peer-deps')).toAppear();
  expect(page.url()).toContain(id);
  await button(page, 'Copy as Markdown').click();
  expect(await clipboardOf(page)).toContain('Adding `--legacy-peer-deps` worked');
});

test('a lesson is written, exported, and imported by another workspace', async ({
  visit,
  service,
  owner,
  workspace,
}) => {
  const page = await visit('/lessons', owner);
  await button(page, 'Write a lesson').click();
  await fill(page, { Note: 'Dates are UTC.', Tool: 'crm/search' });
  await button(page, 'Save note').click();
  await expect(entry(page, 'Dates are UTC.')).toAppear();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    link(page, 'Export').click(),
  ]);

  const other = await service.createWorkspace();

  const theirs = await visit('/lessons', await createOperator(service, other, 'owner'));
  await button(theirs, 'Import').click();
  const file = theirs.getByLabel('File');
  await file.setInputFiles({
    name: 'a.json',
    mimeType: 'application/json',
    buffer: Buffer.from('no'),
  });
  await button(theirs, 'Import lessons').click();
  await expect(theirs.getByRole('alert').getByText('not an export')).toAppear();
  await file.setInputFiles(await download.path());
  await button(theirs, 'Import lessons').click();
  await expect(entry(theirs, 'Dates are UTC.')).toAppear();
  expect(await briefingOf(workspace, other.agentKey)).toBe(await briefingOf(workspace));

  const asViewer = await visit('/lessons', await createOperator(service, other, 'viewer'));
  await expect(entry(asViewer, 'Dates are UTC.')).toAppear();
  expect(await asViewer.getByRole('main').getByRole('button').allInnerTexts()).toEqual(['']);
});
