import { DynamoDB, waitUntilTableExists } from '@aws-sdk/client-dynamodb';
import { S3, waitUntilObjectExists } from '@aws-sdk/client-s3';
import { FetchHttpHandler } from '@smithy/fetch-http-handler';
import { describe, expect, test } from 'vitest';
import { inTurn, json, range, useComparison } from './support/compare.js';

const compare = useComparison(({ name, message, $metadata }) => ({
  name,
  message,
  status: $metadata?.httpStatusCode,
}));

/** Everything is given, so that the SDK looks nothing up in files or at a metadata service. */
const options = (endpoint, customFetch, more?) => ({
  endpoint,
  region: 'eu-west-1',
  defaultsMode: 'standard',
  credentials: { accessKeyId: 'AKIAMADEUPMADEUP0000', secretAccessKey: 'made-up' },
  requestHandler: new FetchHttpHandler({ customFetch }),
  ...more,
});

describe('S3', () => {
  const connect = (url, fetch) => new S3(options(url, fetch, { forcePathStyle: true }));
  const error = (status, code) => ({
    status,
    headers: { 'content-type': 'application/xml' },
    body: `<?xml version="1.0"?><Error><Code>${code}</Code><Message>It failed.</Message></Error>`,
  });
  const object = { Bucket: 'reports', Key: 'a.txt' };
  const read = async (s3, where = object) => (await s3.getObject(where)).Body.transformToString();

  test('an object is read at once after it is put', async () => {
    const { ends, savedCalls } = await compare(
      (stored = undefined) =>
        ({ method, body }) => {
          if (method === 'PUT') stored = body;
          return stored ? { body: method === 'PUT' ? '' : stored } : error(404, 'NoSuchKey');
        },
      async ({ url, agent, step }) => {
        const s3 = connect(url, agent());
        await inTurn(range(2), () => step(() => read(s3)));
        await s3.putObject({ ...object, Body: 'hello' });
        await step(() => read(s3));
      },
    );
    expect(ends).toMatchObject([{ class: 'NoSuchKey' }, { class: 'NoSuchKey' }, 'hello']);
    expect(savedCalls).toBe(0);
  });

  test('the waiter sees an object that appears after 35 s', async () => {
    const { ends } = await compare(
      () =>
        ({ ageMs }) => ({ status: ageMs < 35_000 ? 404 : 200 }),
      ({ url, agent, step }) => {
        const waiter = { client: connect(url, agent()), maxWaitTime: 60, minDelay: 2, maxDelay: 5 };
        return step(async () => (await waitUntilObjectExists(waiter, object)).state);
      },
    );
    expect(ends).toEqual(['SUCCESS']);
  });

  test("one bucket's SlowDown leaves another alone", async () => {
    const { ends } = await compare(
      () =>
        ({ path }) =>
          path.startsWith('/hot/') ? error(503, 'SlowDown') : { body: 'hello' },
      async ({ url, agent, step }) => {
        const s3 = connect(url, agent());
        await inTurn(range(4), (n) => step(() => read(s3, { Bucket: 'hot', Key: `part-${n}` })));
        await step(() => read(s3));
      },
    );
    expect(ends.slice(3)).toMatchObject([{ name: 'SlowDown', status: 503 }, 'hello']);
  });
});

describe('DynamoDB', () => {
  const connect = (url, fetch, more?) => new DynamoDB(options(url, fetch, more));
  const TYPE = { 'content-type': 'application/x-amz-json-1.0' };
  const error = (name) =>
    json(400, { __type: `com.amazonaws.dynamodb.v20120810#${name}`, message: 'It failed.' }, TYPE);
  const item = { id: { S: 'a' } };
  const found = json(200, { Item: item, Table: { TableStatus: 'ACTIVE' } }, TYPE);
  const missing = error('ResourceNotFoundException');
  const read = async (db, TableName, id = 'a') =>
    (await db.getItem({ TableName, Key: { id: { S: id } } })).Item;

  test("one table's throttling leaves another alone", async () => {
    const THROTTLED = 'ProvisionedThroughputExceededException';
    const { ends } = await compare(
      () =>
        ({ body }) =>
          JSON.parse(body).TableName === 'hot' ? error(THROTTLED) : found,
      async ({ url, agent, step }) => {
        const db = connect(url, agent(), { maxAttempts: 3 });
        await inTurn(range(4), (n) => step(() => read(db, 'hot', `key-${n}`)));
        await step(() => read(db, 'cold'));
      },
    );
    expect(ends.slice(3)).toMatchObject([{ class: THROTTLED }, item]);
  });

  test('a table is read at once after it is created through the same URL', async () => {
    const { ends, savedCalls } = await compare(
      (exists = false) =>
        ({ headers }) => {
          exists ||= headers['x-amz-target'].endsWith('CreateTable');
          return exists ? found : missing;
        },
      async ({ url, agent, step }) => {
        const db = connect(url, agent());
        await inTurn(range(2), () => step(() => read(db, 'orders')));
        await db.createTable({ TableName: 'orders' });
        await step(() => read(db, 'orders'));
      },
    );
    const refused = { class: 'ResourceNotFoundException' };
    expect(ends).toMatchObject([refused, refused, item]);
    expect(savedCalls).toBe(0);
  });

  test('the waiter sees a table that appears after 35 s', async () => {
    const { ends } = await compare(
      () =>
        ({ ageMs }) =>
          ageMs < 35_000 ? missing : found,
      ({ url, agent, step }) => {
        const waiter = { client: connect(url, agent()), maxWaitTime: 60, minDelay: 2, maxDelay: 5 };
        return step(
          async () => (await waitUntilTableExists(waiter, { TableName: 'orders' })).state,
        );
      },
    );
    expect(ends).toEqual(['SUCCESS']);
  });
});
