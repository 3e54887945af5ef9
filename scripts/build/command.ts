import { rolldown, type OutputAsset, type OutputChunk, type Plugin } from 'rolldown';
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
  return [...output.map(toDistFile), ...(await bundleEntry(output[0].fileName))];
}

/** dist/cli.js and the hook's chunk. For every other command, cli.js loads `mainFile`. */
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
  // Parsing is much of a hook's time. Inlined in cli.js, each module's body would be wrapped in a
  // function and parsed twice.
  const { output } = await build.generate({
    format: 'cjs',
    minify: true,
    chunkFileNames: 'hook-[hash].js',
  });
  await build.close();
  const [entry, ...chunks] = output;
  return [
    ...chunks.map(toDistFile),
    { path: 'package.json', content: '{ "type": "commonjs" }\n' },
    { path: 'cli.js', content: `#!/usr/bin/env node\n${entry.code}`, entry: true },
  ];
}

function toDistFile(file: OutputChunk | OutputAsset): DistFile {
  return { path: file.fileName, content: file.type === 'asset' ? file.source : file.code };
}
