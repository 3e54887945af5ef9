import type { Rule } from '@failmemory/contract';

export function RuleList({ rules }: { rules: Rule[] }) {
  if (rules.length === 0) return <p className="muted">No rule had to change this request.</p>;
  return (
    <ul className="entries">
      {rules.map(({ name, description }) => (
        <li key={name}>
          <code>{name}</code>
          <p className="muted small">{description}</p>
        </li>
      ))}
    </ul>
  );
}
