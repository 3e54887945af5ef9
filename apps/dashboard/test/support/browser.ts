import { test as base, expect, vi } from 'vitest';
import { Clock } from '../../../api/src/common/clock.js';
import { startService } from '../../../api/test/support/service.js';
import { available } from '../../../../test/support/available.js';
import { REFRESH_MS } from '../../src/api/workspace-requests.js';
import { chromiumPath, launchChromium } from './chromium.js';
import { PATIENCE_MS } from './matchers.js';
import { createOperator } from './operators.js';

export { eventually } from './matchers.js';
export { createOperator };

const hasBrowser = available('Chromium (on PATH, or at CHROMIUM_PATH)', chromiumPath);

vi.setConfig({ testTimeout: 120_000 });

/** The real time, which the browser shares, except while a test is writing history. */
class RewindingClock extends Clock {
  private behindMs = 0;

  override now() {
    return Date.now() - this.behindMs;
  }

  async earlierBy(ms, work) {
    this.behindMs = ms;
    await work().finally(() => (this.behindMs = 0));
  }
}
export const clock = new RewindingClock();

/** Every test also fails on a script error, a breach of the CSP, or a request to another host. */
function watchForFaults(context, origin) {
  const faults = [];
  context.on('weberror', (fault) => faults.push(fault.error().stack));
  context.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) faults.push(message.text());
  });
  context.on('request', (request) => {
    if (!request.url().startsWith(`${origin}/`)) faults.push(`Requested ${request.url()}`);
  });
  return faults;
}

/* eslint-disable no-empty-pattern -- Vitest reads a fixture's needs from this pattern. */
const withFixtures = base.extend({
  service: [
    async ({}, use) => {
      const service = await startService({
        env: { FAILMEMORY_SIGNUP: 'true', FAILMEMORY_WEBHOOK_ALLOW: '127.0.0.1' },
        clock,
      });
      await use(service);
      await service.stop();
    },
    { scope: 'file' },
  ],

  browser: [
    async ({}, use) => {
      const browser = await launchChromium();
      await use(browser);
      await browser.close();
    },
    { scope: 'file' },
  ],

  /** A workspace of this test's own, and `call(route, body, key)` to use the API in it. */
  workspace: async ({ service }, use) => {
    const workspace = await service.createWorkspace();
    async function call(route, body, key = workspace.adminKey) {
      const [method, path] = route.split(' ');
      const response = await fetch(service.url + path, {
        method,
        headers: { authorization: `Bearer ${key}` },
        body: body && JSON.stringify(body),
      });
      return { status: response.status, body: await response.json().catch(() => null) };
    }
    async function report(...failures) {
      const reports = failures.map((failure) => ({ method: 'GET', status_code: 503, ...failure }));
      const { body } = await call('POST /v1/report/batch', { reports });
      return body.results.map((result) => result.hash ?? expect.fail(result.error.detail));
    }
    await use({ ...workspace, call, report });
  },

  /** Opens a page in a browser profile of its own, signed in where an operator is given. */
  visit: async ({ service, browser }, use) => {
    const opened = [];
    await use(async (path, operator, { fakeTimers = false, ...options } = {}) => {
      const context = await browser.newContext({
        baseURL: service.url,
        permissions: ['clipboard-read', 'clipboard-write'],
        reducedMotion: 'reduce',
        ...options,
      });
      context.setDefaultTimeout(PATIENCE_MS);
      if (fakeTimers) await context.clock.install();
      opened.push({ context, faults: watchForFaults(context, service.url) });
      if (operator) {
        const headers = { origin: service.url };
        await context.request.post('/v1/session', {
          data: operator,
          headers,
          failOnStatusCode: true,
        });
      }
      const page = await context.newPage();
      await page.goto(path);
      return page;
    });
    await Promise.all(opened.map(({ context }) => context.close()));
    expect(opened.flatMap(({ faults }) => faults)).toEqual([]);
  },

  owner: async ({ service, workspace }, use) =>
    use(await createOperator(service, workspace, 'owner')),

  viewer: async ({ service, workspace }, use) =>
    use(await createOperator(service, workspace, 'viewer')),
});

export const test = withFixtures.skipIf(!hasBrowser);

const byRole = (role) => (scope, name) => scope.getByRole(role, { name, exact: true });
export const button = byRole('button');
export const link = byRole('link');
export const heading = byRole('heading');
export const panel = byRole('region');

export const addressOf = (page) => page.url().replace(/^http:\/\/[^/]+/, '');
export const clipboardOf = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Moves a page that has `fakeTimers` on to its next poll, in place of waiting for it. */
export const skipToPoll = (page, ms = REFRESH_MS.live) => page.clock.fastForward(ms);

export async function fill(page, fields) {
  for (const [label, value] of Object.entries(fields)) {
    await page.getByLabel(label, { exact: true }).fill(value);
  }
}

/** Makes the API's answers to some paths a 503, until the function it returns is called. */
export async function breakApi(page, paths) {
  const detail = 'The database is unavailable.';
  const json = { status: 503, code: 'database_unavailable', detail, request_id: 'req-1234' };
  await page.route(paths, (route) => route.fulfill({ status: 503, json }));
  return () => page.unroute(paths);
}

/** Keeps requests to some paths from the API, until the function it returns is called. */
export async function delayApi(page, paths) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(paths, (route) => released.then(() => route.continue()));
  return release;
}
