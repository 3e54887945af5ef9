import { readFile } from 'node:fs/promises';
import { createRequire, isBuiltin } from 'node:module';
import type { Plugin } from 'rolldown';
import { readManifest } from '../manifest.js';
import { fromRoot } from '../paths.js';
import { bundleCommand } from './command.js';
import { filesIn, writeDist, type DistFile } from './dist.js';

const SWAGGER_UI_FILES = [
  'swagger-ui-bundle.js',
  'swagger-ui-bundle.js.LICENSE.txt',
  'swagger-ui.css',
  'LICENSE',
  'NOTICE',
];

/** Fills dist/ with the command, the API docs' viewer, and the dashboard and clients as last built. */
export async function buildServer(): Promise<void> {
  const parts = await Promise.all([
    bundleCommand('apps/cli/src/main.ts', thirdPartyStaysOutside()),
    swaggerUiFiles(),
    filesIn('apps/dashboard/dist', 'dashboard'),
    filesIn('clients/dist', 'clients'),
  ]);
  await writeDist('dist', parts.flat());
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

function swaggerUiFiles(): Promise<DistFile[]> {
  const { resolve } = createRequire(fromRoot('apps/api/package.json'));
  return Promise.all(
    SWAGGER_UI_FILES.map(async (name) => ({
      path: `swagger-ui/${name}`,
      content: await readFile(resolve(`swagger-ui-dist/${name}`)),
    })),
  );
}
