import { ERRORS, ROUTES } from '@failmemory/contract';
import { Validator } from '@seriousme/openapi-schema-validator';
import { beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { expectProblem, visitor } from './support/http.js';
import { addHeldTenant, exampleOf, FAILURE, useService } from './support/tenant.js';

const service = useService({ FAILMEMORY_SIGNUP: 'true' });

let anyone, document, sharedTenant;
beforeAll(async () => {
  anyone = visitor(service.url);
  document = (await anyone.get('/openapi.json')).json;
  sharedTenant = await addFullTenant();
});

async function addFullTenant() {
  const tenant = await addHeldTenant(service);
  // Enough for a hit, a held host and a fix, so that few lists are empty.
  const reports = ['', '/a', '/b'].map((path) => ({ ...FAILURE, url: FAILURE.url + path }));
  await tenant.agent.post('/v1/report/batch', {
    reports: [{ ...tenant.failure, outcome: 'success', fix: 'Wait.' }, ...reports],
  });
  return tenant;
}

const operationOf = ({ method, path }) =>
  document.paths[path.replace(/:(\w+)/, '{$1}')][method.toLowerCase()];
const schemaIn = ({ content }) => z.fromJSONSchema(content['application/json'].schema);

test('the document is valid OpenAPI 3.1', async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
});

test.each(Object.keys(ROUTES).filter((name) => name !== 'metrics'))(
  '%s takes and answers what the contract and the document say',
  async (name) => {
    const spec = ROUTES[name];
    const tenant = spec.method === 'GET' ? sharedTenant : await addFullTenant();
    const [method, path, body] = exampleOf(name, tenant);
    const { status, json } = await tenant.owner.call(method, path, body);

    const { responses, requestBody } = operationOf(spec);
    expect(Object.keys(responses)).toEqual([String(status), 'default']);
    if (spec.body) schemaIn(requestBody).parse(body);
    if (!spec.answer) return;
    // Parsing drops a field that the schema lacks.
    expect(spec.answer.parse(json)).toEqual(json);
    schemaIn(responses[status]).parse(json);
  },
);

test('an answer with warnings fits the document too', async () => {
  const tenant = await addHeldTenant(service);
  for (const name of ['createKey', 'putNote', 'setRole', 'invite', 'changeWorkspace']) {
    const [method, path, body] = exampleOf(name, tenant);
    const { status, json } = await tenant.admin.call(method, path, { ...body, colour: 'red' });
    expect(json.warnings, name).toHaveLength(1);
    schemaIn(operationOf(ROUTES[name]).responses[status]).parse(json);
  }
});

describe('the docs page', () => {
  test('loads only files of our own, and they are there', async () => {
    const { text } = await anyone.get('/docs');
    const links = [...text.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, link]) => link);
    expect(links.filter((link) => !/^\/\w/.test(link))).toEqual([]);
    for (const link of links.filter((one) => one.startsWith('/docs/'))) {
      const { status, headers } = await anyone.get(link);
      expect([status, headers['content-type']]).toEqual([
        200,
        expect.stringMatching(/css|javascript/),
      ]);
    }
  });

  test("has the row that a problem's type links to", async () => {
    const { text } = await anyone.get('/docs');
    for (const code of Object.keys(ERRORS)) expect(text).toContain(`id="${code}"`);
    expect((await anyone.get('/v1/stats')).json.type).toBe('/docs#unauthorized');
  });
});

describe('security headers', () => {
  test('keep every answer of the API out of caches and from being sniffed', async () => {
    const tenant = await addHeldTenant(service);
    const answers = [
      await anyone.get('/v1/lookup'),
      await anyone.get('/v1/none'),
      await anyone.get('/%zz'),
    ];
    for (const name of [
      'report',
      'lookupByQuery',
      'mcp',
      'watchlist',
      'export',
      'createKey',
      'revokeKey',
    ]) {
      answers.push(await tenant.admin.call(...exampleOf(name, tenant)));
    }
    for (const { headers, json } of answers) {
      expect(headers).toMatchObject({
        'cache-control': 'no-store',
        'x-content-type-options': 'nosniff',
        'x-request-id': json?.request_id ?? expect.stringMatching(/^req_/),
      });
      expect(Object.keys(headers).join()).not.toMatch(/server|powered/);
    }
  });

  test("keep pages out of frames, and others' scripts out of pages", async () => {
    for (const path of ['/', '/patterns', '/docs', '/v1/session']) {
      const { headers } = await anyone.get(path);
      expect(headers['x-frame-options']).toBe('DENY');
      expect(headers['content-security-policy']).toMatch(
        /^default-src 'self';.*frame-ancestors 'none'/,
      );
      expect(headers['content-security-policy']).not.toContain('script-src');
    }
  });
});

test("no path reaches a file outside the dashboard's folder", async () => {
  for (const path of [
    '/../package.json',
    '/assets/../../package.json',
    '/assets/..%2f..%2fpackage.json',
    '/docs/../package.json',
    '/package.json',
    '/cli.js',
  ]) {
    expect((await anyone.get(path)).text).not.toMatch(/"dependencies"|import /);
  }
  expectProblem(await anyone.get('/assets/missing.js'), 'not_found');
});
