import { useEffect, type ReactNode } from 'react';

export function useTitle(title: string) {
  useEffect(() => {
    document.title = `${title} · FailMemory`;
  }, [title]);
}

interface Props {
  title: string;
  lead?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, lead, children }: Props) {
  useTitle(title);
  return (
    <div className="page-header">
      <div>
        <h1>{title}</h1>
        {lead && <p className="muted">{lead}</p>}
      </div>
      {children && <div className="row">{children}</div>}
    </div>
  );
}
