import { describe, expect, it } from 'vitest';
import { announcementsFor, nextCheckAt } from '../../src/modules/incidents/announcements.js';
import { IncidentSet } from '../../src/modules/incidents/incident-set.js';
import { toIncident, toIncidentDetail } from '../../src/modules/incidents/wire.js';
import { isDoubtful } from '../../src/modules/proof/doubt.js';
import { hostHealth } from '../../src/modules/stats/host-health.js';
import { incidentKeyOf } from '../../src/store/signals/signal.js';

const HOST = 'https://api.example.com';
const T0 = Date.UTC(2030, 0, 1);
const ms = (second) => T0 + second * 1000;
const keyOf = ({ kind = 'server_error', credential = 'k1' }) =>
  incidentKeyOf(HOST, kind, credential);

const fail = (second, { endpoint = 'a', until = second + 1, wide = true, ...rest } = {}) => ({
  ...{ type: 'failure', kind: rest.kind ?? 'server_error', ...keyOf(rest), wide, count: 1 },
  ...{ statusCode: 503, errorCode: null, firstAt: ms(second), lastAt: ms(second) },
  ...{ heldUntil: ms(until), endpoints: { [endpoint]: `GET /${endpoint}` } },
  ...{ operations: [], agents: rest.agents ?? {} },
});
const held = (second, count, rest = {}) => ({
  type: 'held',
  ...keyOf(rest),
  count,
  lastAt: ms(second),
  agents: {},
});
const recover = (second, rest = {}) => ({ type: 'recovery', ...keyOf(rest), at: ms(second) });
const probe = (second, lease) => ({
  type: 'probe',
  ...keyOf({}),
  at: ms(second),
  until: ms(second + lease),
});
const succeed = (second, credential, endpoint = 'a') => ({
  type: 'success',
  host: HOST,
  endpoint,
  credential,
  at: ms(second),
});

function statesAt(second, signals) {
  let ids = 0;
  const set = new IncidentSet([], () => `id-${++ids}`);
  for (const signal of signals) set.apply(signal);
  set.advance(ms(second));
  return set.all().filter(({ openedAt }) => openedAt !== null);
}
const at = (second, ...signals) =>
  statesAt(second, signals).map((one) => toIncident(one, ms(second)));

describe('an outage', () => {
  it('opens with its wide hold, and counts the failures that led to it', () => {
    const narrow = [fail(0, { wide: false }), fail(1, { wide: false })];
    expect(at(2, ...narrow)).toEqual([]);
    expect(at(5, ...narrow, fail(2), held(3, 40))).toMatchObject([
      { state: 'open', calls_failed: 3, calls_spared: 40, duration_seconds: 5, endpoint: 'GET /a' },
    ]);
  });

  it('leaves out stray failures from long before, or from before a success', () => {
    const stray = (second) => fail(second, { wide: false });
    expect(at(100, stray(0), stray(70), fail(99))).toMatchObject([{ calls_failed: 2 }]);
    expect(at(9, stray(0), succeed(1, 'k2'), fail(8))).toMatchObject([{ calls_failed: 1 }]);
  });

  it('stays one incident while it flaps, widens and changes its error', () => {
    const signals = [
      fail(0),
      recover(5),
      fail(40, { endpoint: 'b', kind: 'timeout' }),
      recover(50),
    ];
    const [incident, other] = statesAt(200, signals).map((one) => toIncidentDetail(one, ms(200)));
    expect(other).toBeUndefined();
    expect(incident).toMatchObject({ state: 'resolved', duration_seconds: 50, endpoint: null });
    expect(incident.timeline.map(({ type }) => type).join(' ')).toBe(
      'started opened recovered relapsed widened recovered resolved',
    );
  });

  it('resolves 45 s after recovery, and a later failure is a new incident', () => {
    expect(at(54, fail(0), recover(10))).toMatchObject([{ state: 'open', recovering: true }]);
    expect(at(55, fail(0), recover(10))).toMatchObject([{ resolution: 'recovered' }]);
    expect(at(57, fail(0), recover(10), fail(56))).toMatchObject([
      { state: 'resolved' },
      { state: 'open' },
    ]);
  });

  it('is not reopened by a late report, and not resolved while calls are still held', () => {
    expect(at(55, fail(0), recover(10), fail(9))).toMatchObject([{ state: 'resolved' }]);
    expect(at(60, fail(0), recover(10), held(30, 1))).toMatchObject([{ state: 'open' }]);
  });

  it('recovers by any success on its endpoint, after a last failure that placed no hold', () => {
    const signals = [fail(0), recover(10), fail(11, { wide: false, until: 0 }), succeed(12, 'k1')];
    const [incident] = statesAt(57, signals).map((one) => toIncidentDetail(one, ms(57)));
    expect(incident).toMatchObject({ resolution: 'recovered', duration_seconds: 12 });
    expect(incident.timeline.map(({ type }) => type)).not.toContain('relapsed');
  });

  it('takes silence after a probe for recovery, once the probe can no longer fail', () => {
    expect(at(55, fail(0), probe(10, 2))).toMatchObject([
      { duration_seconds: 10, state: 'resolved' },
    ]);
    expect(at(65, fail(0), probe(10, 61))).toMatchObject([{ recovering: false, state: 'open' }]);
    expect(at(80, fail(0), probe(10, 61), fail(70))).toMatchObject([{ state: 'open' }]);
  });

  it("is closed as quiet five minutes after the upstream's wait, if nobody calls", () => {
    const limited = fail(0, { kind: 'rate_limited', until: 3600 });
    expect(at(3899, limited, succeed(5, 'k1'))).toMatchObject([{ state: 'open' }]);
    expect(at(3900, limited)).toMatchObject([{ resolution: 'quiet', duration_seconds: 0 }]);
  });

  it('went quiet, although a later success is read before anyone closed it', () => {
    for (const later of [succeed(900, 'k1'), recover(900), probe(900, 2)]) {
      expect(at(1000, fail(0), later)).toMatchObject([
        { resolution: 'quiet', duration_seconds: 0 },
      ]);
    }
  });

  it('under a hold on one agent, recovers by the success of another only if that one had failed', () => {
    const endedBy = (otherAgent) =>
      at(900, fail(0, { agents: { a: 'a', b: 'b' } }), {
        ...succeed(5, 'k1'),
        stillHeld: ['outage'],
        otherAgent,
      })[0].resolution;
    expect([endedBy('b'), endedBy('c')]).toEqual(['recovered', 'quiet']);
  });

  it('stays small however long it lasts, and loses no count', () => {
    const signals = Array.from({ length: 1200 }, (_, i) => [
      fail(i * 10, { endpoint: `e${i}`, agents: { [`id${i}`]: `agent-${i}` } }),
      recover(i * 10 + 1),
    ]);
    const [state] = statesAt(12_000, signals.flat());
    const detail = toIncidentDetail(state, ms(12_000));
    expect(detail).toMatchObject({ calls_failed: 1200, agent_count: 1000 });
    expect(detail.series.reduce((sum, { failed }) => sum + failed, 0)).toBe(1200);
    expect(JSON.stringify(state).length).toBeLessThan(20_000);
  });
});

