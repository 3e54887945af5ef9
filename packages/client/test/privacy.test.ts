import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listen, startRelay, startUpstream } from './support/servers.js';
import { useService } from './support/setting.js';

const setting = useService();

const SECRETS = {
  bearer: 'marmalade-bearer',
  cookie: 'quince-cookie',
  query: 'damson-query',
  password: 'medlar-password',
  email: 'pat.greengage@example.org',
  uuid: '123e4567-e89b-12d3-a456-426614174000',
  name: 'Rowan Whitebeam',
  key: 'sk-proj-FAKEq8Zr2LmX7vTn4KpW9sYd3HcB6',
};
/** The upstream repeats the secrets above in its errors, but not these. */
const VALUES = { prompt: 'the sloe harvest plan', number: '918273645', header: 'bullace-header' };
const SET_COOKIE = 'loquat-session';

/** All that the client sent. */
function trafficOf(relay) {
  return relay.exchanges
    .map(({ path, headers, body }) => [path, JSON.stringify(headers), body].join('\n'))
    .join('\n');
}

/** Also in the spellings that a value may have taken on the way. */
function expectNone(traffic, values) {
  const spellings = values.flatMap((value) => [
    value,
    encodeURIComponent(value),
    Buffer.from(value).toString('base64').replace(/=+$/, ''),
    Buffer.from(value).toString('hex'),
  ]);
  expect(spellings.filter((spelling) => traffic.includes(spelling))).toEqual([]);
}

test('no secret and no payload value is in what the client sends to the service', async () => {
  const echo = `rejected: ${Object.values(SECRETS).join(' and ')}`;
  const upstream = await startUpstream(({ method }) => ({
    status: method === 'PUT' ? 200 : 400,
    headers: { 'set-cookie': `sid=${SET_COOKIE}`, 'x-ratelimit-user': SECRETS.email },
    body: echo,
  }));
  const relay = await startRelay(setting.service.url);
  const memory = setting.connect({ url: relay.url, agent: SECRETS.email });

  const url = `${upstream.url}/users/${SECRETS.email}?api_key=${SECRETS.query}&id=${SECRETS.uuid}`;
  const headers = {
    authorization: `Bearer ${SECRETS.bearer}`,
    cookie: `sid=${SECRETS.cookie}`,
    'x-note': VALUES.header,
  };
  const fields = {
    prompt: VALUES.prompt,
    count: Number(VALUES.number),
    name: SECRETS.name,
    password: SECRETS.password,
  };
  const payload = { ...fields, [SECRETS.email]: [SECRETS.key] };

  for (const method of ['PUT', 'POST', 'POST']) {
    await memory.fetch(url, { method, headers, body: JSON.stringify(payload) });
  }
  await memory.fetch(url, { method: 'POST', headers, body: new URLSearchParams(fields) });
  const tool = {
    protocol: 'mcp',
    action: 'tools/call',
    target: `mail/${SECRETS.email}`,
    headers,
    payload,
  };
  const thrown = Object.assign(new Error(`${SECRETS.bearer} ${SECRETS.name}`), {
    code: SECRETS.key,
  });
  await memory.guard(tool, () => Promise.reject(thrown)).catch(() => {});
  const request = { method: 'PATCH', url, headers, payload };
  await memory.report({ ...request, status_code: 400, error_message: { detail: echo } });
  await memory.lookup(request);
  await memory.report({ ...request, outcome: 'success', fix: echo });
  await memory.close();

  expect(memory.errors).toEqual([]);
  expect(
    [relay.reports(), relay.lookups(), relay.to('/v1/activity')].map(({ length }) => length > 0),
  ).toEqual([true, true, true]);
  expect(trafficOf(relay)).toContain('rejected: ');
  expectNone(trafficOf(relay), [...Object.values(SECRETS), ...Object.values(VALUES), SET_COOKIE]);
});

test('nor is any value of the privacy cases', async () => {
  const file = new URL('../../normalizer/test/fixtures/privacy.jsonl', import.meta.url);
  const cases = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const relay = await startRelay(setting.service.url);
  const memory = setting.connect({ url: relay.url });
  for (const { report } of cases) expect(await memory.report(report)).not.toBeNull();
  expectNone(
    trafficOf(relay),
    cases.flatMap(({ never_stored }) => never_stored),
  );
});

test('a secret cut in half, as an error body stalls, is left out', async () => {
  const half = SECRETS.email.slice(0, -6);
  const upstream = await listen((_, response) =>
    response.writeHead(400).write(`rejected\n${half}`),
  );
  const relay = await startRelay(setting.service.url);
  const memory = setting.connect({ url: relay.url });
  await memory.fetch(upstream.url);
  await memory.close();
  expect(relay.reports()[0].error_message.trim()).toBe('rejected');
});
