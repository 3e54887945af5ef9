import type { ReactNode } from 'react';

export function Fact({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function Labelled({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div className="labelled">
      <h3>{name}</h3>
      {children}
    </div>
  );
}
