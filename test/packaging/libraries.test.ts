import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startService } from '../../apps/api/test/support/service.js';
import { fromRoot } from '../../scripts/paths.js';
import { FAILURE, REQUEST } from '../support/api.js';
import { install, pack, run } from '../support/npm.js';
import { createSandbox } from '../support/sandbox.js';

const SHIPPED = /^(package\.json|README\.md|dist\/.+\.(js|d\.ts))$/;

/** Installs the packed library alone in a project, then compiles `program` strictly and runs it. */
async function useFromProject(library, program) {
  const { cwd, dispose } = createSandbox();
  onTestFinished(dispose);
  const { tarball, files } = await pack(fromRoot('packages', library), cwd);
  expect(files).toContain('README.md');
  expect(files.filter((path) => !SHIPPED.test(path))).toEqual([]);

  await install(cwd, '--offline', tarball);
  expect(readdirSync(join(cwd, 'node_modules/@failmemory'))).toEqual([library]);
  writeFileSync(join(cwd, 'main.ts'), program);
  const tsc = fromRoot('node_modules/typescript/bin/tsc');
  await run(cwd, process.execPath, tsc, '--strict', '--module', 'nodenext', 'main.ts');
  return run(cwd, process.execPath, 'main.js');
}

it('the packed normalizer works alone, with its types', async () => {
  const printed = await useFromProject(
    'normalizer',
    `import { normalize } from '@failmemory/normalizer';
     const url: string = normalize({ method: 'get', url: 'HTTPS://Example.com:443/a' }).url;
     console.log(url);
     // @ts-expect-error
     const wrong = () => normalize(1);`,
  );
  expect(printed).toBe('https://example.com/a');
});

it('the packed client reports and looks up, with its types', async () => {
  const service = await startService();
  onTestFinished(() => service.stop());
  const { agentKey } = await service.createWorkspace();
  const printed = await useFromProject(
    'client',
    `import { createFailMemory } from '@failmemory/client';
     const memory = createFailMemory({ url: '${service.url}', apiKey: '${agentKey}', timeoutMs: 15_000 });
     await memory.report(${JSON.stringify(FAILURE)});
     const { hit, pattern } = await memory.lookup(${JSON.stringify(REQUEST)});
     console.log(JSON.stringify([hit, pattern?.kind]));
     await memory.close();
     // @ts-expect-error
     const wrong = () => pattern?.kind === 'no such kind';`,
  );
  expect(JSON.parse(printed)).toEqual([true, 'server_error']);
});
