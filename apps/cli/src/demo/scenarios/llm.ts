import { fleet, pickRandom, type DemoAgent, type Answer, type Scenario } from './scenario.js';

const ORIGIN = 'https://api.llm.test';
const PATH = '/v1/chat/completions';
const MODEL = 'atlas-2-large';
const MISTYPED_MODEL = 'atlas-2-lrage';
const SHARED_KEY = 'demo-key-of-the-summarizers';
const OWN_KEY = 'demo-key-of-the-translators';
const WINDOW_MS = 15_000;
const CALLS_PER_WINDOW = 24;
const TOPICS = ['roadmap', 'incident', 'survey', 'contract', 'release', 'budget'] as const;

/** Summarizers share one key and outrun its limit. Translators are set up with a mistyped model. */
export function llm(): Scenario {
  let window = { number: 0, calls: 0 };
  let fixShared = false;

  function rateLimit(elapsedMs: number): Answer | undefined {
    const number = Math.floor(elapsedMs / WINDOW_MS);
    if (number !== window.number) window = { number, calls: 0 };
    if (++window.calls <= CALLS_PER_WINDOW) return undefined;
    const waitMs = Math.ceil((number + 1) * WINDOW_MS - elapsedMs);
    const message = `Rate limit reached for ${MODEL}: ${CALLS_PER_WINDOW} requests in ${WINDOW_MS / 1000} s.`;
    return {
      ...refusal(429, 'rate_limit_exceeded', message),
      headers: { 'retry-after-ms': String(waitMs), 'x-ratelimit-remaining-requests': '0' },
    };
  }

  async function translate(agent: DemoAgent): Promise<void> {
    const mistyped = chat(MISTYPED_MODEL, 'Translate the welcome page into French.');
    if ((await agent.call('POST', PATH, { key: OWN_KEY, body: mistyped })).ok) return;

    const corrected = { ...mistyped, model: MODEL };
    const { ok } = await agent.call('POST', PATH, { key: OWN_KEY, body: corrected });
    if (!ok || fixShared) return;
    const request = {
      method: 'POST',
      url: ORIGIN + PATH,
      headers: { authorization: `Bearer ${OWN_KEY}` },
    };
    const { pattern } = await agent.memory.lookup({ ...request, payload: mistyped });
    if (!pattern) return;
    fixShared = true;
    await agent.memory.report({
      ...request,
      payload: corrected,
      outcome: 'success',
      fix: `The model's name is mistyped. Use ${MODEL}.`,
      fix_for: pattern.hash,
    });
  }

  return {
    origin: ORIGIN,
    story: 'a rate limit on a shared key, and a mistyped model',
    agents: [...fleet('summarizer', 5), ...fleet('translator', 2)],
    pauseMs: 900,
    answer({ key, body, elapsedMs }) {
      if (body.model !== MODEL) {
        return refusal(404, 'model_not_found', `The model \`${MISTYPED_MODEL}\` does not exist.`);
      }
      const limited = key === SHARED_KEY ? rateLimit(elapsedMs) : undefined;
      return limited ?? { status: 200, body: { choices: [{ message: { content: 'Done.' } }] } };
    },
    async task(agent) {
      if (agent.name.startsWith('translator')) return translate(agent);
      const body = chat(MODEL, `Summarize the ${pickRandom(TOPICS)} notes.`);
      await agent.call('POST', PATH, { key: SHARED_KEY, body });
    },
  };
}

function chat(model: string, content: string) {
  return { model, messages: [{ role: 'user', content }], max_tokens: 256 };
}

function refusal(status: number, code: string, message: string): Answer {
  return { status, body: { error: { message, type: 'invalid_request_error', code } } };
}
