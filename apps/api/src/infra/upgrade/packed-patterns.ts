import type { ReleasedHold } from './released-hold.js';

// Reads the forms in which versions 0.1 and 0.2 stored a pattern. It imports no rule of today's
// policy, as those may change and these forms do not.

interface Features {
  route: string;
  operation: string | undefined;
  fields: string[];
  caller: string | null;
  identity: string;
  hash: 'merges' | 'varies' | undefined;
  cookie: string | undefined;
  attempt: string | undefined;
}

/** What `store/last-call.ts` reads. */
interface LastCall {
  identity: string;
  hostId: string;
  endpoint: string;
  path: string;
  otherId: string | undefined;
  credential: string | null;
  headersSeen: boolean;
  features?: Features | undefined;
}

type JsonCall = Omit<LastCall, 'otherId' | 'features'> & {
  patterns: { id: string }[];
  features?: Omit<Features, 'caller' | 'identity'>;
};

/** Times are in ms from the pattern's last report, and `expiresAt` from the pattern's expiry. */
type InlineHold = [
  headers: Record<string, string> | null,
  sharedId: string | 0,
  since: number,
  until: number,
  endTurn: number,
  expiresAt: number,
  startTurn: number,
  answeredAt: number,
  named: 0 | 1,
  leaseMs: number,
  failures: number,
  features: string[] | null,
  agents: string[] | null,
  others?: Partial<ReleasedHold>,
];

export interface PackedPattern {
  kind: string;
  statusCode: number | null;
  errorCode: string | null;
  message: string | null;
  lastSeenAt: number;
  expiresAt: number;
  /** Empty where the call is packed. Otherwise it is the newer of the two, and no inline hold applies. */
  jsonCall: JsonCall | Record<string, never>;
  packedCall: string | null;
  inlineHold: InlineHold | null;
}

export function unpackPattern(pattern: PackedPattern) {
  const { jsonCall, packedCall, inlineHold } = pattern;
  if (jsonCall.identity) return { lastCall: fromJson(jsonCall as JsonCall), inline: null };
  const lastCall = fromHex(packedCall ?? '');
  return { lastCall, inline: inlineHold && unpackHold(inlineHold, pattern, lastCall) };
}

function fromJson({ patterns, features, ...digests }: JsonCall): LastCall {
  const { credential: caller, identity } = digests;
  return {
    ...digests,
    otherId: patterns[1]?.id,
    features: features && { caller, identity, ...features },
  };
}

const DIGEST_CHARS = 32;
const FEATURE_CHARS = 10;

/** Two bytes of flags, four digests, each part whose flag is set, and then the fields. */
function fromHex(hex: string): LastCall {
  let flags = parseInt(hex.slice(0, 4), 16) << 1;
  let at = 4;
  const flag = () => ((flags >>= 1) & 1) === 1;
  const take = (chars: number) => hex.slice(at, (at += chars));
  const optional = (chars: number) => (flag() ? take(chars) : undefined);

  const call: LastCall = {
    identity: take(DIGEST_CHARS),
    hostId: take(DIGEST_CHARS),
    endpoint: take(DIGEST_CHARS),
    path: take(DIGEST_CHARS),
    otherId: optional(DIGEST_CHARS),
    credential: optional(DIGEST_CHARS) ?? null,
    headersSeen: flag(),
  };
  const route = optional(FEATURE_CHARS);
  if (!route) return call;
  const operation = optional(FEATURE_CHARS);
  const caller = optional(DIGEST_CHARS) ?? call.credential;
  const identity = optional(DIGEST_CHARS) ?? call.identity;
  const [merges, varies] = [flag(), flag()];
  const hash = merges ? 'merges' : varies ? 'varies' : undefined;
  const [cookie, attempt] = [optional(FEATURE_CHARS), optional(FEATURE_CHARS)];
  const fields: string[] = [];
  while (at < hex.length) fields.push(take(FEATURE_CHARS));
  return {
    ...call,
    features: { route, operation, fields, caller, identity, hash, cookie, attempt },
  };
}

const ON_EVERYONE = ['server_error', 'timeout', 'unreachable'];
const ON_CREDENTIAL = ['rate_limited', 'quota_exhausted'];

function unpackHold(inline: InlineHold, pattern: PackedPattern, call: LastCall) {
  const [headers, sharedId, since, until, endTurn, expiresAt, startTurn, ...rest] = inline;
  const [answeredAt, named, leaseMs, failures, features, agents, others] = rest;
  const { kind, statusCode, errorCode, message: body, lastSeenAt: at } = pattern;
  const { caller, identity } = call.features ?? { ...call, caller: call.credential };
  const hold: ReleasedHold = {
    kind,
    statusCode,
    errorCode,
    since: at + since,
    until: at + until,
    named: named === 1,
    failedProbes: 0,
    earlyProbes: 0,
    leaseMs,
    probe: null,
    startTurn: at + startTurn,
    endTurn: at + endTurn,
    expiresAt: pattern.expiresAt + expiresAt,
    features: features ?? undefined,
    agents: agents ?? undefined,
    source: identity.slice(-8) + (caller?.slice(-8) ?? ''),
    failures,
    answer: headers ? { headers, body, caller, at: at + answeredAt } : undefined,
    ...others,
  };
  const ownPart = call.features?.hash === 'merges' ? `:${identity}` : '';
  const key = ON_EVERYONE.includes(kind)
    ? `*${ownPart}`
    : ON_CREDENTIAL.includes(kind)
      ? `c${caller ?? ''}${ownPart}`
      : `i${identity}:${call.credential ?? ''}`;
  return { key, hold, sharedId: sharedId || null };
}
