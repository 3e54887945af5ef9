import { LIMITS, type FieldError } from '@failmemory/contract';
import { redact } from '@failmemory/normalizer';
import { closest, distance } from 'fastest-levenshtein';
import type { z } from 'zod';
import { invalidField, invalidFields, ProblemError } from '../common/problem.js';
import { nestsDeeperThan, TOO_DEEP } from './envelope.js';
import { validated } from './validation.js';

const MAX_WARNINGS = 10;
const MAX_NAME_CHARS = 64;

/** What other libraries call our fields. */
const OTHER_NAMES: Record<string, string[]> = {
  payload: ['body', 'data', 'json', 'request_body', 'params', 'arguments', 'args', 'input'],
  payload_base64: ['body_base64', 'base64'],
  url: ['uri', 'endpoint', 'href', 'request_url'],
  method: ['verb', 'http_method'],
  headers: ['request_headers'],
  status_code: ['status', 'http_status', 'response_status'],
  error_code: ['code', 'errno'],
  error_message: ['error', 'message', 'response', 'response_body', 'reason'],
  duration_ms: ['duration', 'latency', 'latency_ms', 'elapsed_ms'],
  agent: ['agent_id', 'agent_name'],
  outcome: ['success', 'result', 'ok'],
  reports: ['items', 'failures'],
  requests: ['items', 'lookups'],
  fix: ['solution', 'resolution', 'workaround'],
};

function likelyIntended(name: string, known: string[]): string | undefined {
  const plain = name.replace(/(?<=[a-z])(?=[A-Z])|[- ]/g, '_').toLowerCase();
  if (known.length === 0) return undefined;
  const nearest = closest(plain, known);
  if (distance(plain, nearest) <= (plain.length > 4 ? 2 : 1)) return nearest;
  return known.find((field) => OTHER_NAMES[field]?.includes(plain));
}

/** Validates a body, and names the fields that it ignored. */
export function readBody<Schema extends z.ZodObject>(schema: Schema, input: unknown) {
  try {
    const fields = validated(schema, input);
    const inLists = warningsInLists(fields, input as Record<string, unknown>);
    return { fields, warnings: [...unknownFieldWarnings(schema, input), ...inLists] };
  } catch (error) {
    throw namingMisspelledFields(schema, input, error);
  }
}

/** A warning for each field that validation dropped from the items of a list. */
function warningsInLists(fields: object, input: Record<string, unknown>): string[] {
  const warnings = Object.entries(fields).flatMap(([name, list]) => {
    const given = input[name];
    if (!Array.isArray(list) || !Array.isArray(given)) return [];
    return list.flatMap((item: unknown, n) =>
      item instanceof Object && item !== given[n]
        ? warningsFor('field', item, given[n] as Record<string, unknown>)
        : [],
    );
  });
  return [...new Set(warnings)].slice(0, MAX_WARNINGS);
}

/** A warning for each field of a valid input that the schema does not know. */
export function unknownFieldWarnings({ shape }: z.ZodObject, input: unknown): string[] {
  return warningsFor('field', shape, input as Record<string, unknown>);
}

export function unknownParameterWarnings(known: string[], query: Record<string, unknown>) {
  return warningsFor('parameter', Object.fromEntries(known.map((name) => [name, true])), query);
}

function warningsFor(noun: string, known: object, given: Record<string, unknown>): string[] {
  const warnings: string[] = [];
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(known, name)) continue;
    if (warnings.length === MAX_WARNINGS) return [...warnings, `More ${noun}s were ignored.`];
    if (nestsDeeperThan(LIMITS.jsonDepth, given[name])) throw invalidField('body', TOO_DEEP);
    const shown = safeName(name);
    const meant = likelyIntended(shown, Object.keys(known));
    const hint = meant ? `; did you mean "${meant}"?` : '.';
    warnings.push(`The unknown ${noun} ${JSON.stringify(shown)} was ignored${hint}`);
  }
  return warnings;
}

/** A name can be anything that the caller sent, including a secret. */
const safeName = (name: string) => redact(name, MAX_NAME_CHARS);

/** The error to throw for a bad input. If it misses a required field, it names the unknown field that resembles it. */
export function namingMisspelledFields(
  { shape }: z.ZodObject,
  input: unknown,
  error: unknown,
): unknown {
  const errors = error instanceof ProblemError ? error.details.errors : undefined;
  if (!errors?.some(isMissing) || typeof input !== 'object' || input === null) return error;
  const known = Object.keys(shape);
  const unknown = Object.keys(input).filter((name) => !Object.hasOwn(shape, name));
  const names = unknown.slice(0, MAX_WARNINGS).map(safeName);
  return invalidFields(
    errors.map((fault) => {
      const { path, message } = fault;
      const name = isMissing(fault) && names.find((n) => likelyIntended(n, known) === path);
      if (!name) return fault;
      return { path, message: `${message} (was ${JSON.stringify(name)} meant as "${path}"?)` };
    }),
  );
}

const isMissing = ({ message }: FieldError) => message.includes('is required');
