import { useEffect, useRef, type ReactNode } from 'react';
import { CodeBlock } from '../../ui/code-block.js';
import { useCloseDialog } from '../../ui/dialog.js';

interface Props {
  name: string;
  secret: string;
  children: ReactNode;
}

/** Shows a new secret in place of a dialog's form, and takes the focus. */
export function ShownOnce({ name, secret, children }: Props) {
  const close = useCloseDialog();
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => root.current?.querySelector('button')?.focus(), []);
  return (
    <div className="stack" ref={root}>
      <p>{children} Copy it now: it cannot be shown again.</p>
      <CodeBlock name={name} text={secret} />
      <div className="row end">
        <button type="button" className="button primary" onClick={close}>
          Done
        </button>
      </div>
    </div>
  );
}
