import { expect, test } from 'vitest';
import { NODE_ON_SOURCES, runScript } from '../../packages/client/test/support/script.js';
import { startUpstream } from '../../packages/client/test/support/servers.js';
import { useService } from '../../packages/client/test/support/setting.js';

const setting = useService();

function runExample(name, args, env = {}) {
  return runScript(NODE_ON_SOURCES, new URL(`../${name}`, import.meta.url), args, {
    FAILMEMORY_URL: setting.service.url,
    FAILMEMORY_API_KEY: setting.workspace.agentKey,
    ...env,
  });
}

const startSite = () =>
  startUpstream(({ path }) => ({ status: path === '/gone' ? 404 : 200, body: 'hello' }));

test('agent-loop.ts: the second agent does not send what failed for the first', async () => {
  const site = await startSite();
  const urls = [`${site.url}/page`, `${site.url}/gone`];
  const first = await runExample('agent-loop.ts', urls);
  const second = await runExample('agent-loop.ts', urls);

  expect([first.code, second.code]).toEqual([0, 0]);
  expect(first.stdout).toMatch(/page: read.*\n.*gone: failed with 404/);
  expect(second.stdout).toMatch(/page: read.*\n.*gone: not sent\. This request found nothing/);
  expect(site.calls.map(({ path }) => path)).toEqual(['/page', '/gone', '/page']);
});

test('openai-chat.ts: answers stream, and a remembered failure is the same error', async () => {
  const error = { message: 'The model takes no messages.', code: 'unsupported_parameter' };
  const event = (content) => `data: ${JSON.stringify({ choices: [{ delta: { content } }] })}\n\n`;
  const provider = await startUpstream(({ body }) =>
    JSON.parse(body).model === 'nope'
      ? {
          status: 400,
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify({ error }),
        }
      : {
          headers: { 'content-type': 'text/event-stream' },
          body: `${event('Hello')}${event(' there')}data: [DONE]\n\n`,
        },
  );
  const env = { OPENAI_BASE_URL: `${provider.url}/v1`, OPENAI_API_KEY: 'sk-stand-in' };
  const chat = (model) => runExample('openai-chat.ts', [model, 'Hi'], env);
  const failure = `BadRequestError: 400 ${error.message}`;

  expect(await chat('nope')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`${failure}\n`),
  });
  expect(await chat('small')).toMatchObject({ code: 0, stdout: 'Hello there\n' });
  expect(await chat('nope')).toMatchObject({
    code: 1,
    stderr: `${failure} (remembered, not sent)\n`,
  });
  expect(provider.calls).toHaveLength(2);
});
