import { describe, expect, test } from 'vitest';
import { readCases } from '../../../packages/normalizer/test/support.js';
import { addWorkspace, useService } from './support/tenant.js';

const service = useService();

/** Each case has a workspace of its own, so that no other case's failure can make it hit. */
async function expectRoundTrip(request, expected) {
  const { agent } = await addWorkspace(service);
  const { canonical: _canonical, ...hashed } = expected;
  expect((await agent.post('/v1/normalize', request)).json).toMatchObject(expected);
  expect((await agent.post('/v1/lookup', request)).json).toMatchObject({ ...hashed, hit: false });
  expect((await agent.post('/v1/report', { ...request, status_code: 404 })).json).toMatchObject(
    hashed,
  );
  const hit = { ...hashed, hit: true, match: 'request', advice: { action: 'stop' } };
  expect((await agent.post('/v1/lookup', request)).json).toMatchObject(hit);
  return agent;
}

describe('norm_v1', () => {
  test.each(readCases('norm-v1'))('$why', async ({ request, canonical, hash }) => {
    const agent = await expectRoundTrip(request, { hash, canonical, norm_version: 'norm_v1' });
    const { method, url, payload } = request;
    const text = typeof payload === 'string' ? payload : JSON.stringify(payload ?? null);
    const query = new URLSearchParams({ method, url, payload: text });
    expect((await agent.get(`/v1/lookup?${query}`)).json).toMatchObject({ hash, hit: true });
  });

  test('a big integer survives the envelope', async () => {
    const { agent } = await addWorkspace(service);
    const body = '{"method":"POST","url":"https://a.example","payload":{"id":9007199254740993}}';
    const { canonical } = (await agent.post('/v1/normalize', body)).json;
    expect(canonical).toBe('post\nhttps://a.example/\n{"id":9007199254740993}');
  });
});

describe('exact_v1', () => {
  test.each(readCases('exact-v1'))(
    '$protocol $action $target',
    async ({ body_hex, hash, ...call }) => {
      const payload_base64 = Buffer.from(body_hex, 'hex').toString('base64');
      const headers = [...call.headers, ['Authorization', 'Bearer left-out']];
      await expectRoundTrip(
        { ...call, headers, payload_base64 },
        { hash, norm_version: 'exact_v1' },
      );
    },
  );
});

describe('pairs of requests', () => {
  test.each(readCases('pairs'))('$why', async ({ why: _why, a, b, ...expected }) => {
    const { agent } = await addWorkspace(service);
    const digestsOf = async (request) => {
      const { normalized } = (await agent.post('/v1/normalize', request)).json;
      return { ...normalized, ...normalized.hashes };
    };
    const [first, second] = [await digestsOf(a), await digestsOf(b)];
    for (const [digest, verdict] of Object.entries(expected)) {
      expect(first[digest] === second[digest] ? 'same' : 'different', digest).toBe(verdict);
    }

    // A 404 stops only the same request from the same caller.
    await agent.post('/v1/report', { ...a, status_code: 404 });
    const { hit, advice } = (await agent.post('/v1/lookup', b)).json;
    const isSame = expected.identity === 'same' && expected.credential === 'same';
    expect(advice.action).toBe(isSame ? 'stop' : 'proceed');
    expect(hit).toBe(expected.norm_v1 === 'same');
  });
});
