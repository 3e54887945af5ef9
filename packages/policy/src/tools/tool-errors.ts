import type { Kind } from '@failmemory/contract';
import { classify, type RawFailure } from '../classification/index.js';
import * as cues from './cues.js';

/**
 * What a tool's error blames, which decides how soon a repeat is stopped.
 * - `no_tool`: the tool does not exist.
 * - `shape`: a key is missing, unknown or of the wrong type.
 * - `value`: the schema refuses a value.
 * - `policy`: the server does not allow such a call.
 * - `state`: anything that may go away when files, data or the session change.
 * - `service`: an outage, a limit or an HTTP answer, for which a timed hold is placed.
 */
export type Fault = 'no_tool' | 'shape' | 'value' | 'policy' | 'state' | 'service';

interface KindAndFault {
  kind: Kind;
  fault: Fault;
}

export interface ToolError extends KindAndFault {
  /** Whether a read may fix it, by loading the tool, signing in, or reading what it asks for. */
  endsOnRead: boolean;
}

const MAX_READ_CHARS = 1500;
const WAIT_KINDS = new Set<Kind>(['server_error', 'timeout', 'unreachable', 'rate_limited']);
/** Codes that servers put on any error at all. */
const GENERIC_CODE = /^(?:tool_?error|error|mcperror|-32603|-32000)$/i;

/** Whether the kind is an outage or a limit: the only failures that are worth waiting out. */
export const isWaitKind = (kind: Kind): boolean => WAIT_KINDS.has(kind);

const stateFault = (kind: Kind): KindAndFault => ({ kind, fault: 'state' });

/** @param keys The names of the call's arguments, at any depth. */
export function classifyToolError(failure: RawFailure, keys: readonly string[]): ToolError {
  const text = failure.message.slice(0, MAX_READ_CHARS).replace(cues.SDK_PREFIX, '');
  const { kind, fault } = kindAndFaultOf(failure, text, keys);
  const isRefusal = kind === 'forbidden' || kind === 'unauthorized';
  return {
    kind,
    fault,
    endsOnRead: fault === 'no_tool' || isRefusal || cues.ASKS_FOR_READ.test(text),
  };
}

function kindAndFaultOf(failure: RawFailure, text: string, keys: readonly string[]): KindAndFault {
  const code = failure.errorCode ?? '';
  if ((failure.statusCode ?? 0) >= 300) return fromHttpAnswer(failure, text, keys);

  if (code === 'command_failed') return stateFault('unknown');
  const prefix = failure.message.slice(0, 200).match(cues.SDK_PREFIX)?.[0] ?? '';
  // -32602 is JSON-RPC's "invalid params", and -32601 its "method not found".
  const hasInvalidParams = code === '-32602' || prefix.includes('-32602');
  if (!hasInvalidParams && isCommandOutput(code, text, keys)) return stateFault('unknown');
  if (code === '-32601' || cues.UNKNOWN_TOOL.test(text)) {
    return { kind: 'not_found', fault: 'no_tool' };
  }
  if (cues.REFUSED_BY_POLICY.test(text)) return { kind: 'forbidden', fault: 'policy' };

  const kind = kindOf({ ...failure, message: text }, code);
  const fromValidator = cues.VALIDATOR_START.test(text) || cues.VALIDATOR_OUTPUT.test(text);
  if (fromValidator || kind === 'unknown' || kind === 'invalid_request') {
    const schemaFault = schemaError(text, keys, fromValidator || hasInvalidParams);
    if (schemaFault) return schemaFault;
  }
  return isWaitKind(kind) ? { kind, fault: 'service' } : stateFault(kind);
}

function fromHttpAnswer(failure: RawFailure, text: string, keys: readonly string[]): KindAndFault {
  const kind = classify(failure);
  const schemaFault = kind === 'invalid_request' && schemaError(text, keys, false);
  return schemaFault || { kind, fault: 'service' };
}

/** A command's output may quote any error, so it says nothing of the tool that ran it. */
function isCommandOutput(code: string, text: string, keys: readonly string[]): boolean {
  if (cues.COMMAND_OUTPUT.test(text)) return true;
  if (!GENERIC_CODE.test(code) || !keys.some((key) => cues.COMMAND_KEY.test(key))) return false;
  return !cues.BEFORE_COMMAND.test(text) && !cues.UNKNOWN_TOOL.test(text);
}

function schemaError(
  text: string,
  keys: readonly string[],
  blamesArguments: boolean,
): KindAndFault | undefined {
  if (cues.NOT_THE_ARGUMENTS.test(text)) return undefined;
  const kind = 'invalid_request';
  const named = keys.some((key) => namesKey(text, key));
  if (cues.WRONG_KEY.test(text)) return { kind, fault: 'shape' };
  if (cues.UNKNOWN_KEY.test(text)) return { kind, fault: named ? 'shape' : 'value' };
  if (cues.WRONG_TYPE.test(text)) return { kind, fault: 'shape' };
  if (blamesArguments || (named && cues.WRONG_VALUE.test(text))) {
    return { kind, fault: 'value' };
  }
  return undefined;
}

/** A short key, such as `a` or `to`, counts only in quotes. */
function namesKey(text: string, key: string): boolean {
  if (key.length <= 2) return text.split(/['"`]/).includes(key);
  return text.split(/[^\w$-]+/).includes(key);
}

function kindOf(failure: RawFailure, code: string): Kind {
  const errorCode = GENERIC_CODE.test(code) || code === '-32602' ? null : failure.errorCode;
  const statusCode = Number(cues.STATUS.exec(failure.message)?.slice(1).find(Boolean)) || null;
  const kind = classify({ ...failure, errorCode, statusCode });
  if (kind !== 'unknown') return kind;
  const described = `${errorCode ?? ''} ${failure.message}`;
  return cues.KIND_WORDS.find(([, pattern]) => pattern.test(described))?.[0] ?? 'unknown';
}
