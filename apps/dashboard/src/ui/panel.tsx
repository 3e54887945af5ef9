import { useId, type ReactNode } from 'react';

interface Props {
  title: string;
  hint?: ReactNode;
  actions?: ReactNode;
  /** For lists and tables that reach the panel's edges. */
  flush?: boolean;
  children: ReactNode;
}

export function Panel({ title, hint, actions, flush = false, children }: Props) {
  const titleId = useId();
  return (
    <section className="card panel" aria-labelledby={titleId}>
      <div className="panel-header">
        <div>
          <h2 id={titleId}>{title}</h2>
          {hint && <p className="muted small">{hint}</p>}
        </div>
        {actions}
      </div>
      <div className={flush ? 'panel-body flush' : 'panel-body'}>{children}</div>
    </section>
  );
}
