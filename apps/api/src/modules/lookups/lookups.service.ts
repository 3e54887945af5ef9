import type { LookupResult } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { isUnavailable } from '../../infra/database/pg-errors.js';
import { Metrics } from '../../infra/metrics.js';
import { itemAt, only } from '../../requests/batch.js';
import type { DisplayedRequest, ParsedLookup } from '../../http/parsing/parse-lookup.js';
import { AllowedLookupCounter } from '../../store/allowed-lookup-counter.js';
import { HeldCalls } from '../../store/counters/held-calls.js';
import { PatternHits } from '../../store/counters/pattern-hits.js';
import { TrafficCounts } from '../../store/counters/traffic-counts.js';
import type { LookupDecision } from '../../store/lookup-decision.js';
import { givenAdvice } from '../../store/observe-only.js';
import { PatternReader } from '../../store/pattern-reader.js';
import { PatternWriter, type IdempotencyRecord } from '../../store/pattern-writer.js';
import type { RequestKeys } from '../../store/request-keys.js';
import { heldCallOf } from './held-call.js';
import { lookupResultOf } from './lookup-result.js';

@Injectable()
export class LookupsService {
  constructor(
    private readonly reader: PatternReader,
    private readonly writer: PatternWriter,
    private readonly allowed: AllowedLookupCounter,
    private readonly traffic: TrafficCounts,
    private readonly hits: PatternHits,
    private readonly held: HeldCalls,
    private readonly metrics: Metrics,
  ) {}

  async lookup(
    lookups: ParsedLookup[],
    record?: IdempotencyRecord<LookupResult>,
  ): Promise<LookupResult[]> {
    const resultsOf = (decisions: LookupDecision[]) =>
      lookups.map((lookup, index) => lookupResultOf(itemAt(decisions, index), lookup));

    // An answer that is to be stored needs a transaction. Otherwise a shared read is enough.
    let decisions = await (record
      ? this.writer.commit(lookups, { ...record, seal: (all) => record.seal(resultsOf(all)) })
      : this.reader.find(lookups.map(({ keys }) => keys)));

    // Only one caller may probe, and a tool's stop counts attempts. The writer decides those again, under a lock.
    if (!record && decisions.some(needsWriter)) {
      const claims = lookups.map(({ takesProbe }, n) => takesProbe && needsWriter(decisions[n]));
      const claimed = await this.writer
        .commit(lookups.filter((_, n) => claims[n]))
        .catch(unclaimed);
      decisions = decisions.map((decision, n) => (claims[n] && claimed.shift()) || decision);
    }

    lookups.forEach((lookup, index) => this.#count(lookup, itemAt(decisions, index)));
    return resultsOf(decisions);
  }

  /** What a lookup would answer, without counting it or taking the probe. */
  async peek(keys: RequestKeys, display: DisplayedRequest): Promise<LookupResult> {
    const decision = only(await this.reader.find([keys]));
    return lookupResultOf(decision, { keys, display, warnings: [] });
  }

  #count(lookup: ParsedLookup, decision: LookupDecision): void {
    const { keys } = lookup;
    const { match, advice, matched, pattern } = decision;
    const { action } = givenAdvice(advice, keys);
    const { workspaceId, host } = keys;
    const hit = match !== null;
    this.traffic.addLookup(workspaceId, host, hit, action === 'wait' || action === 'stop');
    this.metrics.lookup(hit, action);
    const held = heldCallOf(lookup, decision);
    if (held) this.held.add(held);
    if (advice.action === 'proceed' && matched?.phase.name !== 'exempt') this.allowed.add(keys);
    if (pattern) this.hits.add(workspaceId, pattern.supersededBy ?? pattern.id);
  }
}

/** If Postgres can be read but not written, the first decisions stand, and every caller may probe. */
function unclaimed(error: unknown): LookupDecision[] {
  if (isUnavailable(error)) return [];
  throw error;
}

const needsWriter = (decision: LookupDecision | undefined) =>
  decision?.advice.action === 'probe' || Boolean(decision?.toolStop);
