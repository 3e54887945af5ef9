import { useSyncExternalStore } from 'react';
import { ago, exactTimeOf, fromNow } from '../text/time.js';

const TICK_MS = 500;
const listeners = new Set<() => void>();
setInterval(() => listeners.forEach((listener) => listener()), TICK_MS);

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Follows the clock, and renders again only when what `read` returns has changed. */
export function useClock<Value extends string | number>(read: (now: number) => Value): Value {
  return useSyncExternalStore(subscribe, () => read(Date.now()));
}

function Time({ at, phrase }: { at: string; phrase: (at: string, now: number) => string }) {
  return (
    <time dateTime={at} title={exactTimeOf(at)}>
      {useClock((now) => phrase(at, now))}
    </time>
  );
}

export const Ago = ({ at }: { at: string }) => <Time at={at} phrase={ago} />;
export const FromNow = ({ at }: { at: string }) => <Time at={at} phrase={fromNow} />;
