import { request as httpRequest } from 'node:http';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { call, FAILURE, report } from '../support/api.js';
import { createDeployment } from '../support/deployment.js';
import { eventually } from '../support/sandbox.js';

const MIB = 1024 * 1024;
const NEARLY_FULL = 4 * MIB - 1024;

let deployment, server, key;
beforeAll(async () => {
  deployment = await createDeployment({ NODE_OPTIONS: '--max-old-space-size=256' });
  [server, { agentKey: key }] = await Promise.all([
    deployment.serve(),
    deployment.createWorkspace(),
  ]);
});
afterEach(() =>
  eventually(async () => {
    const answer = await report(server, key).catch(() => undefined);
    expect(answer?.status, server.output.stderr.slice(-2000)).toBe(201);
  }),
);
afterAll(() => deployment.dispose());

const fill = (unit, bytes = NEARLY_FULL) => unit.repeat(Math.floor(bytes / unit.length));
const failureWith = (name, json) =>
  `{"method":"POST","url":"${FAILURE.url}","status_code":503,"${name}":${json}}`;

/** Sends the start of a body and never its end, so only an answer given at once can arrive. */
function upload(headers, start) {
  return new Promise((resolve, reject) => {
    const request = httpRequest(`${server.url}/v1/report`, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}`, ...headers },
    });
    request.on('error', reject).on('response', ({ statusCode }) => {
      resolve(statusCode);
      request.destroy();
    });
    request.write(start);
  });
}

describe('with the heap capped at 256 MiB, input past a limit is refused', () => {
  it('a body declared too large, before it is sent', async () => {
    expect(await upload({ 'content-length': 1024 * MIB }, '{')).toBe(413);
  });

  it('a chunked body, as it passes the limit', async () => {
    expect(await upload({}, Buffer.alloc(4 * MIB + 1, ' '))).toBe(413);
  });

  it.each([
    ['a URL just too long', 'report', () => ({ ...FAILURE, url: FAILURE.url + fill('a', 16_384) })],
    ['a URL of 4 MiB', 'report', () => ({ ...FAILURE, url: `${FAILURE.url}?${fill('a=1&')}` })],
    [
      'nesting just too deep',
      'report',
      () => failureWith('payload', fill('[', 130) + fill(']', 130)),
    ],
    [
      'nesting 2 million deep',
      'report',
      () => failureWith('payload', fill('[', 2e6) + fill(']', 2e6)),
    ],
    ['a batch of 501', 'report/batch', () => ({ reports: Array(501).fill(FAILURE) })],
    ['a batch of a million reports', 'report/batch', () => `{"reports":[${fill('{},')}{}]}`],
    ['a batch of a million lookups', 'lookup/batch', () => `{"requests":[${fill('{},')}{}]}`],
    [
      'a million wrong rules',
      'report',
      () => failureWith('normalized', `{"rules":[${fill('1,')}1]}`),
    ],
    ['a million wrong headers', 'report', () => failureWith('headers', `[${fill('[],')}[]]`)],
  ])('%s', async (_, route, body) => {
    const answer = await call(`${server.url}/v1/${route}`, key, body());
    expect(answer.status).toBe(400);
    expect(JSON.stringify(answer.body).length).toBeLessThan(16_384);
  });

  it('a URL too long in a query string', async () => {
    const url = `${server.url}/v1/lookup?method=GET&url=${FAILURE.url}${fill('a', 16_384)}`;
    expect((await call(url, key)).status).toBe(400);
  });
});

describe('with the heap capped at 256 MiB, many bodies of 4 MiB at once are taken or put off', () => {
  const keys = () => Array.from({ length: 280_000 }, (_, n) => `"k${n}":0`).join();

  it.each([
    ['one long message', 80, () => failureWith('error_message', `"${fill('it broke ')}"`)],
    ['one long payload', 80, () => failureWith('payload', `"${fill('a')}"`)],
    ['a million small objects', 12, () => failureWith('payload', `[${fill('{},')}{}]`)],
    ['a million small objects as text', 6, () => failureWith('payload', `"[${fill('{},')}{}]"`)],
    [
      'a million small objects as a message',
      6,
      () => failureWith('error_message', `[${fill('{},')}{}]`),
    ],
    ['a great many keys', 6, () => failureWith('payload', `{${keys()}}`)],
    ['a great many headers', 6, () => failureWith('headers', `{${keys()}}`)],
    ['a great many unknown fields', 6, () => failureWith('agent', `"a",${keys()}`)],
  ])('%s', async (_, count, makeBody) => {
    const body = Buffer.from(makeBody());
    const answers = await Promise.all(
      Array.from({ length: count }, () => report(server, key, body)),
    );
    const statuses = answers.map(({ status }) => status);
    expect(statuses.filter((status) => status !== 201 && status !== 503)).toEqual([]);
    // A busy machine may put all of them off. One that comes back alone is then taken.
    if (!statuses.includes(201)) {
      await eventually(async () => expect((await report(server, key, body)).status).toBe(201));
    }
  });
});
