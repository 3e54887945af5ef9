import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { zipSync } from 'fflate';
import { parse } from 'smol-toml';
import { fromRoot } from '../paths.js';
import { filesIn } from './dist.js';

/** The parts of `[project]` in pyproject.toml that the wheel carries. */
interface Project {
  name: string;
  description: string;
  readme: string;
  'requires-python': string;
  dependencies: string[];
  classifiers: string[];
}

const WHEEL =
  'Wheel-Version: 1.0\nGenerator: failmemory\nRoot-Is-Purelib: true\nTag: py3-none-any\n';

/** A wheel of pure Python is a zip of the source and three files about it, so it needs no Python. */
export async function packWheel(version: string, mtime: Date): Promise<Uint8Array> {
  const read = (name: string) => readFile(fromRoot('clients/python', name), 'utf8');
  const project = parse(await read('pyproject.toml')).project as unknown as Project;
  const metadata = [
    'Metadata-Version: 2.1',
    `Name: ${project.name}`,
    `Version: ${version}`,
    `Summary: ${project.description}`,
    `Requires-Python: ${project['requires-python']}`,
    ...project.dependencies.map((dependency) => `Requires-Dist: ${dependency}`),
    ...project.classifiers.map((classifier) => `Classifier: ${classifier}`),
    'Description-Content-Type: text/markdown',
    '',
    await read(project.readme),
  ];
  const info = `${project.name}-${version}.dist-info`;
  const sources = await filesIn(`clients/python/src/${project.name}`, project.name);
  const files = [
    ...sources.filter(({ path }) => /\.(?:pyi?|typed)$/.test(path)),
    { path: `${info}/METADATA`, content: metadata.join('\n') },
    { path: `${info}/WHEEL`, content: WHEEL },
  ].map(({ path, content }) => [path, Buffer.from(content)] as const);
  const record = files.map(([path, bytes]) => {
    const digest = createHash('sha256').update(bytes).digest('base64url');
    return `${path},sha256=${digest},${bytes.length}\n`;
  });
  files.push([`${info}/RECORD`, Buffer.from(`${record.join('')}${info}/RECORD,,\n`)]);
  return zipSync(Object.fromEntries(files), { mtime });
}
