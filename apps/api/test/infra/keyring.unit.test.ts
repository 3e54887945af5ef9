import { expect, it } from 'vitest';
import { Keyring } from '../../src/infra/keyring.js';

const keyring = new Keyring('a made-up secret for tests');

it('opens a sealed text whole, and only with the same secret', () => {
  const text = JSON.stringify(Array(1000).fill({ action: 'wait', reason: 'é 🙂' }));
  const sealed = keyring.seal(text);
  expect(keyring.open(sealed)).toBe(text);
  expect(new Keyring('another made-up secret').open(sealed)).toBeUndefined();
});

it('opens what version 0.1 sealed', () => {
  expect(keyring.open('F3hxDlYnr5esmmj8cLz8IWNgsj3BLlQWaaGgiLZU8+e6yRiSjWRB')).toBe('{"ok":true}');
});

it('opens what version 0.2 deflated and sealed', () => {
  expect(keyring.open('tKFPfiTH/t7jxeHiPTheun5uSugAYovIwG6XTOjo9vy7LJXIITq2YA==')).toBe(
    '{"hit":false,"match":null,"kind":"rate_limited","note":null,"fixes":[],"learned":[]}',
  );
});