describe('a refused key', () => {
  const key = { kind: 'unauthorized', wide: false };
  const refused = (...seconds) => seconds.map((second) => fail(second, key));

  it('opens at the third refusal, sent or held back, and for each key apart', () => {
    expect(at(9, ...refused(0, 5), fail(6, { ...key, credential: 'k2' }))).toEqual([]);
    expect(at(300, ...refused(0, 120, 240))).toMatchObject([{ one_credential: true }]);
    expect(at(9, ...refused(0), held(2, 2, key))).toMatchObject([{ calls_spared: 2 }]);
  });

  it('opens although another key keeps working beside it', () => {
    const signals = [0, 5, 10].flatMap((second) => [fail(second, key), succeed(second + 1, 'k2')]);
    expect(at(12, ...signals)).toMatchObject([{ state: 'open', recovering: false }]);
    expect(at(12, ...refused(0, 5), succeed(6, 'k1', 'b'), ...refused(10))).toEqual([]);
  });

  it('resolves when a new key works on the same endpoint, but not on another', () => {
    expect(at(65, ...refused(0, 5, 10), succeed(20, 'k2'))).toMatchObject([{ state: 'resolved' }]);
    expect(at(65, ...refused(0, 5, 10), succeed(20, 'k2', 'b'))).toMatchObject([{ state: 'open' }]);
  });

  it('stays open for an agent that calls rarely, while other keys work', () => {
    const signals = [0, 100, 200, 300].flatMap((s) => [
      fail(s, key),
      ...(s < 200 ? [] : [succeed(s + 1, 'k2')]),
    ]);
    expect(at(390, ...signals)).toMatchObject([{ state: 'open', calls_failed: 4 }]);
  });
});

describe('announcements', () => {
  const to = { id: 'hook', minMs: 30_000 };
  const said = (second, signals, announcedTo = []) =>
    announcementsFor({ ...statesAt(second, signals)[0], announcedTo }, [to], ms(second)).map(
      (a) => a.type,
    );

  it('wait until it has lasted, and never come for a blip', () => {
    expect(said(29, [fail(0)])).toEqual([]);
    expect(nextCheckAt(statesAt(1, [fail(0)])[0], [to], ms(1))).toBe(ms(30));
    expect(said(30, [fail(0)])).toEqual(['incident.opened']);
    expect([said(40, [fail(0), recover(3)]), said(99, [fail(0), recover(3)])]).toEqual([[], []]);
  });

  it('give both ends of an incident that was over before anyone looked', () => {
    expect(said(99, [fail(0), recover(35)])).toEqual(['incident.opened', 'incident.resolved']);
    expect(said(99, [fail(0), recover(35)], ['hook'])).toEqual(['incident.resolved']);
  });
});

it("counts overlapping incidents once in a host's health", () => {
  const span = (from, to, outage) => ({ from: from * 1000, to: to * 1000, outage, open: false });
  const spans = [span(50, 70, true), span(60, 90, false), span(200, 200, false)];
  expect(hostHealth(HOST, spans, { from: 0, bucketMs: 60_000, count: 4 })).toMatchObject({
    incident_seconds: 40,
    buckets: [
      { seconds: 10, outage: true },
      { seconds: 30 },
      { seconds: 0 },
      { seconds: 1, outage: false },
    ],
  });
});

it('doubts a host for wrong guesses, not for waits that it asked for', () => {
  const none = {
    confirmed: 0,
    unconfirmed: 0,
    upstream_asked: 0,
    would_have_spared: 0,
    would_have_held_wrongly: 0,
  };
  const doubted = (counts) => isDoubtful({ ...none, ...counts });
  expect(doubted({ confirmed: 5, unconfirmed: 40 })).toBe(true);
  expect(doubted({ confirmed: 5, unconfirmed: 40, upstream_asked: 38 })).toBe(false);
  expect(doubted({ confirmed: 500, unconfirmed: 40 })).toBe(false);
  expect(doubted({ would_have_spared: 50, would_have_held_wrongly: 9 })).toBe(true);
  expect(doubted({ would_have_spared: 500, would_have_held_wrongly: 9 })).toBe(false);
});
