import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from apps/api/src/infra, or as part of a chunk directly in dist.
const here = dirname(fileURLToPath(import.meta.url));
const bundled = basename(here) !== 'infra';
const packageRoot = join(here, bundled ? '..' : '../../../..');

export const migrationsDir = join(packageRoot, 'prisma', 'migrations');

/** Missing until the dashboard has been built. */
export const dashboardDir = bundled
  ? join(here, 'dashboard')
  : join(packageRoot, 'apps', 'dashboard', 'dist');

/** Missing until the clients have been built. */
export const clientsDir = bundled ? join(here, 'clients') : join(packageRoot, 'clients', 'dist');

/** Holds swagger-ui-bundle.js and swagger-ui.css. */
export const swaggerUiDir = bundled
  ? join(here, 'swagger-ui')
  : dirname(createRequire(import.meta.url).resolve('swagger-ui-dist/package.json'));

export const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as {
  version: string;
};

/** The files in `clientsDir`. pip reads a wheel's version and platform from its name. */
export const CLIENT_FILES = {
  npm: `failmemory-client-${version}.tgz`,
  command: `failmemory-command-${version}.tgz`,
  python: `failmemory-${version}-py3-none-any.whl`,
};
