import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { runScript } from '../support/script.js';
import { closedPort, startUpstream } from '../support/servers.js';
import { useService } from '../support/setting.js';

const setting = useService();
const APP = new URL('fixtures/app.js', import.meta.url);
const REGISTER = new URL('../../dist/register.js', import.meta.url);
const GONE = '{"error":"A list needs a name."}';

async function runApp(args, env = {}) {
  const { stdout, ...rest } = await runScript(
    [process.execPath, `--import=${REGISTER}`],
    APP,
    args,
    {
      FAILMEMORY_URL: setting.service.url,
      FAILMEMORY_API_KEY: setting.workspace.agentKey,
      FAILMEMORY_TIMEOUT_MS: '15000',
      ...env,
    },
  );
  return { lines: stdout.trim().split('\n'), ...rest };
}

const startSite = () =>
  startUpstream(({ path }) => ({
    status: path === '/gone' ? 422 : 200,
    headers: { 'content-type': 'application/json', 'content-encoding': 'gzip' },
    body: gzipSync(path === '/gone' ? GONE : '{"ok":true}'),
  }));

test.for([
  ['fetch', `422 ${GONE}`],
  ['axios', `AxiosError ERR_BAD_REQUEST ${GONE}`],
  ['got', `HTTPError ERR_NON_2XX_3XX_RESPONSE ${GONE}`],
])('%s: a second process is spared, and a dead service changes nothing', async ([name, error]) => {
  const site = await startSite();
  const expected = { code: 0, lines: [error, '200 {"ok":true}'] };
  const gone = [name, `${site.url}/gone`];
  expect((await runApp(gone)).lines).toEqual([error]);
  expect(await runApp([...gone, `${site.url}/page`])).toMatchObject(expected);
  expect(site.calls.map(({ path }) => path)).toEqual(['/gone', '/page']);

  const dead = { FAILMEMORY_URL: await closedPort() };
  expect(await runApp([...gone, `${site.url}/page`], dead)).toMatchObject(expected);
  expect(site.calls).toHaveLength(4);
});

test('a streamed S3 upload arrives whole, with the service or without', async () => {
  const s3 = await startUpstream(() => ({ headers: { etag: '"tag"' } }));
  for (const env of [{}, { FAILMEMORY_URL: await closedPort() }]) {
    expect((await runApp(['s3', `${s3.url}/file`], env)).lines).toEqual(['stored "tag"']);
  }
  expect(s3.calls.map(({ body }) => body.match(/x{65536}/g).length)).toEqual([48, 48]);
});

test("a streamed S3 upload is spared another process's bad key", async () => {
  const s3 = await startUpstream(() => ({
    status: 403,
    headers: { 'content-type': 'application/xml' },
    body: '<Error><Code>InvalidAccessKeyId</Code><Message>The AWS Access Key Id you provided does not exist in our records.</Message></Error>',
  }));
  const upload = `${s3.url}/file`;
  const refused = 'InvalidAccessKeyId 403';
  expect((await runApp(['s3', upload, upload, upload])).lines).toEqual([refused, refused, refused]);
  const sent = s3.calls.length;
  expect(await runApp(['s3', upload])).toMatchObject({
    code: 0,
    lines: [refused],
  });
  expect(s3.calls).toHaveLength(sent);
});

test('a script that crashes on its failure still reports it, once', async () => {
  const site = await startSite();
  for (let round = 0; round < 2; round++) {
    const { code, stderr } = await runApp(['crash', `${site.url}/gone`]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('Failed with 422')]);
  }
  expect(site.calls).toHaveLength(1);
  expect(await setting.patterns()).toMatchObject([{ report_count: 1, error_message: GONE }]);
});

test.for([
  [{ FAILMEMORY_API_KEY: '' }, /FAILMEMORY_API_KEY is not set\. Calls go ahead/],
  [{ FAILMEMORY_MODE: 'watch' }, /FAILMEMORY_MODE must be enforce, advise or observe/],
  [{ FAILMEMORY_MODE: 'observe' }, /^$/],
])('with %o a known failure goes ahead', async ([env, warning]) => {
  const site = await startSite();
  await setting.report({
    method: 'GET',
    url: `${site.url}/gone`,
    status_code: 422,
    error_message: GONE,
  });
  const { code, stderr } = await runApp(['fetch', `${site.url}/gone`], env);
  expect([code, site.calls.length]).toEqual([0, 1]);
  expect(stderr).toMatch(warning);
});
