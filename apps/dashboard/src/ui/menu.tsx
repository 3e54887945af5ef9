import { useId, useRef, type MouseEvent, type ReactNode } from 'react';

const GAP = 6;

interface Props {
  button: ReactNode;
  label?: string;
  className?: string;
  align?: 'start' | 'end';
  children: ReactNode;
}

/** A popover under a button. The browser sees to Escape, clicks outside and the order of Tab. */
export function Menu({ button, label, className = 'button', align = 'start', children }: Props) {
  const id = useId();
  const popover = useRef<HTMLDivElement>(null);

  function place({ currentTarget }: MouseEvent) {
    const { left, right, bottom } = currentTarget.getBoundingClientRect();
    const fromEnd = document.documentElement.clientWidth - right;
    const [start, end] = align === 'start' ? [px(left), 'auto'] : ['auto', px(fromEnd)];
    popover.current?.style.setProperty(
      'inset',
      `${px(bottom + scrollY + GAP)} ${end} auto ${start}`,
    );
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
      <div id={id} ref={popover} className="menu" popover="auto" onClick={closeOnChoice}>
        {children}
      </div>
    </>
  );
}

const px = (length: number) => `${String(length)}px`;
