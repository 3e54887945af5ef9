import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { createOpenAI } from '@ai-sdk/openai';
import { withRun } from '@failmemory/client';
import { withFailMemory } from '@failmemory/client/ai-sdk';
import { tool as plainTool } from '@openai/agents';
import { streamText, tool } from 'ai';
import { toolRetryMiddleware } from 'langchain';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { startRelay, startUpstream } from '../support/servers.js';
import { eventually, useService } from '../support/setting.js';
import { FRAMEWORKS, INSTRUCTIONS } from './frameworks.js';
import { startModel } from './scripted-model.js';

const setting = useService();

const NO_COUNTRY = 'Missing required field: country';
const order = (input) => ['order', input];
const SCRIPTS = {
  learn: [order({ item: 'tea' }), order({ item: 'tea', country: 'NO' })],
  throws: [order({ item: 'tea' })],
  returns: [order({ item: 'gone', country: 'NO' })],
  schema: [order({ item: 7, country: 'NO' })],
  loop: [order({ item: 'tea' }), order({ item: 'tea' }), order({ item: 'tea' })],
  hello: [],
};
SCRIPTS.all = [...SCRIPTS.learn, ...SCRIPTS.returns, ...SCRIPTS.schema];

/** A question names its script by its first word. `ask` gives what the model was last sent. */
async function startAgent(framework, { onOrder, ...options }) {
  const model = await startModel((question) => SCRIPTS[question.split(' ')[0]]);
  const orders = [];
  const execute = async ({ item, country }) => {
    orders.push(item);
    await onOrder?.();
    if (!country) throw new Error(NO_COUNTRY);
    return item === 'gone' ? { error: 'That item is sold out.' } : { id: 1, error: null };
  };
  const schema = z.object({ item: z.string(), country: z.string().nullish() });
  const tools = [{ name: 'order', schema, execute }];
  const converse = await FRAMEWORKS[framework]({ url: model.url, tools, ...options });
  const ask = async (question, config?) => ({
    answer: await converse(question, config),
    ...model.transcripts.get(question),
  });
  return { ask, orders };
}

async function write(method, path, body) {
  const headers = {
    authorization: `Bearer ${setting.workspace.adminKey}`,
    'content-type': 'application/json',
  };
  const response = await fetch(setting.service.url + path, {
    method,
    headers,
    body: JSON.stringify(body),
  });
  expect(response.ok).toBe(true);
}

const groups = (count) =>
  eventually(async () => {
    const { data } = await setting.read('/v1/groups');
    expect(data).toHaveLength(count);
    return data;
  });
const times = (count, task) => Promise.all(Array.from({ length: count }, (_, n) => task(n)));
const runsOf = (relay) => new Set(relay.reports().map(({ run }) => run));
/** LangChain shows the model a stack, which has our frames too. */
const withoutStacks = (value) => JSON.stringify(value).replace(/\\n {4}at [^\\]*/g, '');

describe.for(Object.keys(FRAMEWORKS))('%s', (framework) => {
  describe.for([false, true])('streaming: %s', (stream) => {
    test('twenty conversations at once are twenty runs, and teach later ones', async () => {
      const relay = await startRelay(setting.service.url);
      const memory = setting.connect({ url: relay.url });
      const { ask } = await startAgent(framework, { memory, stream });
      const first = await times(20, (n) => ask(`learn ${n}`));
      expect(new Set(first.map(({ system }) => system))).toEqual(new Set([INSTRUCTIONS]));
      await eventually(() => expect(relay.reports()).toHaveLength(40));
      expect(runsOf(relay).size).toBe(20);

      // Reading the list does the job's work, which no worker does here. One run in ten is not told.
      await eventually(async () => {
        await setting.read('/v1/lessons');
        const { system } = await ask('hello');
        expect(system).toMatch(/^You take orders\.\n\n.*Adding `country` worked in 20 of 20/s);
      });
    });

    test("each kind of failure is seen, and an operator's note follows it", async () => {
      const { ask } = await startAgent(framework, { memory: setting.connect(), stream });
      const before = await ask('all');
      for (const { id, title } of await groups(3)) {
        const kind = /country/.test(title)
          ? 'throws'
          : /sold out/.test(title)
            ? 'returns'
            : 'schema';
        await write('PUT', `/v1/groups/${id}/note`, { note: `Mind what ${kind} said.` });
      }
      await eventually(async () => {
        const { results } = await ask('all again');
        expect(results[1]).toBe(before.results[1]);
        for (const [n, kind] of Object.entries({ 0: 'throws', 2: 'returns', 3: 'schema' })) {
          expect(results[n]).toContain(before.results[n].split('\n')[0]);
          expect(results[n]).toContain(`Mind what ${kind} said.`);
        }
      });
      expect((await setting.patterns()).map(({ kind }) => kind)).toContain('invalid_request');
    });

    test('a loop is stopped with a tool error, and the conversation goes on', async () => {
      const { ask, orders } = await startAgent(framework, { memory: setting.connect(), stream });
      const { results, answer } = await ask('loop');
      expect(orders.length).toBeLessThan(3);
      expect(results.join()).toMatch(/This exact call/);
      expect(answer).toBe(results[2]);
    });

    test('with nothing to say, or the service killed, it is the same as without us', async () => {
      const plain = withoutStacks(await (await startAgent(framework, { stream })).ask('all'));
      for (const killed of [false, true]) {
        const relay = await startRelay(setting.service.url);
        const memory = setting.connect({ url: relay.url });
        const onOrder = () => killed && relay.stop();
        const { ask } = await startAgent(framework, { memory, stream, onOrder });
        expect(withoutStacks(await ask('all'))).toBe(plain);
        if (killed) expect(withoutStacks(await ask('all'))).toBe(plain);
        expect(memory.errors.length > 0).toBe(killed);
      }
    });

    test("withRun joins turns, and a tool's own requests are in its run", async () => {
      const relay = await startRelay(setting.service.url);
      const site = await startUpstream(() => ({ status: 500 }));
      const memory = setting.connect({ url: relay.url, mode: 'advise' });
      const onOrder = () => memory.fetch(site.url);
      const { ask } = await startAgent(framework, { memory, stream, onOrder });
      await times(2, () => withRun('chat 1', () => ask('throws')));
      await ask('throws');
      await memory.close();
      expect([relay.reports().length, runsOf(relay).size]).toEqual([6, 2]);
    });
  });
});

