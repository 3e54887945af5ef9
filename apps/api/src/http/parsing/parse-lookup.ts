import { isToolHost, LIMITS, type LookupFields, type Pattern } from '@failmemory/contract';
import type { LookupCommand } from '../../store/changes.js';
import { agentKeyOf, requestKeysOf } from '../../store/request-keys.js';
import { enforcingOf } from '../../requests/enforcing.js';
import { readRequestFields } from '../../requests/fields.js';
import { trackCall } from './tracking.js';
import type { ParseContext } from './parse-context.js';
import { parseRequest } from '../../requests/parse-request.js';

/** The caller's own method and URL. A shared hit shows these, never another workspace's text. */
export type DisplayedRequest = Pick<Pattern, 'method' | 'url'>;

export interface ParsedLookup extends LookupCommand {
  purpose: LookupFields['purpose'];
  display: DisplayedRequest | undefined;
  /** The caller's redacted name, if it may be stored. Few lookups need it, so in this thread it is a function. */
  agentName: string | (() => string) | null;
  /** True for a client of version 0.2, which sits out a short named wait without saying so. */
  sleepsUnasked: boolean;
  warnings: string[];
}

/** Validates and normalizes a lookup. The result's fields hold none of the raw input. */
export function parseLookup(input: unknown, context: ParseContext): ParsedLookup {
  const { keyring, workspace, normVersion } = context;
  const { fields, warnings } = readRequestFields(input);
  const { purpose } = fields;
  const request = parseRequest(fields);
  const keys = requestKeysOf(keyring, workspace, request, normVersion, context.inPlace);
  keys.agent = agentKeyOf(keyring, fields);
  keys.asking = { repeat: fields.repeat ?? false };
  keys.enforcing = enforcingOf(fields, !('exact_v1' in request.fingerprint.hashes));
  if (isToolHost(keys.host)) keys.tracking = trackCall({ fields, request, keys, ...context });
  const display = keys.shared ? request.normalized() : undefined;
  const { agent } = fields;
  const nameOf =
    agent && workspace.storeText ? () => request.redactName(agent, LIMITS.agentChars) : null;
  return {
    type: 'lookup',
    keys,
    takesProbe: purpose !== 'observe',
    purpose,
    display,
    agentName: nameOf && (context.inPlace ? nameOf : nameOf()),
    sleepsUnasked: fields.waited_ms != null && !fields.answers_with,
    warnings,
  };
}
