import { expect, vi } from 'vitest';

export const PATIENCE_MS = 15_000;

// Playwright's own `waitFor` soon looks only twice a second.
const POLLING = { timeout: PATIENCE_MS, interval: 25 };

const reaching = (check) => (locator) =>
  vi
    .waitUntil(() => locator[check](), POLLING)
    .then(
      () => ({ pass: true, message: () => `${locator} passes ${check}` }),
      (error) => ({ pass: false, message: () => `${locator} fails ${check}: ${error.message}` }),
    );

expect.extend({ toAppear: reaching('isVisible'), toVanish: reaching('isHidden') });

export const eventually = (read) => expect.poll(read, POLLING);
