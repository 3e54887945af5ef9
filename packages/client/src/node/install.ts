import { ORIGINAL_FETCH } from '../settings.js';
import { deliverAtExit, type LastReports } from './exit-delivery.js';
import { interceptHttp, type FetchFactory } from './intercept-http.js';

// A registered symbol, as a process may hold several copies of this package.
const UNINSTALL = Symbol.for('failmemory.uninstall');

type Fetch = typeof globalThis.fetch;

/** Routes global `fetch` and `node:http(s)` through one client, in place of any earlier one. */
export function install(fetchWith: FetchFactory, lastReports: () => LastReports): () => void {
  (Reflect.get(globalThis, UNINSTALL) as (() => void) | undefined)?.();

  // Code that has kept or wrapped our functions still calls them after `uninstall`.
  let active = true;
  const original = globalThis.fetch;
  const checked = fetchWith(original);
  const fetch: Fetch = (input, init) => (active ? checked : original)(input, init);
  globalThis.fetch = Object.defineProperty(fetch, ORIGINAL_FETCH, { value: original });
  const restoreHttp = interceptHttp(fetchWith, () => active);
  const onExit = () => {
    try {
      deliverAtExit(lastReports());
    } catch {
      // An error here would change the program's exit code.
    }
  };
  process.once('exit', onExit);

  const uninstall = () => {
    if (!active) return;
    active = false;
    if (globalThis.fetch === fetch) globalThis.fetch = original;
    restoreHttp();
    process.off('exit', onExit);
  };
  Reflect.set(globalThis, UNINSTALL, uninstall);
  return uninstall;
}
