import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import { SECOND } from '../../common/clock.js';
import { PeriodicTask } from '../../common/periodic-task.js';
import { LOG, type Log } from '../../infra/log.js';
import { Metrics } from '../../infra/metrics.js';
import { SignalOutbox } from '../../store/signals/signal-outbox.js';

/** The name that operators' alerts know this job by. */
const TASK = 'incidents';

/** Folds the outbox once a second. It needs no queue, so it goes on while Redis is away. */
@Injectable()
export class SignalSchedule implements OnModuleDestroy {
  #task: PeriodicTask | undefined;
  #failing = false;
  #stopping = false;

  constructor(
    @Inject(LOG) private readonly log: Log,
    private readonly outbox: SignalOutbox,
    private readonly metrics: Metrics,
  ) {}

  /** By now every consumer has registered. */
  onApplicationBootstrap(): void {
    this.outbox.foldsHere = true;
    this.#task = new PeriodicTask(
      SECOND,
      () => this.#fold(),
      (error) => {
        if (!this.#failing) this.log.warn({ task: TASK, error }, 'a background task failed');
        this.#failing = true;
        this.metrics.jobRun(TASK, 'failure');
      },
    );
  }

  async onModuleDestroy(): Promise<void> {
    this.#stopping = true;
    await this.#task?.stop();
  }

  async #fold(): Promise<void> {
    for (let more = true; more && !this.#stopping;) {
      more = await this.outbox.foldAll();
      this.#failing = false;
      this.metrics.jobRun(TASK, 'success');
    }
  }
}
