import { hash } from 'node:crypto';
import { DEFAULT_ENVIRONMENT } from '@failmemory/contract';
import { canonicalGroupV1, canonicalGroupV2, endpointNameV1, redact } from '@failmemory/normalizer';
import type { Keyring } from '../../infra/keyring.js';
import type { RequestKeys } from '../request-keys.js';
import type { CallSignal } from '../signals/signal.js';
import type { GroupIdentity } from './group-record.js';

/** Stands for all callers that name neither a run nor an agent. */
export const NO_RUN = '0'.repeat(32);

/** A call whose run's failures are read and written along with it. */
export interface Tracking {
  /** The row in `call_history` for its failures. A run has one for tools, and one for each HTTP endpoint. */
  historyId: string;
  /** The run's row for tools, if the call can change it. It spans hosts, so it has a lock of its own. */
  toolHistoryId: string | undefined;
  /** False for `NO_RUN`, whose calls are unrelated. */
  isNamed: boolean;
  /** True if the call changed nothing. Of a failed script, only the commands before the failure count. */
  reads: boolean;
  /** What the call teaches. */
  signal?: CallSignal | undefined;
}

/** A client may send the SHA-256 of a name in place of the name. */
const sha256Of = (name: string) => (/^[0-9a-f]{64}$/.test(name) ? name : hash('sha256', name));

/** An agent that stands in for a run has the id that it has among a pattern's agents. */
export function runIdOf(
  keyring: Keyring,
  { run, agent }: { run?: string | null | undefined; agent?: string | null | undefined },
): string {
  if (!run) return agent ? keyring.digest(`a${agent}`) : NO_RUN;
  return keyring.digest(`r${sha256Of(run)}`);
}

/** An environment's name as it is stored. A private one is told from others by a keyed digest. */
export function environmentOf(keyring: Keyring, given: string | null | undefined): string {
  if (!given) return DEFAULT_ENVIRONMENT;
  const isPlain =
    /^env-[0-9a-f]{8}$/.test(given) ||
    (sha256Of(given) !== given && redact(given) === given && !/\p{C}/u.test(given));
  return isPlain ? given : `env-${keyring.digest(`e${sha256Of(given)}`).slice(0, 8)}`;
}

export const callIdOf = ({ credential, identity }: RequestKeys): string =>
  (credential?.slice(0, 16) ?? '') + identity.slice(0, 16);

/** Names what a lesson is about: a tool or an endpoint, or one command of a tool in one environment. */
export const subjectIdOf = (
  keyring: Keyring,
  { endpoint, command, environment }: Pick<GroupIdentity, 'endpoint' | 'command' | 'environment'>,
): string => keyring.digest(`u${JSON.stringify([endpoint, command, environment])}`);

export interface GroupedFailure extends Pick<
  GroupIdentity,
  'host' | 'title' | 'kind' | 'statusCode' | 'errorCode'
> {
  method: string;
  url: string;
}

/** What only `group_v2` knows of a failure. */
export type GroupedFailureV2 = Pick<GroupIdentity, 'title' | 'command' | 'environment'>;

/** Without `v2`, as for an older client's report, the failure is grouped under `group_v1`. */
export function groupIdentityOf(
  keyring: Keyring,
  workspaceId: string,
  { method, url, host, title, kind, statusCode, errorCode }: GroupedFailure,
  v2?: GroupedFailureV2,
): GroupIdentity {
  const parts = {
    workspaceId,
    host,
    endpoint: endpointNameV1(method, url),
    title,
    kind,
    statusCode,
    errorCode,
  };
  const idOf = (canonical: string) => keyring.digest(`g${workspaceId}${canonical}`);
  const v1Id = idOf(canonicalGroupV1(parts));
  if (!v2) return { id: v1Id, version: 1, command: null, environment: null, ...parts };
  const { command: subject, environment } = v2;
  const command = environment === null ? null : { subject, environment };
  const isSame = !command && v2.title === title;
  const id = isSame ? v1Id : idOf(canonicalGroupV2({ ...parts, title: v2.title, command }));
  return { id, version: 2, formerId: id === v1Id ? undefined : v1Id, ...parts, ...v2 };
}
