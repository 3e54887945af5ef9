import { expect } from 'vitest';
import {
  addressOf,
  button,
  eventually,
  fill,
  heading,
  link,
  skipToPoll,
  test,
} from './support/browser.js';

const PASSWORD = 'a long enough password';

test('signing in leads to the page that was asked for, and signing out ends the session', async ({
  visit,
  owner,
}) => {
  const page = await visit('/patterns?kind=timeout');
  await fill(page, { Username: owner.username, Password: 'not the password' });
  await button(page, 'Sign in').click();
  await expect(page.getByRole('alert').getByText(/password is wrong/)).toAppear();

  await fill(page, { Password: owner.password });
  await button(page, 'Sign in').click();
  await expect(heading(page, 'Patterns')).toAppear();
  expect(addressOf(page)).toBe('/patterns?kind=timeout');
  expect(await page.evaluate(() => document.cookie)).toBe('');

  await button(page, `Account: ${owner.username}`).click();
  await button(page, 'Sign out').click();
  await expect(heading(page, 'Sign in')).toAppear();
  await page.goto('/patterns');
  await expect(heading(page, 'Sign in')).toAppear();
});

test('a session that has ended asks for a sign-in by itself', async ({ visit, owner }) => {
  const page = await visit('/', owner, { fakeTimers: true });
  await expect(heading(page, 'Connect an agent')).toAppear();
  await page.context().clearCookies();
  await skipToPoll(page);
  await expect(heading(page, 'Sign in')).toAppear();
});

test('sign-up names a bad field, then makes a workspace', async ({ visit }) => {
  const page = await visit('/');
  await link(page, 'Create a workspace').click();
  await fill(page, { 'Workspace name': 'Night shift', Username: 'no spaces', Password: PASSWORD });
  await button(page, 'Create workspace').click();
  await eventually(() => page.getByLabel('Username').getAttribute('aria-invalid')).toBe('true');

  await fill(page, { Username: 'founder' });
  await button(page, 'Create workspace').click();
  await expect(heading(page, 'Connect an agent')).toAppear();
  await expect(page.getByRole('banner').getByText('Night shift')).toAppear();
});

test('an invitation lets one person in, with its role', async ({ visit, owner, workspace }) => {
  const page = await visit('/settings/members', owner);
  await button(page, 'Invite').click();
  await button(page, 'Create link').click();
  const address = await page.getByRole('group', { name: 'link' }).innerText();

  const guest = await visit(address);
  await expect(heading(guest, `Join ${workspace.name}`)).toAppear();
  await fill(guest, { Username: 'invited', Password: PASSWORD });
  await button(guest, 'Join workspace').click();
  await expect(heading(guest, 'Connect an agent')).toAppear();
  const { body } = await workspace.call('GET /v1/members');
  expect(body.data).toContainEqual(
    expect.objectContaining({ username: 'invited', role: 'viewer' }),
  );

  await expect(heading(await visit(address), 'This invitation does not work')).toAppear();
});

test('an operator with two workspaces switches, and each tab keeps its own', async ({
  visit,
  service,
  owner,
  workspace,
}) => {
  await workspace.report({ url: 'https://first.example/a' });
  const other = await service.createWorkspace('The other one');
  const invitation = await workspace.call(
    'POST /v1/members/invitations',
    { role: 'owner' },
    other.adminKey,
  );

  const page = await visit(invitation.body.path, owner);
  await button(page, `Join as ${owner.username}`).click();
  await expect(heading(page, 'Connect an agent')).toAppear();
  const otherTab = await page.context().newPage();
  await otherTab.goto(page.url());

  await button(page, 'Workspace: The other one').click();
  await page.getByRole('link', { name: workspace.name }).click();
  await link(page, 'Patterns').click();
  await expect(link(page, 'GET first.example/a')).toAppear();
  expect(addressOf(page)).toBe(`/patterns?workspace=${workspace.id}`);

  await otherTab.reload();
  await link(otherTab, 'Patterns').click();
  await expect(otherTab.getByText('No report has arrived yet')).toAppear();
});

test("a viewer who accepts an owner's invitation is an owner, given the right password", async ({
  visit,
  viewer,
  workspace,
}) => {
  const { body } = await workspace.call('POST /v1/members/invitations', { role: 'owner' });
  const page = await visit(body.path);
  await fill(page, { Username: viewer.username, Password: 'not the password' });
  await button(page, 'Join workspace').click();
  await expect(page.getByRole('alert').getByText('password is wrong')).toAppear();
  await fill(page, { Password: viewer.password });
  await button(page, 'Join workspace').click();
  await link(page, 'Settings').click();
  await expect(link(page, 'Audit log')).toAppear();

  await page.goto(
    (await workspace.call('POST /v1/members/invitations', { role: 'viewer' })).body.path,
  );
  await expect(heading(page, `You are already in ${workspace.name}`)).toAppear();
});

test("a link to someone else's workspace says so", async ({ visit, service, owner, workspace }) => {
  const other = await service.createWorkspace();
  const page = await visit(`/groups?workspace=${other.id}`, owner);
  await expect(heading(page, 'You are not in this workspace')).toAppear();
  await link(page, `Go to ${workspace.name}`).click();
  await expect(page.getByRole('banner').getByText(workspace.name)).toAppear();
});
