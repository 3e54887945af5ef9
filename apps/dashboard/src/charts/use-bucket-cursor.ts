import { useState, type KeyboardEvent, type PointerEvent } from 'react';

/**
 * Lets a mouse, a finger or the arrow keys pick one of the buckets that fill an element from `left`
 * on. Spread `slider` on the element: that is what it is to a keyboard and a screen reader.
 */
export function useBucketCursor(count: number, left = 0) {
  const [active, setActive] = useState<number | null>(null);
  const last = count - 1;
  const current = Math.min(active ?? last, last);
  const select = (index: number) => setActive(Math.max(0, Math.min(last, index)));

  function point({ clientX, currentTarget }: PointerEvent) {
    const box = currentTarget.getBoundingClientRect();
    select(Math.floor(((clientX - box.left - left) / (box.width - left)) * count));
  }

  function step(event: KeyboardEvent) {
    const to = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: last }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    select(to);
  }

  const slider = {
    role: 'slider',
    tabIndex: 0,
    'aria-valuemin': 0,
    'aria-valuemax': last,
    'aria-valuenow': current,
    onPointerDown: point,
    onPointerMove: point,
    onPointerLeave: ({ pointerType }: PointerEvent) => pointerType === 'mouse' && setActive(null),
    onFocus: () => select(current),
    onBlur: () => setActive(null),
    onKeyDown: step,
  };
  return { active, current, slider };
}
