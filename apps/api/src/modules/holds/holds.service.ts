import { hash } from 'node:crypto';
import type { WideHold } from '@failmemory/contract';
import { keyPrefixOf, EVERYONE, KIND_RULES, timedPhase } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { Clock, iso } from '../../common/clock.js';
import { ProblemError } from '../../common/problem.js';
import { PatternRemover } from '../../store/pattern-remover.js';
import { HoldsRepository, type HeldScope } from './holds.repository.js';

const MAX_LISTED = 200;

/** A digest of the hold's row and key, written as a UUID like every other id. */
const holdIdOf = (scope: HeldScope, key: string) =>
  hash('sha256', scope.workspaceId + scope.id + key).replace(
    /^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/,
    '$1-$2-8$3-8$4-$5',
  );

@Injectable()
export class HoldsService {
  constructor(
    private readonly clock: Clock,
    private readonly holds: HoldsRepository,
    private readonly remover: PatternRemover,
  ) {}

  /** The wide holds that stand now, those with the longest time left first. */
  async list({ workspace }: Caller): Promise<WideHold[]> {
    const now = this.clock.now();
    const scopes = await this.holds.heldScopes(workspace.id, now, MAX_LISTED);
    return scopes
      .flatMap((scope) => wideHoldsOf(scope, now))
      .sort((a, b) => b.retry_after_ms - a.retry_after_ms || a.since.localeCompare(b.since))
      .slice(0, MAX_LISTED);
  }

  /** Gives the hold's host, for the audit log. */
  async release({ workspace }: Caller, id: string): Promise<{ host: string }> {
    for (const scope of await this.holds.heldScopes(workspace.id, this.clock.now(), MAX_LISTED)) {
      const [key] = scope.holds.find(([key]) => holdIdOf(scope, key) === id) ?? [];
      if (!key) continue;
      await this.remover.release(scope, scope.label === null ? 'host' : 'endpoint', scope.id, key);
      return { host: scope.host };
    }
    throw new ProblemError('not_found', 'No hold has this id. It may have ended by itself.');
  }
}

function wideHoldsOf(scope: HeldScope, now: number): WideHold[] {
  const { host, label } = scope;
  return scope.holds.flatMap(([key, hold]) => {
    const phase = timedPhase(hold, now);
    if (phase.name === 'lapsed' || hold.only === 'request') return [];
    const until = 'until' in phase ? phase.until : hold.until;
    return {
      id: holdIdOf(scope, key),
      level: label === null ? 'host' : 'endpoint',
      host,
      endpoint: label,
      operation: hold.operation ?? null,
      kind: hold.kind,
      status_code: hold.statusCode,
      action: KIND_RULES[hold.kind].action,
      one_credential: keyPrefixOf(key) !== EVERYONE,
      phase: phase.name,
      since: iso(hold.since),
      until: iso(until),
      retry_after_ms: Math.max(0, Math.ceil(until - now)),
    };
  });
}
