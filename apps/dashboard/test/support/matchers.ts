import { expect } from 'vitest';

export const PATIENCE_MS = 15_000;

const reaching = (state) => (locator) =>
  locator.waitFor({ state }).then(
    () => ({ pass: true, message: () => `${locator} is ${state}` }),
    (error) => ({ pass: false, message: () => error.message }),
  );

expect.extend({ toAppear: reaching('visible'), toVanish: reaching('hidden') });

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });
