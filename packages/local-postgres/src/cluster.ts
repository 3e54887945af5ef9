import { existsSync } from 'node:fs';
import { mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chooseAccount, giveTo, type Account } from './account.js';
import type { DataFolder } from './data-folder.js';
import { LocalPostgresError } from './error.js';
import { readIfPresent, syncFolder } from './files.js';
import { initdb } from './initdb.js';
import { choosePrograms, type Programs } from './programs/choose.js';
import { installedNpmPackage } from './programs/npm-copy.js';
import type { Search } from './programs/search.js';
import { readOrCreateToken } from './secrets.js';

export { SUPERUSER } from './initdb.js';

const DRAFT_PREFIX = 'postgres.draft-';

/** A Postgres data directory, and what it takes to run a server on it. */
export interface Cluster {
  folder: DataFolder;
  account: Account | undefined;
  programs: Programs;
  password: string;
}

export type ClusterOptions = Partial<Omit<Search, 'major' | 'account' | 'dataDir' | 'configured'>>;

/** Opens the folder's cluster, and creates it if there is none. */
export async function openCluster(
  folder: DataFolder,
  configured?: string,
  options: ClusterOptions = {},
): Promise<Cluster> {
  const major = await majorOf(folder);
  if (major !== undefined && (await readIfPresent(folder.password)) === undefined) {
    throw new LocalPostgresError(`${folder.password} is missing. Restore it from a backup.`);
  }
  const account = chooseAccount(folder.cluster);
  const programs = await choosePrograms({
    major,
    account,
    dataDir: folder.root,
    configured,
    env: process.env,
    systemRoot: '/',
    npmPackage: installedNpmPackage(),
    notify: () => undefined,
    signal: undefined,
    ...options,
  });
  const cluster = { folder, account, programs, password: await readOrCreateToken(folder.password) };
  if (major === undefined) await create(cluster);
  // Another process may have created the cluster first, with programs of another version.
  if ((await majorOf(folder)) !== programs.major) return openCluster(folder, configured, options);
  await removeDrafts(folder);
  return cluster;
}

async function majorOf({ cluster }: DataFolder): Promise<number | undefined> {
  if (!existsSync(cluster)) return undefined;
  const file = join(cluster, 'PG_VERSION');
  const major = parseInt((await readIfPresent(file)) ?? '');
  if (major > 0) return major;
  throw new LocalPostgresError(`${file} is missing or empty. Restore the folder from a backup.`);
}

/** Builds it in a draft folder and renames that, so an interrupted start leaves no partial cluster. */
async function create({ folder, account, programs, password }: Cluster): Promise<void> {
  const draft = await mkdtemp(join(folder.root, DRAFT_PREFIX));
  try {
    await writeFile(join(draft, 'password'), password, { mode: 0o600 });
    if (account) giveTo(account, draft);
    await initdb(programs, account, draft);
    await rename(join(draft, 'cluster'), folder.cluster);
  } catch (error) {
    const anotherWasFirst = existsSync(folder.cluster);
    if (!anotherWasFirst) throw error;
  }
  await syncFolder(folder.root);
}

async function removeDrafts({ root }: DataFolder): Promise<void> {
  for (const name of await readdir(root)) {
    if (!name.startsWith(DRAFT_PREFIX)) continue;
    // This fails while another process is writing the draft. The next start removes it.
    await rm(join(root, name), { recursive: true, force: true }).catch(() => undefined);
  }
}
