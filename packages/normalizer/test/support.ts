import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const CORPORA = fileURLToPath(new URL('../../../../shared/corpora/', import.meta.url));

export const hasCorpora = existsSync(CORPORA);
export const readCorpus = (path) => readFileSync(CORPORA + path, 'utf8');

export const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const readCases = (name) =>
  parseLines(readFileSync(new URL(`fixtures/${name}.jsonl`, import.meta.url), 'utf8'));
