import { useId, useRef, type MouseEvent, type ReactNode } from 'react';

const GAP = 6;
const WIDTH = 240;

interface Props {
  button: ReactNode;
  label?: string;
  className?: string;
  align?: 'start' | 'end';
  children: ReactNode;
}

/** A popover under a button. The browser handles Escape, clicks outside and the order of Tab. */
export function Menu({ button, label, className = 'button', align = 'start', children }: Props) {
  const id = useId();
  const popover = useRef<HTMLDivElement>(null);

  function place({ currentTarget }: MouseEvent) {
    const { left, right, bottom } = currentTarget.getBoundingClientRect();
    const wanted = align === 'start' ? left : right - WIDTH;
    // Clamped by CSS, so that it stays in view when the window narrows or a phone is turned.
    const start = `clamp(${px(GAP)}, ${px(wanted)}, 100% - ${px(WIDTH + GAP)})`;
    popover.current?.style.setProperty('inset', `${px(bottom + scrollY + GAP)} auto auto ${start}`);
  }

  function closeOnChoice({ target }: MouseEvent) {
    if (target instanceof Element && target.closest('.menu-item')) popover.current?.hidePopover();
  }

  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={label}
        popoverTarget={id}
        onClick={place}
      >
        {button}
      </button>
      <div
        id={id}
        ref={popover}
        className="menu"
        style={{ width: WIDTH }}
        popover="auto"
        onClick={closeOnChoice}
      >
        {children}
      </div>
    </>
  );
}

const px = (length: number) => `${length}px`;
