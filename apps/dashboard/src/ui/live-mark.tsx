import type { UseQueryResult } from '@tanstack/react-query';

/** Says that a page refreshes by itself, or that it has stopped for now. */
export function LiveMark({ query, paused }: { query: UseQueryResult; paused?: boolean }) {
  if (!query.isSuccess) return null;
  return (
    <span className="live muted small">
      <span className={paused ? 'pulse paused' : 'pulse'} /> {paused ? 'Paused' : 'Live'}
    </span>
  );
}
