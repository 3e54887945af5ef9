import { expect } from 'vitest';
import {
  button,
  clipboardOf,
  createOperator,
  delayApi,
  eventually,
  fill,
  heading,
  link,
  panel,
  skipToPoll,
  test,
} from './support/browser.js';

const LOOKUP = { method: 'GET', url: 'https://a.example/' };

test('a key is shown once, works, and stops when revoked', async ({ visit, owner, workspace }) => {
  const page = await visit('/settings/keys', owner);
  await button(page, 'New key').click();
  await fill(page, { Name: 'Crawlers' });
  await button(page, 'Create key').click();
  await button(page, 'Copy the key').click();
  await expect(page.getByRole('status').getByText('Copied')).toAppear();
  const key = await clipboardOf(page);
  const statusWithKey = async () => (await workspace.call('POST /v1/lookup', LOOKUP, key)).status;
  expect(await statusWithKey()).toBe(200);

  await button(page, 'Done').click();
  await button(page, 'Revoke Crawlers').click();
  expect(await page.content()).not.toContain(key);
  await button(page, 'Revoke key').click();
  await expect(page.getByRole('row', { name: 'Crawlers' }).getByText('Revoked')).toAppear();
  await eventually(statusWithKey).toBe(401);
});

test('the workspace is renamed, joins the shared memory and erases its messages', async ({
  visit,
  owner,
  workspace,
}) => {
  const [hash] = await workspace.report({ ...LOOKUP, error_message: 'Dear customer' });
  const page = await visit('/settings', owner);
  await expect(link(panel(page, 'Records by version'), '1 pattern')).toAppear();

  await fill(page, { Name: 'Renamed' });
  await button(page, 'Rename').click();
  await expect(page.getByRole('banner').getByText('Renamed')).toAppear();
  await page.getByRole('switch', { name: 'Shared memory' }).click();
  await expect(page.getByText('Waiting for approval')).toAppear();
  await page.getByRole('switch', { name: 'Message storage' }).click();
  await button(page, 'Erase messages').click();
  await expect(page.getByRole('switch', { name: 'Message storage', checked: false })).toAppear();
  expect((await workspace.call(`GET /v1/patterns/${hash}`)).body.error_message).toBeNull();
});

test('a workspace is deleted only by its name', async ({ visit, owner, workspace }) => {
  const page = await visit('/settings', owner);
  await button(page, 'Delete').click();
  await fill(page, { 'Type its name to confirm': 'another name' });
  await button(page, 'Delete workspace').click();
  await expect(page.getByRole('alert').getByText("not this workspace's name")).toAppear();

  await fill(page, { 'Type its name to confirm': workspace.name });
  await button(page, 'Delete workspace').click();
  await expect(heading(page, 'Sign in')).toAppear();
});

test('a viewer is offered no change, until an owner promotes them', async ({
  visit,
  service,
  owner,
  workspace,
}) => {
  const [hash] = await workspace.report(LOOKUP);
  const { username, password } = await createOperator(service, workspace, 'viewer');
  const viewer = await visit(`/patterns/${hash}`, { username, password }, { fakeTimers: true });
  const controls = viewer
    .locator('main')
    .locator(
      'form, select, [role=switch], button:text-matches("Forget|Promote|Invite|Remove|Delete|New key")',
    );

  for (const [path, words] of [
    [`/patterns/${hash}`, 'An owner can write one'],
    ['/settings', 'Records by version'],
    ['/settings/keys', 'Only owners can see keys'],
    ['/settings/members', owner.username],
  ]) {
    await viewer.goto(path);
    await expect(viewer.getByText(words)).toAppear();
    expect(await controls.count(), path).toBe(0);
  }

  const page = await visit('/settings/members', owner, { fakeTimers: true });
  await button(page, `Promote ${username}`).click();
  await button(page, 'Make owner').click();
  await expect(page.getByText(`${username} is now an owner`)).toAppear();
  await skipToPoll(viewer);
  await expect(button(viewer, 'Invite')).toAppear();

  await button(page, `Demote ${owner.username}`).press('Enter');
  await expect(page.getByText('only another owner can undo')).toAppear();
  await button(page, 'Cancel').click();
  const newcomer = await createOperator(service, workspace, 'viewer');
  await skipToPoll(page);
  await expect(page.getByRole('row', { name: newcomer.username })).toAppear();

  await button(page, `Remove ${username}`).click();
  await button(page, 'Remove member').click();
  await expect(page.getByRole('row', { name: username })).toVanish();
  await skipToPoll(viewer);
  await expect(heading(viewer, 'Sign in')).toAppear();
});

test('a password is changed only with the current one', async ({ visit, owner }) => {
  const password = 'a new and longer password';
  const page = await visit('/settings/account', owner);
  await fill(page, { 'Current password': 'a guess', 'New password': password });
  await button(page, 'Change password').click();
  await expect(page.getByRole('alert').getByText('Current password is wrong.')).toAppear();

  await fill(page, { 'Current password': owner.password });
  await button(page, 'Change password').click();
  await expect(page.getByText('Password changed')).toAppear();
  await expect(heading(await visit('/patterns', { ...owner, password }), 'Patterns')).toAppear();
});

test('a key that is being created cannot be cancelled, so it is never made unseen', async ({
  visit,
  owner,
}) => {
  const page = await visit('/settings/keys', owner);
  await button(page, 'New key').click();
  await fill(page, { Name: 'CI token: staging' });
  const release = await delayApi(page, '**/v1/keys');
  await button(page, 'Create key').click();
  await eventually(() => button(page, 'Cancel').isDisabled()).toBe(true);
  await button(page, 'Cancel').click({ force: true });
  for (const _ of [1, 2, 3]) await page.keyboard.press('Escape');
  release();
  await expect(button(page, 'Copy the key')).toAppear();
  await expect(page.getByText('CI token: staging', { exact: true })).toAppear();
});

test('the audit log names things, and leads to those that have a page', async ({
  visit,
  owner,
  workspace,
}) => {
  await workspace.report(LOOKUP);
  const [group] = (await workspace.call('GET /v1/groups')).body.data;
  await workspace.call(`PUT /v1/groups/${group.id}/status`, { status: 'muted' });
  const { body: invitation } = await workspace.call('POST /v1/members/invitations', {
    role: 'viewer',
  });
  const page = await visit('/settings/audit', owner);
  await expect(page.getByText('Member invited')).toAppear();
  expect(await page.getByRole('table').innerText()).not.toContain(invitation.id.slice(0, 8));
  await page
    .getByRole('row', { name: 'Group muted' })
    .getByRole('link', { name: 'a.example' })
    .click();
  await expect(heading(page, group.title)).toAppear();
});
