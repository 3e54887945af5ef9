import { randomUUID } from 'node:crypto';
import { LIMITS } from '@failmemory/contract';
import { redact } from '@failmemory/normalizer';
import type { FailMemoryError } from './errors.js';
import { runDigestOf } from './support/run.js';
import type { LookupResult } from './types/answers.js';
import type { FailMemoryOptions } from './types/options.js';

const DEFAULT_URL = 'http://127.0.0.1:7878';
const DEFAULT_TIMEOUT_MS = 250;
/** Timers fire late, so the client gives up a little before the time that it promises. */
const TIMEOUT_SHARE = 0.92;
/** Where a `fetch` that `install` made keeps the one that it replaced. */
export const ORIGINAL_FETCH = Symbol.for('failmemory.originalFetch');

export interface ClientConfig {
  url: URL;
  apiKey: string;
  agent: string | undefined;
  /** Tells this client from others that have the same `agent`, or none. */
  clientId: string;
  /** The digest of the run of calls that name none. */
  run: string | undefined;
  environment: string | undefined;
  /** No call is held back. Lookups run beside the calls, to show what holds would save. */
  observe: boolean;
  tellsLessons: boolean;
  watch: boolean;
  maxWaitMs: number;
  budgetMs: number;
  fetch: typeof globalThis.fetch;
  onError: (error: FailMemoryError) => void;
  onAdvice: (lookup: LookupResult) => void;
}

export function readSettings(options: FailMemoryOptions, env: NodeJS.ProcessEnv): ClientConfig {
  const given = readVariables(env, options);
  const mode = given.mode ?? 'enforce';
  if (!isMode(mode)) {
    throw new TypeError("FailMemory: `mode` must be 'enforce', 'advise' or 'observe'.");
  }
  return {
    url: readUrl(options.url ?? (env.FAILMEMORY_URL || DEFAULT_URL)),
    apiKey: readKey(options.apiKey ?? env.FAILMEMORY_API_KEY),
    agent: readAgent(given.agent),
    clientId: runDigestOf(options.clientId) ?? randomUUID(),
    run: runDigestOf(options.run === undefined ? env.FAILMEMORY_RUN || randomUUID() : options.run),
    environment: readEnvironment(options.environment ?? env.FAILMEMORY_ENVIRONMENT),
    observe: mode !== 'enforce',
    tellsLessons: mode !== 'observe',
    watch: options.watch ?? true,
    maxWaitMs: readDuration('maxWaitMs', given.maxWaitMs ?? 0),
    budgetMs: readDuration('timeoutMs', given.timeoutMs ?? DEFAULT_TIMEOUT_MS) * TIMEOUT_SHARE,
    // Taken now, so that `globalThis.fetch = memory.fetch` does not call itself.
    fetch: withoutInterception(options.fetch ?? globalThis.fetch),
    onError: harmless(options.onError ?? warnOncePerCode()),
    onAdvice: harmless(options.onAdvice),
  };
}

/** Fills in the options that have a variable. A variable is not read where its option is given. */
export function readVariables(
  env: NodeJS.ProcessEnv,
  options: FailMemoryOptions = {},
): FailMemoryOptions {
  const read = (name: string) => env[name]?.trim() || undefined;
  const milliseconds = (name: string) => {
    const text = read(name);
    if (text === undefined || /^\d+$/.test(text)) return text === undefined ? text : Number(text);
    throw new TypeError(`FailMemory: ${name} must be a whole number of milliseconds.`);
  };
  const mode = () => {
    const text = read('FAILMEMORY_MODE');
    if (text === undefined || isMode(text)) return text;
    throw new TypeError('FailMemory: FAILMEMORY_MODE must be enforce, advise or observe.');
  };
  return {
    mode: options.mode ?? mode(),
    agent: options.agent ?? read('FAILMEMORY_AGENT'),
    timeoutMs: options.timeoutMs ?? milliseconds('FAILMEMORY_TIMEOUT_MS'),
    maxWaitMs: options.maxWaitMs ?? milliseconds('FAILMEMORY_MAX_WAIT_MS'),
  };
}

const isMode = (mode: string): mode is NonNullable<FailMemoryOptions['mode']> =>
  ['enforce', 'advise', 'observe'].includes(mode);

export function readDuration(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new TypeError(`FailMemory: \`${name}\` must be a number of milliseconds, 0 or more.`);
}

function readAgent(value: unknown): string | undefined {
  if (value === undefined || value === null || typeof value === 'string') return value ?? undefined;
  throw new TypeError('FailMemory: `agent` must be a string.');
}

/** Redaction would make two private names alike, so such a name is sent as its SHA-256. */
function readEnvironment(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string' || value.length > LIMITS.environmentChars) {
    throw new TypeError(
      'FailMemory: `environment` (or FAILMEMORY_ENVIRONMENT) must be text of at most 100 characters.',
    );
  }
  const name = value.trim();
  if (!name) return undefined;
  return redact(name) === name ? name : runDigestOf(name);
}

function readUrl(value: string | URL): URL {
  const url = URL.canParse(String(value)) ? new URL(value) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new TypeError('FailMemory: `url` (or FAILMEMORY_URL) must be an http or https URL.');
  }
  return new URL(url.origin + url.pathname.replace(/\/?$/, '/'));
}

function readKey(value: string | undefined): string {
  const key = value?.trim();
  if (!key) throw new TypeError('FailMemory: pass `apiKey`, or set FAILMEMORY_API_KEY.');
  if (/[^\x21-\x7e]/.test(key)) {
    throw new TypeError('FailMemory: the API key holds a space or a character that no key has.');
  }
  return key;
}

/** A client that sent through an installed `fetch` would look up and report each call twice. */
function withoutInterception(fetch: typeof globalThis.fetch) {
  return (Reflect.get(fetch, ORIGINAL_FETCH) as typeof fetch | undefined) ?? fetch;
}

/** A hook that throws, or rejects, must not break the call that it is told about. */
export function harmless<Value>(hook?: (value: Value) => unknown): (value: Value) => void {
  return (value) => {
    new Promise((resolve) => resolve(hook?.(value))).catch(() => {});
  };
}

function warnOncePerCode(): (error: FailMemoryError) => void {
  const warned = new Set<string>();
  return ({ code, message }) => {
    if (!warned.has(code)) process.emitWarning(message, { type: 'FailMemoryWarning', code });
    warned.add(code);
  };
}
