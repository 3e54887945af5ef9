import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runAs, type Account } from '../account.js';

const OLDEST_MAJOR = 15;
/** The version that is installed when the machine has none. The npm copy has it too. */
export const DEFAULT_MAJOR = 18;

/** A folder that holds `postgres`, `initdb` and `pg_ctl`. */
export interface Build {
  folder: string;
  major: number;
  version: string;
}

/** Describes the build in `folder`, or says what it lacks, in words that follow "must". */
export function inspectBuild(folder: string, account: Account | undefined): Build | string {
  const run = (program: string, ...args: string[]) =>
    spawnSync(join(folder, program), args, {
      ...runAs(account),
      encoding: 'utf8',
      timeout: 30_000,
    });
  const cannotRun = (program: string) =>
    `be a folder where ${program} can be run by ${account ? 'an account other than root' : 'this account'}`;

  const server = run('postgres', '--version');
  if (server.status !== 0) return cannotRun('postgres');
  const version = /\(PostgreSQL\) (\d[\w.]*)/.exec(server.stdout)?.[1] ?? '0';
  const major = parseInt(version);
  if (major < OLDEST_MAJOR) return `hold Postgres ${OLDEST_MAJOR} or later`;

  const missing = ['initdb', 'pg_ctl'].find((program) => run(program, '--version').status !== 0);
  if (missing) return cannotRun(missing);

  // Some distributions put extensions in a separate package. `--show` only prints initdb's paths.
  const initdb = run('initdb', '--show', `--pgdata=${join(tmpdir(), 'unused')}`);
  const shared = /^share_path=(.*?)\r?$/m.exec(initdb.stderr)?.[1];
  if (shared && !existsSync(join(shared, 'extension', 'pg_trgm.control'))) {
    return 'hold a Postgres with the pg_trgm extension';
  }
  return { folder, major, version };
}
