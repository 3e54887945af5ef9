import type { Activity, ReportResult } from '@failmemory/contract';
import { isOutage } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { iso } from '../../common/clock.js';
import { Keyring } from '../../infra/keyring.js';
import { Metrics } from '../../infra/metrics.js';
import { itemAt } from '../../requests/batch.js';
import { boundedMs, type ParsedReport } from '../../http/parsing/parse-report.js';
import { hostOf } from '../../requests/parse-request.js';
import { AllowedLookupCounter } from '../../store/allowed-lookup-counter.js';
import type { CountedSuccesses, RecordedReport, ReportCommand } from '../../store/changes.js';
import { HeldCalls } from '../../store/counters/held-calls.js';
import { TrafficCounts } from '../../store/counters/traffic-counts.js';
import { givenAdvice } from '../../store/observe-only.js';
import { PatternWriter, type IdempotencyRecord } from '../../store/pattern-writer.js';
import { endpointKeysOf, storedHost } from '../../store/request-keys.js';
import { SuccessCounts } from '../../store/success-counts.js';

const FIX_DROPPED =
  'The fix was not kept, as this request has no live pattern. If the fix changed the request, send the hash of the one that failed as "fix_for".';

@Injectable()
export class ReportsService {
  constructor(
    private readonly keyring: Keyring,
    private readonly writer: PatternWriter,
    private readonly successes: SuccessCounts,
    private readonly allowed: AllowedLookupCounter,
    private readonly traffic: TrafficCounts,
    private readonly held: HeldCalls,
    private readonly metrics: Metrics,
  ) {}

  /** Resolves after the commit. */
  async report(
    reports: ParsedReport[],
    record?: IdempotencyRecord<ReportResult>,
  ): Promise<ReportResult[]> {
    const resultsOf = (all: RecordedReport[]) =>
      reports.map((report, index) => reportResultOf(itemAt(all, index), report));
    const commands = reports.map(({ command }) => this.#withAllowedLookups(command));
    for (const { keys } of commands) this.successes.saveNow(keys);

    const recorded = await this.writer.commit(
      commands,
      record && { ...record, seal: (all) => record.seal(resultsOf(all)) },
    );

    for (const { kind } of recorded) this.metrics.report(kind ?? 'success');
    return resultsOf(recorded);
  }

  /** Throws at once for bad input. Under an Idempotency-Key, the counts commit with the answer. */
  addActivity(
    { workspace }: Caller,
    activity: Activity,
    record?: IdempotencyRecord<null>,
  ): Promise<void> {
    const misses = activity.misses.map(({ host, count }, index) => ({
      host: storedHost(hostOf(host, `misses.${index}.host`), workspace),
      count,
    }));
    const observed = activity.observed.map(({ host, kind, failed, worked, failed_ms }, index) => ({
      host: storedHost(hostOf(host, `observed.${index}.host`), workspace),
      ...{ type: 'observed' as const, kind, failed, worked },
      failedMs: Math.min(failed_ms, failed * boundedMs(Infinity)),
    }));
    const changes = activity.successes.map((item, index): CountedSuccesses => {
      const host = hostOf(item.host, `successes.${index}.host`);
      const keys = endpointKeysOf(this.keyring, workspace, { ...item, host });
      const { write, any_path: anyPath, count } = item;
      const ageMs = boundedMs(item.age_ms);
      const counted = { endpoint: keys.endpoint, write, anyPath, count, ageMs };
      return { type: 'count', keys, counted };
    });
    const saved = record ? this.writer.commit(changes, record) : this.successes.add(changes);
    return saved.then(() => {
      for (const { host, count } of misses) this.traffic.addMisses(workspace.id, host, count);
      for (const counts of observed) this.held.addObserved(workspace.id, counts);
    });
  }

  #withAllowedLookups(command: ReportCommand): ReportCommand {
    // A reported success must not count a second time as an allowed lookup.
    if (command.type === 'success') this.allowed.take(command.keys);
    else if (isOutage(command.failure.kind)) {
      command.failure.letThrough = this.allowed.take(command.keys);
    }
    return command;
  }
}

function reportResultOf(
  { key, kind, advice, group, hint, expiresAt, fixDropped }: RecordedReport,
  { command, warnings }: ParsedReport,
): ReportResult {
  return {
    hash: key.hash,
    norm_version: key.version,
    kind,
    advice: givenAdvice(advice, command.keys),
    hint: hint ?? null,
    group: group ?? null,
    expires_at: expiresAt === null ? null : iso(expiresAt),
    warnings: fixDropped ? [...warnings, FIX_DROPPED] : warnings,
  };
}
