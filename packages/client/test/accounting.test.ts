import { expect, test } from 'vitest';
import { startUpstream } from './support/servers.js';
import { useService } from './support/setting.js';

const setting = useService();
const FIRST_SEED = Number(process.env.SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.RUNS ?? 1) }, (_, n) => FIRST_SEED + n);
const MODELS = ['large', 'medium', 'small'];
const AGENTS = ['planner', 'coder', 'tester', 'writer', 'sleeper'];
const TROUBLES = [
  { kind: 'server_error', status: 503, headers: {} },
  { kind: 'server_error', status: 503, headers: { 'retry-after': '2' } },
  { kind: 'rate_limited', status: 429, headers: { 'retry-after': '2' } },
];
const EPISODES = [
  { ending: 'recovered' },
  { ending: 'released' },
  { ending: 'recovered', observed: true },
  { ending: 'quiet' },
  { ending: 'released' },
  { ending: 'recovered' },
];

function randomFrom(seed) {
  let state = seed * 7919;
  return (count) =>
    Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * count);
}

test.each(SEEDS)(
  "incidents and proof equal the upstream's own account (seed %i)",
  async (seed) => {
    const random = randomFrom(seed);
    const { clock, service, workspace } = setting;
    const admin = (method, path, body?) =>
      fetch(service.url + path, {
        method,
        headers: { 'x-api-key': workspace.adminKey },
        body: JSON.stringify(body),
      });
    let [down, trouble] = [[], TROUBLES[0]];
    const failures = [];
    const upstream = await startUpstream(({ body }) => {
      const headers = { 'content-type': 'application/json' };
      if (!down.includes(JSON.parse(body).model)) return { headers, body: '{"ok":true}' };
      failures.push(body);
      const error = JSON.stringify({ error: { message: 'Try again later.' } });
      return { status: trouble.status, headers: { ...headers, ...trouble.headers }, body: error };
    });
    // One agent sits out short waits and then sends its call, which spares nothing.
    const clients = AGENTS.map((agent) =>
      setting.connect({ agent, maxWaitMs: agent === 'sleeper' ? 400 : 0 }),
    );

    /** Makes one call, and says what the upstream saw of it. */
    async function call(model) {
      const [n, received, failed] = [random(AGENTS.length), upstream.calls.length, failures.length];
      const response = await clients[n].fetch(`${upstream.url}/v1/chat/completions`, {
        method: 'POST',
        headers: { authorization: 'Bearer made-up-key', 'content-type': 'application/json' },
        body: JSON.stringify({
          model,
          messages: [{ role: 'user', content: `Task ${random(1e9)}` }],
        }),
      });
      await response.text();
      // Reports are stored in order, so this waits for the call's own.
      await clients[n].report({ method: 'GET', url: 'https://other.example/', outcome: 'success' });
      clock.advance(100 + random(500));
      const isSent = upstream.calls.length > received;
      const fate = !isSent ? 'spared' : failures.length > failed ? 'failed' : 'worked';
      return { agent: AGENTS[n], fate, wasDown: down.includes(model) };
    }
    async function rounds(count) {
      const made = [];
      for (let n = 0; n < count; n++) for (const model of MODELS) made.push(await call(model));
      return made;
    }
    const counted = (calls, fate) => calls.filter((made) => made.fate === fate).length;

    const [all, account] = [[], []];
    for (const [index, { ending, observed = false }] of EPISODES.entries()) {
      await admin('PUT', '/v1/observe-only', { observe_only: observed });
      // An outage may pass for flakiness and hold nothing, which would leave nothing to observe.
      trouble = observed ? TROUBLES.at(-1) : TROUBLES[(index + seed) % TROUBLES.length];
      const first = random(MODELS.length);
      down = [...MODELS, ...MODELS].slice(first, first + 1 + random(2));
      const calls = await rounds(10);
      if (ending !== 'quiet') down = [];
      if (ending === 'recovered') calls.push(...(await rounds(6)));
      if (ending === 'released') {
        for (const { id } of (await setting.read('/v1/holds')).data) {
          await admin('DELETE', `/v1/holds/${id}`);
        }
        expect(counted(await rounds(1), 'worked'), 'after a release').toBe(MODELS.length);
      }
      if (observed) expect(counted(calls, 'spared'), 'while observing').toBe(0);
      const agents = new Set(
        calls.filter(({ fate }) => fate !== 'worked').map(({ agent }) => agent),
      );
      account.unshift({
        kind: trouble.kind,
        resolution: ending,
        calls_failed: counted(calls, 'failed'),
        calls_spared: counted(calls, 'spared'),
        agent_count: agents.size,
        agents: [...agents].sort(),
      });
      all.push(...calls);
      await setting.read('/v1/incidents');
      clock.advance(15 * 60_000);
    }

    const incidents = (await setting.read('/v1/incidents')).data;
    expect(incidents.map((it) => ({ ...it, agents: it.agents.sort() }))).toMatchObject(account);
    const { reports, proof } = await setting.read('/v1/stats?range=24h');
    expect([reports, proof.spared]).toEqual([failures.length, counted(all, 'spared')]);
    const rightly = all.filter(({ fate, wasDown }) => fate === 'spared' && wasDown).length;
    expect(proof.confirmed).toBeGreaterThan(10);
    expect(proof.confirmed).toBeLessThanOrEqual(rightly);
    expect(proof.unconfirmed).toBeGreaterThanOrEqual(proof.spared - rightly);
    expect(proof.would_have_spared).toBeGreaterThan(0);
  },
  120_000,
);
