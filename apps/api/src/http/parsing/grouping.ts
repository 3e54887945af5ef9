import { isToolHost, type ReportFields } from '@failmemory/contract';
import { missingInV2, type NormalizedRequest } from '@failmemory/normalizer';
import {
  causeOf,
  classifyToolError,
  failedCommand,
  isWaitKind,
  lastKeyOf,
  type FailureEvent,
  type RawFailure,
} from '@failmemory/policy';
import type { FailureReport } from '../../store/changes.js';
import { storedGroup } from '../../store/groups/erasure.js';
import { environmentOf, groupIdentityOf, runIdOf } from '../../store/groups/group-keys.js';
import { reportTracking, type Given } from './tracking.js';

interface Failure {
  raw: RawFailure;
  event: FailureEvent;
  normalized: NormalizedRequest;
  /** The redacted message, if it is stored. */
  message: string | null;
}

type Grouping = Pick<FailureReport, 'failure' | 'group' | 'run' | 'toolError'>;

/** Finds a failure's group and run. A tool's error is read again, by the rules for tools. */
export function groupingOf(given: Given<ReportFields>, failure: Failure): Grouping {
  const { keyring, workspace, fields, request, keys } = given;
  const { raw, event, normalized, message } = failure;
  const isTool = isToolHost(keys.host);
  const terms = isTool ? request.terms() : undefined;
  const commands = terms?.commands ?? [];
  const argumentNames = terms?.fields.map(([path]) => lastKeyOf(path)) ?? [];
  const toolError = isTool
    ? classifyToolError(raw, commands[0] ? ['command', ...argumentNames] : argumentNames)
    : null;
  const kind = toolError?.kind ?? event.kind;

  const titles = request.errorTitles(raw.message, message ?? undefined);
  const title = titles.v2 ?? titles.v1;
  const missing = commands[0] && missingInV2(title);
  const failed = commands[0] ? failedCommand(commands, raw.message, missing?.name) : null;
  const command = failed === null ? null : (commands[failed]?.name ?? null);
  const environment = failed === null ? null : environmentOf(keyring, fields.environment);
  const { statusCode, errorCode } = event;
  const { method, url } = normalized;
  const group = groupIdentityOf(
    keyring,
    workspace.id,
    { host: keys.host, method, url, title: titles.v1, kind, statusCode, errorCode },
    titles.v2 === undefined ? undefined : { title, command, environment },
  );

  const fault = toolError?.fault ?? 'service';
  const cause = causeOf({ kind, fault, title, missing }, command ?? '', workspace.storeMessages);
  keys.tracking =
    isTool || !isWaitKind(kind)
      ? reportTracking(given, { command: failed, group: group.id, cause })
      : undefined;
  return {
    failure: Object.assign(event, {
      kind,
      group: group.id,
      holdsNobody: event.holdsNobody || fault !== 'service',
    }),
    group: storedGroup(group, workspace),
    run: runIdOf(keyring, fields),
    toolError,
  };
}
