import { connect } from 'node:net';
import { ROUTES } from '@failmemory/contract';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { expectProblem } from '../support/http.js';
import { addTenant, exampleOf, FAILURE, REQUEST, useService } from '../support/tenant.js';

const service = useService({ FAILMEMORY_SIGNUP: 'true' });
/** In every bad value. No error and no line of the log may hold it. */
const MARK = 'walrus';
const routesWith = (has) => Object.keys(ROUTES).filter((name) => has(ROUTES[name]));

let tenant;
beforeEach(async () => {
  tenant = await addTenant(service);
});
afterEach(() => {
  const lines = service.logs.splice(0);
  expect(lines.filter((line) => line.includes(MARK) || line.includes('"level":"error"'))).toEqual(
    [],
  );
});

function expectRefusal(answer, code, field?) {
  expectProblem(answer, code, field);
  expect(JSON.stringify(answer)).not.toContain(MARK);
}

test.each([
  [{ url: undefined }, 'url'],
  [{ url: `/${MARK}` }, 'url'],
  [{ url: `https://${MARK} .example.com/` }, 'url'],
  [{ url: `https://${MARK}:99999/` }, 'url'],
  [{ url: `https://[${MARK}]/` }, 'url'],
  [{ url: [MARK] }, 'url'],
  [{ method: '' }, 'method'],
  [{ method: `GET ${MARK}` }, 'method'],
  [{ headers: `Authorization: ${MARK}` }, 'headers'],
  [{ headers: { [MARK]: { a: MARK } } }, 'headers'],
  [{ headers: [[MARK]] }, 'headers'],
  [{ payload_base64: `${MARK}!` }, 'payload_base64'],
  [{ payload_base64: 'AAAA', payload: MARK }, 'payload_base64'],
  [{ target: MARK }, 'target'],
  [{ url: null, protocol: MARK, action: MARK }, 'target'],
  [{ url: null, normalized: { url: MARK } }, 'normalized.hashes'],
  [{ status_code: null }, 'status_code'],
  [{ status_code: MARK }, 'status_code'],
  [{ status_code: 503.5 }, 'status_code'],
  [{ status_code: 42 }, 'status_code'],
  [{ status_code: 1000 }, 'status_code'],
  [{ status_code: true }, 'status_code'],
  [{ error_code: { code: MARK } }, 'error_code'],
  [{ outcome: MARK }, 'outcome'],
  [{ duration_ms: -1 }, 'duration_ms'],
  [{ response_headers: MARK }, 'response_headers'],
  [{ agent: { name: MARK } }, 'agent'],
  [{ fix_for: MARK }, 'fix_for'],
])('a report with %j names %s, alone or in a batch', async (fields, field) => {
  const bad = { ...FAILURE, ...fields };
  expectRefusal(await tenant.agent.post('/v1/report', bad), 'invalid_input', field);
  const batch = await tenant.agent.post('/v1/report/batch', { reports: [bad, FAILURE] });
  expect(batch.json.results[0].error.errors[0].path).toBe(field);
  expect(batch.json.results[1].kind).toBe('server_error');
  expect(batch.text).not.toContain(MARK);
});

test('every route with a body refuses one that is no JSON object', async () => {
  const notJson = [
    '',
    ' ',
    `{"url":"${MARK}`,
    `{'url':'${MARK}'}`,
    `url=${MARK}`,
    `{"a":${MARK}}`,
    `{}${MARK}`,
    '{"a":NaN}',
    Buffer.from([0xff, 0xfe, 0x7b]),
    Buffer.from([0]),
    Buffer.from([0xc3, 0x28, 0xa0]),
  ];
  for (const name of routesWith(({ body }) => body)) {
    const [method, path] = exampleOf(name, tenant);
    for (const body of notJson) {
      expectRefusal(await tenant.owner.call(method, path, body), 'malformed_json', 'body');
    }
    for (const body of ['null', '7', '9'.repeat(30), `"${MARK}"`, `[{"url":"${MARK}"}]`]) {
      expectRefusal(await tenant.owner.call(method, path, body), 'invalid_input', 'body');
    }
  }
});

test('every field of every body refuses a value of the wrong type', async () => {
  const takesAnything = ['payload', 'error_message', 'reports', 'requests'];
  for (const name of routesWith(({ body }) => body)) {
    const [method, path, body] = exampleOf(name, tenant);
    for (const field of Object.keys(ROUTES[name].body.shape)) {
      if (takesAnything.includes(field)) continue;
      const answer = await tenant.owner.call(method, path, {
        ...body,
        [field]: [{ [MARK]: MARK }],
      });
      expectRefusal(answer, 'invalid_input');
      expect(answer.json.errors[0].path.split('.')[0]).toBe(field);
    }
  }
});

test('every parameter of every query refuses to be given twice', async () => {
  for (const name of routesWith(({ query }) => query)) {
    for (const field of Object.keys(ROUTES[name].query.shape)) {
      const answer = await tenant.admin.get(
        `${ROUTES[name].path}?${field}=${MARK}&${field}=${MARK}`,
      );
      expectRefusal(answer, 'invalid_input', field);
      expect(answer.json.detail).toContain('only once');
    }
  }
});

