import { resolve } from 'node:path';
import { z } from 'zod';
import { StartupError } from '../common/startup-error.js';
import { parseAllowRule } from './address-rules.js';

function number(pattern: RegExp, min: number, max: number, noun: string) {
  const error = `must be ${noun} from ${min} to ${max}`;
  return z
    .string()
    .regex(pattern, error)
    .transform(Number)
    .pipe(z.number().min(min, error).max(max, error));
}

const wholeNumber = (min: number, max: number) => number(/^\d+$/, min, max, 'a whole number');
const seconds = (max: number) => number(/^\d+(\.\d+)?$/, 0.1, max, 'a number of seconds');
const oneOf = <const Words extends readonly string[]>(words: Words) =>
  z.enum(words, `must be one of ${words.join(', ')}`);
const address = (schemes: RegExp, example: string) =>
  z.string().refine((url) => schemes.test(url) && URL.canParse(url), `must look like ${example}`);
/** `docker run --env-file` and some hosting panels keep the quotes that a shell would remove. */
const hasQuotes = (value = '') => /^["'“”‘’]|["'“”‘’]$/.test(value);
const secret = z.string().min(16, 'must be at least 16 characters');

const allowList = z.string().transform((text, context) => {
  const rules = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(parseAllowRule);
  if (rules.every((rule) => rule !== undefined)) return rules;
  context.addIssue('must list names, addresses or ranges, like alerts.internal,10.0.0.0/8');
  return z.NEVER;
});

export const environmentSchema = z.object({
  HOST: z
    .string()
    .refine((host) => !hasQuotes(host), 'must be an address')
    .default('127.0.0.1'),
  PORT: wholeNumber(0, 65535).default(7878),
  DATABASE_URL: address(/^postgres(ql)?:/, 'postgres://user:password@host/database').optional(),
  REDIS_URL: address(/^rediss?:/, 'redis://host:6379').optional(),
  FAILMEMORY_DATA_DIR: z.string().default('.failmemory'),
  FAILMEMORY_POSTGRES_BIN: z.string().optional(),
  FAILMEMORY_SECRET: secret.optional(),
  FAILMEMORY_TTL_SECONDS: seconds(31_536_000).default(86_400),
  FAILMEMORY_SWEEP_SECONDS: seconds(86_400).default(60),
  FAILMEMORY_NORM_VERSION: oneOf(['norm_v1', 'norm_v2']).default('norm_v1'),
  FAILMEMORY_RATE_LIMIT: wholeNumber(0, 1_000_000_000).default(5000),
  FAILMEMORY_SIGNUP: z.stringbool({ error: 'must be true or false' }).default(false),
  FAILMEMORY_METRICS_TOKEN: secret.optional(),
  FAILMEMORY_PUBLIC_URL: address(/^https?:/, 'https://failmemory.example.com').optional(),
  FAILMEMORY_TRUSTED_PROXIES: wholeNumber(0, 10).default(0),
  FAILMEMORY_WEBHOOK_ALLOW: allowList.default([]),
  FAILMEMORY_LOG_LEVEL: oneOf(['debug', 'info', 'warn', 'error', 'silent']).optional(),
});

export type Environment = Readonly<Record<string, string | undefined>>;
/** The command supplies a database and a secret where the environment names none. */
export type Config = ReturnType<typeof parseConfig> & { databaseUrl: string; secret: string };
export const CONFIG = Symbol('Config');

/** Reads the settings once. An empty value counts as unset, as Compose files leave them. */
export function parseConfig(environment: Environment) {
  const given = Object.entries(environment)
    .map(([name, value]) => [name, value?.trim()] as const)
    .filter(([, value]) => value);
  const values = Object.fromEntries(given);
  const quoted = Object.keys(environmentSchema.shape).filter((name) => hasQuotes(values[name]));
  const parsed = environmentSchema.safeParse(values);
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => {
      const name = path.join();
      return quoted.includes(name)
        ? `${name} has stray quotes, which are read as part of its value`
        : `${name} ${message}`;
    });
    throw new StartupError(`${faults.join('; ')}.`);
  }
  const env = parsed.data;
  if (env.DATABASE_URL && !env.FAILMEMORY_SECRET) {
    throw new StartupError(
      'FAILMEMORY_SECRET is required with DATABASE_URL. Make one with `openssl rand -hex 32`.',
    );
  }
  return {
    warnings: quoted.map((name) => `${name} has quotes, which are used as part of its value.`),
    host: env.HOST,
    port: env.PORT,
    databaseUrl: env.DATABASE_URL,
    redisUrl: env.REDIS_URL,
    dataDir: resolve(env.FAILMEMORY_DATA_DIR),
    postgresBin: env.FAILMEMORY_POSTGRES_BIN && resolve(env.FAILMEMORY_POSTGRES_BIN),
    secret: env.FAILMEMORY_SECRET,
    ttlMs: Math.round(env.FAILMEMORY_TTL_SECONDS * 1000),
    sweepMs: Math.round(env.FAILMEMORY_SWEEP_SECONDS * 1000),
    normVersion: env.FAILMEMORY_NORM_VERSION,
    rateLimit: env.FAILMEMORY_RATE_LIMIT,
    signupEnabled: env.FAILMEMORY_SIGNUP,
    metricsToken: env.FAILMEMORY_METRICS_TOKEN,
    publicOrigin: env.FAILMEMORY_PUBLIC_URL && new URL(env.FAILMEMORY_PUBLIC_URL).origin,
    trustedProxies: env.FAILMEMORY_TRUSTED_PROXIES,
    webhookAllow: env.FAILMEMORY_WEBHOOK_ALLOW,
    logLevel: env.FAILMEMORY_LOG_LEVEL,
  };
}
