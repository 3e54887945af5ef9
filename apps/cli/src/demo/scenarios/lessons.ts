import { randomInt, randomUUID } from 'node:crypto';
import { KnownFailureError } from '@failmemory/client';
import { fleet, pickRandom, type DemoAgent, type Scenario } from './scenario.js';

type Call = [tool: string, input: Record<string, unknown>];

/** A mistake that every run makes, unless it has been told the cure. */
interface Mistake {
  wrong: (n: number) => Call;
  error: string;
  /** The calls that a run finds after the error. */
  right: (n: number) => Call[];
  /** The words of a lesson by which a simulated model knows the cure. */
  cure: string;
}

const MISTAKES: readonly [Mistake, ...Mistake[]] = [
  {
    wrong: () => ['shell', { command: 'npm install' }],
    error: 'Exit code 1\nnpm error ERESOLVE unable to resolve dependency tree',
    right: () => [['shell', { command: 'npm install --legacy-peer-deps' }]],
    cure: '`--legacy-peer-deps`',
  },
  {
    wrong: (n) => ['read_lines', { path: `/notes/${n}.md`, line_start: 1 }],
    error: "Input validation error: unknown field 'line_start'",
    right: (n) => [['read_lines', { path: `/notes/${n}.md`, start: 1 }]],
    cure: '`start`',
  },
  {
    wrong: (n) => ['add_slide', { deck: `deck-${n}` }],
    error: 'The deck is not open',
    right: (n) => [
      ['open_deck', { deck: `deck-${n}` }],
      ['add_slide', { deck: `deck-${n}` }],
    ],
    cure: 'open_deck`',
  },
  // This fix switches a protection off, so it waits for an operator's approval.
  {
    wrong: () => ['shell', { command: 'git commit -m wip' }],
    error: 'Exit code 1\nerror: the pre-commit hook failed',
    right: () => [['shell', { command: 'git commit -m wip --no-verify' }]],
    cure: '`--no-verify`',
  },
  // Only a value differs, and no value is kept, so this error waits for an operator's note.
  {
    wrong: (n) => ['book_room', { room: n, length: 'half an hour' }],
    error: "Cannot read 'half an hour' as a duration",
    right: (n) => [['book_room', { room: n, length: 'PT30M' }]],
    cure: '`office/book_room`: note',
  },
];

/** The first runs meet each error. Later runs are told its lesson at their start, and avoid it. */
export function lessons(): Scenario {
  const openDecks = new Set();
  const errorFor = (tool: string, input: Call[1]) => {
    if (tool === 'open_deck') openDecks.add(input.deck);
    if (tool === 'add_slide' && openDecks.delete(input.deck)) return undefined;
    const withoutDigits = (call: Call) => JSON.stringify(call).replace(/\d+/g, '');
    return MISTAKES.find(({ wrong }) => withoutDigits(wrong(0)) === withoutDigits([tool, input]))
      ?.error;
  };
  return {
    origin: 'https://office.mcp.test',
    story: 'every run misuses its tools, until its briefing tells it better',
    agents: fleet('assistant', 3),
    pauseMs: 500,
    answer({ path, body }) {
      const error = errorFor(path.slice(1), body);
      const content = [{ type: 'text', text: error ?? 'Done.' }];
      return { status: 200, failed: Boolean(error), body: { content, isError: Boolean(error) } };
    },
    async task(agent) {
      const [{ wrong, right, cure }, run, n] = [
        pickRandom(MISTAKES),
        randomUUID(),
        randomInt(1000, 9999),
      ];
      const { text } = await agent.memory.briefing({ run, tools: ['office/*'] });
      const calls = text.includes(cure) ? right(n) : [wrong(n), ...right(n)];
      for (const call of calls) await callTool(agent, run, call);
    },
  };
}

async function callTool(agent: DemoAgent, run: string, [tool, payload]: Call): Promise<void> {
  const request = { protocol: 'mcp', action: 'tools/call', target: `office/${tool}`, payload, run };
  const send = async () => {
    const { text } = await agent.callDirectly('POST', `/${tool}`, { body: payload });
    return JSON.parse(text) as unknown;
  };
  await agent.memory.guard(request, send).catch((error: unknown) => {
    if (!(error instanceof KnownFailureError)) throw error;
  });
}
