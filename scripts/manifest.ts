import { readFileSync } from 'node:fs';
import { fromRoot } from './paths.js';

interface Manifest {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  engines?: Record<string, string>;
  bin?: Record<string, string>;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(fromRoot(folder, 'package.json'), 'utf8')) as Manifest;
}
