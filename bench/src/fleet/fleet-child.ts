// The process of one fleet: it answers each order with a score.
import type { Order } from './fleet-process.js';
import { runFleet } from './fleet.js';
import { scenarioNamed } from './scenarios.js';

process.on('message', ({ scenario, strategy, service, seed, size }: Order) => {
  void runFleet(scenarioNamed(scenario), strategy, service, seed, size).then((score) =>
    process.send?.(score),
  );
});
process.on('disconnect', () => process.exit());
process.send?.('ready');
