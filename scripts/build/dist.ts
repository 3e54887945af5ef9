import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { fromRoot } from '../paths.js';

const KEEP_REPLACED_MS = 10 * 60_000;

export interface DistFile {
  path: string;
  content: string | Uint8Array;
  entry?: boolean;
}

/** All files below a folder of the repository, in order, with paths that start at `under`. */
export async function filesIn(folder: string, under: string): Promise<DistFile[]> {
  const top = fromRoot(folder);
  if (!existsSync(top)) return [];
  const entries = await readdir(top, { recursive: true, withFileTypes: true });
  const paths = entries.filter((e) => e.isFile()).map((e) => join(e.parentPath, e.name));
  return Promise.all(
    paths.sort().map(async (path) => ({
      path: `${under}/${relative(top, path).replaceAll(sep, '/')}`,
      content: await readFile(path),
    })),
  );
}

/**
 * Updates a folder safely while it is in use: each file is replaced atomically, the entry point
 * after the chunks it imports, and an earlier build's chunks stay for a while.
 */
export async function writeDist(folder: string, files: DistFile[]): Promise<void> {
  const top = fromRoot(folder);
  const write = (file: DistFile) => replace(top, file);
  await Promise.all(files.filter(({ entry }) => !entry).map(write));
  await Promise.all(files.filter(({ entry }) => entry).map(write));
  await removeOlderThan(top, Date.now() - KEEP_REPLACED_MS);
}

async function replace(top: string, { path, content, entry }: DistFile): Promise<void> {
  const target = join(top, path);
  const draft = `${target}.${process.pid}.draft`;
  await mkdir(dirname(target), { recursive: true });
  await writeFile(draft, content, { mode: entry ? 0o755 : 0o644 });
  await rename(draft, target);
}

async function removeOlderThan(top: string, time: number): Promise<void> {
  for (const name of await readdir(top, { recursive: true })) {
    const file = await stat(join(top, name)).catch(() => undefined);
    if (file?.isFile() && file.mtimeMs < time) await rm(join(top, name), { force: true });
  }
}
