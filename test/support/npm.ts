import { execFile, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';

export const INSTALL_MS = 720_000;

// As in a user's shell: without what pnpm and vitest put in ours, but with npm's own settings.
const OURS =
  /^(npm_(command|execpath|lifecycle_.*|package_.*|config_(user_agent|local_prefix))|NODE_(ENV|PATH)|VITEST.*)$/i;
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !OURS.test(name)),
);

export async function run(cwd, program, ...args) {
  const options = { cwd, env, maxBuffer: Infinity };
  const { stdout } = await promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

export function registryAnswers() {
  const args = ['view', 'pg', 'version', '--fetch-retries=0', '--prefer-online'];
  return spawnSync('npm', args, { env, timeout: 30_000 }).status === 0;
}

/** Packs a package as it is built now, from a copy: its own scripts would rebuild under other tests. */
export async function pack(folder, destination) {
  const copy = mkdtempSync(join(destination, 'package-'));
  const filter = (path) => !/^(\.git|\.failmemory|node_modules)$/.test(basename(path));
  cpSync(folder, copy, { recursive: true, filter });
  await run(copy, 'npm', 'pkg', 'delete', 'scripts');
  const [{ filename, files }] = JSON.parse(await run(copy, 'npm', 'pack', '--json'));
  return { tarball: join(copy, filename), files: files.map(({ path }) => path) };
}

export async function install(project, ...specs) {
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs);
}
