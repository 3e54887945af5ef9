// What a call adds to its run: for the rules that stop a loop, and as evidence for lessons.
import { isToolHost, isWrite, type LookupFields, type ReportFields } from '@failmemory/contract';
import { endpointNameV1, type Terms } from '@failmemory/normalizer';
import {
  COMMAND_KEY,
  isReadingTool,
  isShownName,
  stepOfCall,
  stepsOfScript,
  type ErrorCause,
  type Field,
} from '@failmemory/policy';
import type { ParsedRequest } from '../../requests/parse-request.js';
import {
  environmentOf,
  NO_RUN,
  runIdOf,
  subjectIdOf,
  type Tracking,
} from '../../store/groups/group-keys.js';
import { toolOf } from '../../store/groups/group-record.js';
import type { RequestKeys } from '../../store/request-keys.js';
import type { CallSignal } from '../../store/signals/signal.js';
import type { ParseContext } from './parse-context.js';

export interface Given<Fields> extends ParseContext {
  fields: Fields;
  request: ParsedRequest;
  keys: RequestKeys;
}

interface Failed {
  /** For a script: the index of the command that failed. */
  command: number | null;
  group: string;
  cause: ErrorCause | undefined;
}

export function trackCall(
  { keyring, fields, keys }: Given<LookupFields>,
  failed = false,
): Tracking {
  const run = runIdOf(keyring, fields);
  const isTool = isToolHost(keys.host);
  const historyId = keyring.digest(isTool ? `h${run}` : `h${run}${keys.endpoint}`);
  // An HTTP call that works may cure what a tool failed on.
  const toolHistoryId = isTool ? historyId : failed ? undefined : keyring.digest(`h${run}`);
  return { historyId, toolHistoryId, isNamed: run !== NO_RUN, reads: true, signal: undefined };
}

/** An HTTP call is worth the work only as part of a run. */
export function reportTracking(given: Given<ReportFields>, failed?: Failed): Tracking | undefined {
  const { fields, request, keys, workspace } = given;
  const isTool = isToolHost(keys.host);
  if (!isTool && !fields.run && !(fields.agent && (failed ?? fields.fix))) return undefined;
  const tracking = trackCall(given, failed !== undefined);
  const terms = isTool || fields.run ? request.terms() : { fields: [], commands: [] };
  const before = terms.commands.slice(0, failed?.command ?? undefined);
  const reads = terms.commands[0] ? before.every((command) => command.reads) : onlyReads(given);
  tracking.reads = reads || (failed !== undefined && !terms.commands[0]);
  if (tracking.isNamed && workspace.storeText && (isTool || terms.fields.length > 0)) {
    const { method, url } = request.normalized();
    tracking.signal = signalOf(given, endpointNameV1(method, url), terms, reads, failed);
  }
  return tracking;
}

/** For a call that runs no commands: by its report if that says, or else by its tool's name or its method. */
function onlyReads({ fields, request, keys }: Given<ReportFields>): boolean {
  if (fields.read_only != null) return fields.read_only;
  if (isToolHost(keys.host))
    return isReadingTool(request.normalized().url.split(/[:/]/).at(-1) ?? '');
  return !isWrite({ hashes: request.fingerprint.hashes, method: request.method });
}

function signalOf(
  { keyring, fields: reported, keys }: Given<ReportFields>,
  endpoint: string,
  { fields, commands }: Terms,
  reads: boolean,
  failed: Failed | undefined,
): CallSignal | undefined {
  const tool = toolOf({ host: keys.host, endpoint });
  // An older client sends no terms for a command, and its tool's name says nothing of what ran.
  const hidesCommand =
    reported.normalized && !reported.terms && fields.some(([path]) => COMMAND_KEY.test(path));
  if (hidesCommand || !isShownName(tool ?? endpoint)) return undefined;

  const run = runIdOf(keyring, reported);
  const keyed = (digest: string) => digest && keyring.digest(`v${run}${digest}`).slice(0, 6);
  const keyedFields = fields.map(([path, type, digest]): Field => [path, type, keyed(digest)]);
  const environment = commands[0] ? environmentOf(keyring, reported.environment) : null;
  const steps = commands[0]
    ? stepsOfScript(
        commands.map((command) => ({ ...command, operands: keyed(command.operands) })),
        keyedFields,
        failed?.command ?? null,
      )
    : [stepOfCall(tool ?? endpoint, keyedFields, reads, failed !== undefined)];
  return {
    type: 'call',
    run,
    tool,
    environment,
    steps: steps.map((step) => ({
      ...step,
      id: subjectIdOf(keyring, {
        endpoint,
        command: commands[0] ? step.subject : null,
        environment,
      }),
      error:
        failed && step.outcome === 'failed'
          ? { group: failed.group, cause: failed.cause }
          : undefined,
    })),
  };
}