test.each([
  ['/v1/patterns?limit=0', 'limit'],
  ['/v1/patterns?limit=501', 'limit'],
  [`/v1/patterns?limit=${'9'.repeat(400)}`, 'limit'],
  [`/v1/patterns?cursor=${MARK}`, 'cursor'],
  [`/v1/patterns?sort=${MARK}`, 'sort'],
  [`/v1/patterns?q=${MARK}%00`, 'q'],
  [`/v1/export?host=${MARK}%00`, 'host'],
  [`/v1/export?format=${MARK}`, 'format'],
  [`/v1/stats?range=${MARK}`, 'range'],
  [`/v1/watchlist?since=${MARK}`, 'since'],
  [`/v1/lookup?method=GET&url=${MARK}%`, 'url'],
  [`/v1/lookup?url=${REQUEST.url}/${MARK}`, 'method'],
  [`/v1/patterns/${MARK}%zz`, 'path'],
  [`/${MARK}%ed%a0%80`, 'path'],
])('query %# names its fault', async (path, field) => {
  expectRefusal(await tenant.admin.get(path), 'invalid_input', field);
});

test('an id that could name nothing is not found', async () => {
  for (const name of routesWith(({ path }) => path.includes(':'))) {
    const [method, , body] = exampleOf(name, tenant);
    for (const id of [
      MARK,
      `${MARK}%00`,
      `${MARK}'--`,
      `..%2f${MARK}`,
      MARK.repeat(500),
      '__proto__',
    ]) {
      const path = ROUTES[name].path.replace(/:\w+/, id);
      expectRefusal(await tenant.admin.call(method, path, body), 'not_found');
    }
  }
});

test('a route that is not there is a 404, and a wrong method a 405', async () => {
  for (const method of [
    'GET',
    'POST',
    'PATCH',
    'DELETE',
    'OPTIONS',
    'TRACE',
    'PROPFIND',
    'QUERY',
  ]) {
    expectRefusal(await tenant.admin.call(method, `/v1/${MARK}?key=${MARK}`, MARK), 'not_found');
  }
  for (const [method, path, allow] of [
    ['GET', '/v1/report', 'POST'],
    ['GET', '/mcp', 'POST'],
    ['PATCH', '/v1/workspace', 'GET, PUT, DELETE'],
    ['POST', '/health', 'GET'],
  ]) {
    const answer = await tenant.admin.call(method, path, MARK, {
      'content-type': 'application/json',
    });
    expectRefusal(answer, 'method_not_allowed');
    expect(answer.headers.allow).toBe(allow);
  }
});

test('odd headers on any route are no fault of ours', async () => {
  const names = `authorization x-api-key cookie x-failmemory-workspace origin sec-fetch-site host
    idempotency-key content-type content-encoding accept accept-encoding range if-match
    if-modified-since x-request-id x-forwarded-for mcp-protocol-version mcp-method mcp-name`.split(
    /\s+/,
  );
  const values = [
    `failmemory_session=%${MARK}`,
    `"${MARK}\\`,
    `\xff\xfe${MARK}`,
    [MARK, MARK],
    `bytes=9999999-,${MARK}`,
  ];
  const pages = [
    ['GET', '/'],
    ['GET', '/docs'],
    ['GET', '/docs/swagger-ui.css'],
  ];
  const routes = [
    'report',
    'mcp',
    'createKey',
    'stats',
    'watchlist',
    'getSession',
    'previewInvitation',
    'metrics',
  ];
  for (const [method, path, body] of [...routes.map((name) => exampleOf(name, tenant)), ...pages]) {
    for (const name of names) {
      const value = values[(names.indexOf(name) + path.length) % values.length];
      for (const odd of new Set([value, values[2]])) {
        if (name === 'host' && Array.isArray(odd)) continue;
        const answer = await tenant.owner.call(method, path, body, { [name]: odd });
        expect(answer.status, `${name} on ${path}`).toBeLessThan(500);
        // MCP has a server say which version or method it was asked for.
        if (answer.status >= 400 && !name.startsWith('mcp-'))
          expect(JSON.stringify(answer), `${name} on ${path}`).not.toContain(MARK);
      }
    }
  }
});

describe('what is not HTTP', () => {
  test.each([
    `${MARK}\r\n\r\n`,
    `GET /${MARK} HTTP/9.9\r\n\r\n`,
    `GET /health HTTP/1.1\r\nhost: a\r\nx: ${MARK}\0\r\n\r\n`,
    `POST /v1/session HTTP/1.1\r\nhost: a\r\ncontent-length: ${MARK}\r\n\r\n`,
    `POST /v1/session HTTP/1.1\r\nhost: a\r\ntransfer-encoding: chunked\r\n\r\n${MARK}\r\n`,
  ])('%j gets a problem document', async (text) => {
    const socket = connect(Number(new URL(service.url).port), '127.0.0.1');
    socket.write(text);
    const answer = (await socket.toArray()).join('');
    expect(answer).toMatch(/^HTTP\/1.1 400.*problem\+json.*"invalid_input"/s);
    expect(answer).not.toContain(MARK);
  });
});
