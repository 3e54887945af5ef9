import { expect } from 'vitest';
import { button, panel, test } from './support/browser.js';

const chat = (model, prompt) => ({
  method: 'POST',
  url: `https://${model}.example/v1/chat`,
  payload: { model, prompt },
});

test('a hold shows its operation, and an owner releases it without touching another', async ({
  visit,
  owner,
  viewer,
  workspace,
}) => {
  const limited = { status_code: 429, response_headers: { 'retry-after': '300' } };
  for (const model of ['large', 'small']) {
    await workspace.report(
      ...['a', 'b', 'c'].map((text) => ({ ...chat(model, text), ...limited })),
    );
  }
  const actionFor = async (model, prompt) =>
    (await workspace.call('POST /v1/lookup', chat(model, prompt))).body.advice.action;
  expect(await actionFor('large', 'new')).toBe('wait');

  const asViewer = panel(await visit('/', viewer), 'Held right now');
  await expect(asViewer.getByText('large', { exact: true })).toAppear();
  expect(await asViewer.getByRole('button', { name: /^Release/ }).count()).toBe(0);

  const page = await visit('/', owner);
  const holds = panel(page, 'Held right now');
  await holds.getByRole('button', { name: /^Release .* large$/ }).click();
  await button(page, 'Release hold').click();
  await holds.getByText('large', { exact: true }).waitFor({ state: 'detached' });

  expect(await actionFor('large', 'new')).toBe('proceed');
  expect(await actionFor('small', 'new')).toBe('wait');
});

test('a phone shows the whole name of a held model, and an observed host does not look held', async ({
  visit,
  owner,
  workspace,
}) => {
  const model = 'a-model-with-a-long-name-2030-01-01-preview';
  const limited = { status_code: 429, response_headers: { 'retry-after': '300' } };
  await workspace.report(
    ...['a', 'b', 'c'].map((prompt) => ({
      ...chat('llm', prompt),
      payload: { model, prompt },
      ...limited,
    })),
  );
  await workspace.call('PUT /v1/observe-only', { host: 'https://llm.example', observe_only: true });
  const holds = panel(
    await visit('/', owner, { viewport: { width: 390, height: 800 } }),
    'Held right now',
  );
  await expect(holds.getByText('Calls go ahead')).toAppear();
  expect(await holds.getByText('Wait', { exact: true }).count()).toBe(0);
  const line = await holds
    .locator('p', { hasText: model })
    .evaluate((p) => [p.clientWidth, p.scrollWidth]);
  expect(line[0]).toBeGreaterThan(300);
  expect(line[1]).toBe(line[0]);
});