test('advise mode adds notes and stops nothing, and observe mode does neither', async () => {
  await (await startAgent('AI SDK', { memory: setting.connect() })).ask('throws');
  const [{ id }] = await groups(1);
  await write('PUT', `/v1/groups/${id}/note`, { note: 'Send a country.' });
  for (const mode of ['advise', 'observe']) {
    const { ask, orders } = await startAgent('AI SDK', { memory: setting.connect({ mode }) });
    const told = (await ask('loop')).results.map((text) => text.includes('Send a country.'));
    expect([told, orders.length]).toEqual([Array(3).fill(mode === 'advise'), 3]);
  }
});

test("the AI SDK's own hooks and a tool's preliminary results still work", async () => {
  const model = await startModel(() => [['count', { to: 'two' }]]);
  const count = tool({
    inputSchema: z.object({ to: z.number() }),
    async *execute({ to }) {
      for (let n = 1; n <= to; n++) yield n;
    },
  });
  const settings = {
    model: createOpenAI({ baseURL: model.url, apiKey: 'made-up' }).chat('scripted'),
    tools: { count },
    prompt: 'Count.',
    prepareStep: () => ({ system: 'Be brief.' }),
    experimental_repairToolCall: ({ toolCall }) => ({ ...toolCall, input: '{"to":2}' }),
  };
  const outputs = [];
  const { fullStream } = withFailMemory(streamText, { memory: setting.connect() })(settings);
  for await (const part of fullStream) if (part.type === 'tool-result') outputs.push(part.output);
  expect(outputs).toEqual([1, 2, 2]);
  expect(model.transcripts.get('Count.').system).toBe('Be brief.');
});

test("with the Agents SDK's own tool, failures are still told apart from successes", async () => {
  const { ask } = await startAgent('OpenAI Agents', { memory: setting.connect(), tool: plainTool });
  await ask('all');
  expect((await groups(3)).map(({ title }) => title).sort()).toEqual([
    expect.stringContaining('An error occurred'),
    expect.stringMatching(/expected string/),
    expect.stringContaining('sold out'),
  ]);
});

test("LangChain's thread is the run, and later middleware still sees what a tool throws", async () => {
  const relay = await startRelay(setting.service.url);
  const { ask, orders } = await startAgent('LangChain', {
    memory: setting.connect({ url: relay.url, mode: 'advise' }),
    middleware: [toolRetryMiddleware({ maxRetries: 1, initialDelayMs: 0 })],
  });
  await times(4, (n) => ask('throws', { configurable: { thread_id: `thread ${n % 2}` } }));
  await eventually(() => expect(relay.reports()).toHaveLength(4));
  expect([runsOf(relay).size, orders.length]).toEqual([2, 8]);
});

const PAGE = readFileSync(new URL('../../../../docs/frameworks.md', import.meta.url), 'utf8');
const RECIPES = [...PAGE.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => [
  /client\/([\w-]+)/.exec(code)[1],
  code,
]);

test('the manual has a recipe for each adapter', () => {
  expect(RECIPES.map(([name]) => name)).toEqual(['ai-sdk', 'openai-agents', 'langchain']);
});

test.for(RECIPES)('the recipe for %s runs as it is printed', async ([, code]) => {
  const lesson = { tool: 'tools/weather', note: 'Cities are in English.', pinned: true };
  await write('POST', '/v1/lessons', lesson);
  const model = await startModel(() => [['weather', { city: 'Oslo' }]]);
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', code],
    {
      timeout: 60_000,
      cwd: new URL('../..', import.meta.url),
      env: {
        FAILMEMORY_URL: setting.service.url,
        FAILMEMORY_API_KEY: setting.workspace.agentKey,
        FAILMEMORY_TIMEOUT_MS: '15000',
        OPENAI_BASE_URL: model.url,
        OPENAI_API_KEY: 'made-up',
        OPENAI_AGENTS_DISABLE_TRACING: '1',
      },
    },
  );
  expect([stdout, stderr]).toEqual(['Sunny in Oslo.\n', '']);
  expect([...model.transcripts.values()][0].system).toContain(lesson.note);
});
