import { expect, test } from 'vitest';
import { envOf } from '../../apps/cli/test/proxy/support.js';
import { asOperator, writeNote } from '../../apps/cli/test/support/operator.js';
import { closedPort, startUpstream } from '../../packages/client/test/support/servers.js';
import { eventually, useService } from '../../packages/client/test/support/setting.js';
import { SCENARIOS } from './scenarios.js';
import { HTTP, WAYS } from './ways.js';

const setting = useService();

// All ways take each step together, as they share the service's clock.
test.for(SCENARIOS.map((scenario) => [scenario.name, scenario]))('%s', async ([, scenario]) => {
  const fleets = await Promise.all(scenario.ways.map((way) => startFleet(way, scenario)));
  for (const step of scenario.steps) {
    setting.clock.advance((step.after ?? 0) * 1000);
    await Promise.all(fleets.map((fleet) => fleet.take(step)));
  }
  const expected = scenario.steps.map((step) => (step.held ? 'held' : 'sent')).join(', ');
  expect(Object.fromEntries(fleets.map(({ way, seen }) => [way, seen.join(', ')]))).toEqual(
    Object.fromEntries(scenario.ways.map((way) => [way, expected])),
  );
});

/** The agents of one way in, with a workspace and an upstream of their own. */
async function startFleet(way, scenario) {
  const workspace = await setting.service.createWorkspace();
  const own = { service: setting.service, workspace };
  const failures = [];
  let fails;
  const upstream = await startUpstream(({ method }) => {
    if (fails) failures.push(fails);
    return fails?.status ? fails : answerOf(method, fails);
  });
  const url = scenario.serviceDown ? await closedPort() : setting.service.url;
  const agents = new Map();
  const seen = [];

  function agentFor(name, key) {
    const env = envOf(own, { FAILMEMORY_URL: url, FAILMEMORY_AGENT: name, ...scenario.env });
    const headers = key ? { authorization: `Bearer made-up-${key}-key` } : {};
    if (!agents.has(name)) agents.set(name, WAYS[way]({ name, url: upstream.url, headers, env }));
    return agents.get(name);
  }

  async function take({ sent, held, call = 'query', note, ...step }) {
    if (note) await writeNote(own, note);
    fails = step.fails;
    const callsBefore = upstream.calls.length;
    const { key = 'shared' } = { ...scenario, ...step };
    const shown = await agentFor(sent ?? held, key)(call);
    const wasSent = upstream.calls.length > callsBefore;
    const { status, body } = wasSent ? (fails ?? answerOf('GET')) : failures.at(-1);
    if (HTTP.includes(way) && shown !== `${status} ${body}`) seen.push(`changed to ${shown}`);
    else if (note && !shown.includes(note)) seen.push('without the note');
    else seen.push(wasSent ? 'sent' : 'held');
    // Some ways report in the background, and the next step must not outrun that.
    if (!scenario.serviceDown)
      await eventually(async () => expect(await reportCount(own)).toBe(failures.length));
  }

  return { way, seen, take };
}

function answerOf(method, { toolError, detail } = {}) {
  const result = {
    content: [{ type: 'text', text: toolError ?? 'Done.' }],
    structuredContent: detail,
    isError: Boolean(toolError),
  };
  const body = JSON.stringify(
    method === 'GET' ? { done: true } : { jsonrpc: '2.0', id: 1, result },
  );
  return { status: 200, headers: { 'content-type': 'application/json' }, body };
}

async function reportCount(own) {
  const { data } = await asOperator(own, 'GET', '/v1/patterns');
  return data.reduce((sum, { report_count }) => sum + report_count, 0);
}
