import { Global, Module } from '@nestjs/common';
import { AllowedLookupCounter } from './allowed-lookup-counter.js';
import { HeldCalls } from './counters/held-calls.js';
import { PatternHits } from './counters/pattern-hits.js';
import { ReportCounts } from './counters/report-counts.js';
import { TrafficCounts } from './counters/traffic-counts.js';
import { PatternReader } from './pattern-reader.js';
import { PatternRemover } from './pattern-remover.js';
import { PatternWriter } from './pattern-writer.js';
import { SignalOutbox } from './signals/signal-outbox.js';
import { SuccessCounts } from './success-counts.js';

const providers = [
  AllowedLookupCounter,
  HeldCalls,
  PatternHits,
  PatternReader,
  PatternRemover,
  PatternWriter,
  ReportCounts,
  SignalOutbox,
  SuccessCounts,
  TrafficCounts,
];

@Global()
@Module({ providers, exports: providers })
export class StoreModule {}
