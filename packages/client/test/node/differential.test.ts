import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { runScript } from '../support/script.js';
import { useService } from '../support/setting.js';

const setting = useService();
const PROGRAM = new URL('fixtures/random-calls.js', import.meta.url);
const PRELOAD = `--import=${new URL('../../dist/register.js', import.meta.url)}`;
/** On a loaded machine the service may be late, which is no fault of the preload. */
const BUSY_SERVICE = '--disable-warning=FailMemoryWarning';
const { RUNS = 240, SEED = 25, TEST_NODE = process.execPath } = process.env;

const oneOf = fc.constantFrom;
const rarely = (...values) => oneOf(...values, ...Array(values.length * 4).fill(false));

const anyCall = fc
  .record({
    via: oneOf('fetch', 'Request', 'http'),
    upload: oneOf('none', 'rpc', 'large', 'stream'),
    redirect: rarely('follow', 'manual', 'error'),
    early: rarely('before', 'at once', 'timer', 'close'),
    status: oneOf(200, 404, 503),
    type: oneOf('application/json', 'text/event-stream', 'image/png'),
    body: oneOf('empty', 'small', 'large', 'gzip', 'slow', 'stalled', 'broken'),
    first: oneOf(false, 'pause', 'chunk'),
    interrupt: oneOf(false, false, 'abort', 'timeout', 'cancel'),
    last: oneOf(false, 'text', 'bytes', 'stream', 'clone'),
  })
  .map(({ first, interrupt, last, ...call }) => {
    // These would race with the server, and end either way in plain Node too.
    if (call.body === 'broken') return { ...call, steps: [last || 'text'] };
    if (call.body === 'slow' && interrupt) call.body = 'stalled';
    return { ...call, steps: [first, interrupt, last].filter(Boolean) };
  });

/**
 * Leaves out the one known difference. Node 20's `text()` after an abort rejects with an `AbortError`
 * of its own. Once we have read an error's body to its end and Node has collected the call, it
 * rejects with the signal's reason, as later Nodes always do, and the body counts as used.
 */
function comparable({ via, status, body, steps }, outcome) {
  const text = JSON.stringify(outcome);
  const readAhead = via !== 'http' && status >= 400 && ['empty', 'small'].includes(body);
  if (!readAhead || !/(abort|timeout),(text|bytes|clone)/.test(steps.join())) return text;
  return text.replace(/"(Abort|Timeout)Error [^"]*"(.*),\w+,\w+]]$/, 'aborted$2');
}

test('random calls end with the preload as they do in plain Node', async () => {
  const calls = fc.sample(fc.noBias(anyCall), { numRuns: Number(RUNS), seed: Number(SEED) });
  const folder = mkdtempSync(join(tmpdir(), 'failmemory-calls-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'calls.json'), JSON.stringify(calls));

  const run = async (flags, mode) => {
    const ran = await runScript([TEST_NODE, ...flags], PROGRAM, [join(folder, 'calls.json')], {
      FAILMEMORY_URL: setting.service.url,
      FAILMEMORY_API_KEY: setting.workspace.agentKey,
      FAILMEMORY_TIMEOUT_MS: '15000',
      FAILMEMORY_MODE: mode,
    });
    expect(ran).toMatchObject({ code: 0, stderr: '' });
    return JSON.parse(ran.stdout);
  };
  const plain = await run([]);
  expect(calls.filter((_, n) => plain.outcomes[n] === 'hangs')).toEqual([]);

  for (const mode of ['enforce', 'observe']) {
    setting.workspace = await setting.service.createWorkspace();
    const { outcomes, unhandled } = await run([PRELOAD, BUSY_SERVICE], mode);
    const differences = calls
      .map((call, n) => [call, comparable(call, plain.outcomes[n]), comparable(call, outcomes[n])])
      .filter(([, without, withUs]) => without !== withUs);
    expect.soft({ mode, differences, unhandled }).toEqual({ mode, differences: [], unhandled: [] });
    expect(await setting.patterns()).not.toEqual([]);
  }
});
