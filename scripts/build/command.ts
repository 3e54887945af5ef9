import { rolldown, type Plugin } from 'rolldown';
import { root } from '../paths.js';
import type { DistFile } from './dist.js';

const RESOLVE = { conditionNames: ['@failmemory/source', 'node', 'import', 'default'] };
const CHUNK_NAMES = '[name]-[hash].mjs';

/** The files of a `failmemory` command whose `cli.js` goes on to the module `main`. */
export async function bundleCommand(main: string, plugin: Plugin): Promise<DistFile[]> {
  const build = await rolldown({
    cwd: root,
    input: { main },
    platform: 'node',
    tsconfig: 'apps/api/tsconfig.json',
    resolve: RESOLVE,
    plugins: [plugin],
  });
  // Chunks lie beside cli.js, as apps/api/src/infra/assets.ts expects. Nest's errors show class names.
  const { output } = await build.generate({
    format: 'esm',
    keepNames: true,
    entryFileNames: CHUNK_NAMES,
    chunkFileNames: CHUNK_NAMES,
  });
  await build.close();
  const files = output.map((file) => ({
    path: file.fileName,
    content: file.type === 'asset' ? file.source : file.code,
  }));
  return [...files, ...(await bundleEntry(output[0].fileName))];
}

/** dist/cli.js, which holds the hook and loads `mainFile` for every other command. */
async function bundleEntry(mainFile: string): Promise<DistFile[]> {
  const main = { id: `./${mainFile}`, external: true };
  const build = await rolldown({
    cwd: root,
    input: 'apps/cli/src/cli.ts',
    platform: 'node',
    resolve: RESOLVE,
    plugins: [
      { name: 'main-stays-outside', resolveId: (id) => (id === './main.js' ? main : null) },
    ],
  });
  const { output } = await build.generate({ format: 'cjs', codeSplitting: false });
  await build.close();
  return [
    { path: 'package.json', content: '{ "type": "commonjs" }\n' },
    { path: 'cli.js', content: `#!/usr/bin/env node\n${output[0].code}`, entry: true },
  ];
}
