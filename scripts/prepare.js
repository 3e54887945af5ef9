// Builds the package when it is packed, or installed from a git URL. Plain JavaScript, as it runs
// before the workspace is installed.
import { execSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';

const { npm_config_user_agent: agent = '', npm_command: command } = process.env;

// pnpm also runs `prepare` after every install, where `pnpm start` and `pnpm test` build anyway.
if (agent.startsWith('pnpm') && command !== 'pack' && command !== 'publish') process.exit(0);

// npm passes its settings down, such as --global and --dry-run, which are not meant for these steps.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|dry_run)$/i.test(name)),
);
// Standard output belongs to `npm pack`, which prints the tarball's name there.
const run = (line) => execSync(line, { env, stdio: ['ignore', process.stderr, process.stderr] });

// npm knows nothing of the workspace, and has installed the root's packages without the lockfile.
if (!existsSync('apps/api/node_modules')) {
  rmSync('node_modules', { recursive: true, force: true });
  // The build needs nothing of the benchmarks, the examples or the SDK tests.
  run(
    'npx --yes pnpm@12 install --frozen-lockfile --filter . --filter "./apps/*" --filter "./packages/*"',
  );
}
rmSync('dist', { recursive: true, force: true });
run('node --import=tsx scripts/build/main.ts clients dashboard server');
