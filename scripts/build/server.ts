import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { createRequire, isBuiltin } from 'node:module';
import { join, relative } from 'node:path';
import { rolldown, type Plugin } from 'rolldown';
import { readManifest } from '../manifest.js';
import { fromRoot, root } from '../paths.js';
import { writeDist, type DistFile } from './dist.js';

const RESOLVE = { conditionNames: ['@failmemory/source', 'node', 'import', 'default'] };
const CHUNK_NAMES = '[name]-[hash].mjs';
const SWAGGER_UI_FILES = [
  'swagger-ui-bundle.js',
  'swagger-ui-bundle.js.LICENSE.txt',
  'swagger-ui.css',
  'LICENSE',
  'NOTICE',
];

/** Fills dist/ with the command, the dashboard as last built, and the API docs' viewer. */
export async function buildServer(): Promise<void> {
  const parts = await Promise.all([dashboardFiles(), swaggerUiFiles(), bundle()]);
  await writeDist(parts.flat());
}

async function bundle(): Promise<DistFile[]> {
  const build = await rolldown({
    cwd: root,
    input: { main: 'apps/cli/src/main.ts' },
    platform: 'node',
    tsconfig: 'apps/api/tsconfig.json',
    resolve: RESOLVE,
    plugins: [thirdPartyStaysOutside()],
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

/** Our packages are bundled. Any other stays external, and must be a dependency of the root package. */
function thirdPartyStaysOutside(): Plugin {
  const { dependencies = {} } = readManifest('.');
  return {
    name: 'third-party-stays-outside',
    resolveId(id, importer) {
      const name = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(id)?.[0];
      if (!importer || !name || isBuiltin(id) || name.startsWith('@failmemory/')) return null;
      if (name in dependencies) return { id, external: true };
      if (name === '@oxc-project/runtime') return null;
      return this.error(`${importer} imports ${name}: add it to the root package's dependencies.`);
    },
  };
}

async function dashboardFiles(): Promise<DistFile[]> {
  const built = fromRoot('apps/dashboard/dist');
  if (!existsSync(built)) return [];
  const entries = await readdir(built, { recursive: true, withFileTypes: true });
  const paths = entries.filter((e) => e.isFile()).map((e) => join(e.parentPath, e.name));
  return Promise.all(paths.map((path) => copyOf(path, join('dashboard', relative(built, path)))));
}

function swaggerUiFiles(): Promise<DistFile[]> {
  const { resolve } = createRequire(fromRoot('apps/api/package.json'));
  return Promise.all(
    SWAGGER_UI_FILES.map((name) =>
      copyOf(resolve(`swagger-ui-dist/${name}`), join('swagger-ui', name)),
    ),
  );
}

async function copyOf(source: string, path: string): Promise<DistFile> {
  return { path, content: await readFile(source) };
}
