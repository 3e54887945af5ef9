import { once } from 'node:events';
import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { launch, type Account } from './account.js';
import { LocalPostgresError } from './error.js';
import type { Programs } from './programs/choose.js';

export const SUPERUSER = 'failmemory';

/** Written to postgresql.conf once, so that an operator can change them there. */
const SETTINGS = `
max_connections = 200
max_locks_per_transaction = 256
shared_buffers = 256MB
work_mem = 8MB
max_wal_size = 2GB
random_page_cost = 1.1
jit = off
timezone = 'UTC'
log_timezone = 'UTC'
log_checkpoints = off
# A failed statement, and the detail of its error, would quote stored rows.
log_min_error_statement = panic
log_error_verbosity = terse
`;

/**
 * Text is sorted by its bytes, which no system update can change, and case is folded by Unicode's
 * rules. Postgres 17 has those built in. Older versions take the first locale that the system has.
 */
const localeChoices = (major: number): string[][] =>
  major >= 17
    ? [['--locale-provider=builtin', '--builtin-locale=C.UTF-8']]
    : [['--lc-ctype=C.UTF-8'], ['--lc-ctype=en_US.UTF-8'], []];

/** Creates a cluster in `draft`/cluster, with the password in `draft`/password. */
export async function initdb(
  programs: Programs,
  account: Account | undefined,
  draft: string,
): Promise<void> {
  let complaint: string | undefined;
  for (const locale of localeChoices(programs.major)) {
    complaint = await runInitdb(programs, account, draft, locale);
    if (!complaint) return appendFile(join(draft, 'cluster', 'postgresql.conf'), SETTINGS);
    if (!complaint.includes('locale')) break;
  }
  throw new LocalPostgresError(`The embedded Postgres could not be set up: ${complaint}`);
}

/** Returns the reason if it fails. */
async function runInitdb(
  programs: Programs,
  account: Account | undefined,
  draft: string,
  locale: string[],
) {
  const child = launch({
    program: join(programs.folder, 'initdb'),
    account,
    folder: draft,
    stderr: 'pipe',
    args: (folder) => [
      `--pgdata=${join(folder, 'cluster')}`,
      `--pwfile=${join(folder, 'password')}`,
      `--username=${SUPERUSER}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      ...locale,
    ],
  });
  const [stderr] = await Promise.all([child.stderr && text(child.stderr), once(child, 'close')]);
  if (child.exitCode === 0) return undefined;
  return stderr?.split('\n').find(Boolean) ?? 'it was interrupted';
}
