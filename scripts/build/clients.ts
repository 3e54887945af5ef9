import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createTar } from 'nanotar';
import type { Plugin } from 'rolldown';
import { CLIENT_FILES, version } from '../../apps/api/src/infra/assets.js';
import { readManifest } from '../manifest.js';
import { fromRoot } from '../paths.js';
import { bundleCommand } from './command.js';
import { filesIn, writeDist, type DistFile } from './dist.js';
import { packWheel } from './wheel.js';

/** With a fixed time the same source gives the same bytes, so replicas agree with a lockfile. */
const MTIME = new Date(Date.UTC(2000, 0, 2));

/** Packs what the server hands out, with the server's version. The client must have been built. */
export async function buildClients(): Promise<void> {
  const files = [
    { path: CLIENT_FILES.npm, content: await packClient() },
    { path: CLIENT_FILES.command, content: await packCommand() },
    { path: CLIENT_FILES.python, content: await packWheel(version, MTIME) },
  ];
  await writeDist('clients/dist', files);
}

async function packClient(): Promise<Uint8Array> {
  const { scripts, devDependencies, ...manifest } = readManifest('packages/client');
  return packTarball(manifest, [
    { path: 'README.md', content: await readFile(fromRoot('packages/client/README.md')) },
    ...(await filesIn('packages/client/dist', 'dist')),
  ]);
}

/** It has no dependencies, so installing it needs no registry. */
async function packCommand(): Promise<Uint8Array> {
  const files = await bundleCommand('apps/cli/src/agent-main.ts', licenses());
  const { engines, bin } = readManifest('.');
  const description = "The failmemory command for agents' machines, without the server.";
  return packTarball(
    { name: '@failmemory/command', description, engines, bin },
    files.map((file) => ({ ...file, path: `dist/${file.path}` })),
  );
}

/** Other people's licences must travel with their bundled code. */
function licenses(): Plugin {
  return {
    name: 'licenses',
    async generateBundle() {
      const folders = [...this.getModuleIds()].flatMap(
        (id) => /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(id) ?? [],
      );
      const texts = [];
      for (const folder of new Set(folders.sort())) {
        const file = (await readdir(folder)).find((name) => /^licen[cs]e/i.test(name));
        if (!file) this.error(`${folder} has no licence.`);
        const name = folder.split(/node_modules[/\\]/).at(-1) ?? '';
        texts.push(`## ${name}\n\n${await readFile(join(folder, file), 'utf8')}`);
      }
      this.emitFile({ type: 'asset', fileName: 'licenses.md', source: texts.join('\n') });
    },
  };
}

function packTarball(manifest: object, files: DistFile[]): Uint8Array {
  const content = JSON.stringify({ ...manifest, version }, null, 2);
  const all: DistFile[] = [{ path: 'package.json', content }, ...files];
  const entries = all.map(({ path, content: data, entry }) => ({
    name: `package/${path}`,
    data,
    attrs: { mode: entry ? '755' : '644', mtime: MTIME.getTime() },
  }));
  return gzipSync(createTar(entries));
}
