import { useReducer } from 'react';
import { useWorkspace } from './context.js';

// What an operator typed is kept here, so that it outlasts a visit to another page. It may hold
// secrets, so it never goes to the address or to the browser's storage.

const stores: Map<string, unknown>[] = [];

export function keptValues<Value>(): Map<string, Value> {
  const store = new Map<string, Value>();
  stores.push(store);
  return store;
}

export function forgetKept() {
  for (const store of stores) store.clear();
}

/** Like `useState`, for the value that `store` has under this name in the current workspace. */
export function useKept<Value>(store: Map<string, Value>, name = '') {
  const key = useWorkspace().id + name;
  const [, render] = useReducer((renders: number) => renders + 1, 0);
  function update(change: (value: Value | undefined) => Value | undefined) {
    const value = change(store.get(key));
    if (value === undefined) store.delete(key);
    else store.set(key, value);
    render();
  }
  return [store.get(key), update] as const;
}
