import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { LoadError, StaleNotice } from './load-error.js';

interface Props<Data> {
  query: UseQueryResult<Data>;
  /** In pixels, while loading and when failed, so that little around it moves. */
  height: number;
  /** Keeps at least that height once it has loaded. */
  keepHeight?: boolean;
  children: (data: Data) => ReactNode;
}

export function Loaded<Data>({ query, height, keepHeight, children }: Props<Data>) {
  const failure = useLastingError(query);
  const retry = () => void query.refetch();
  return (
    <div
      className="loaded"
      style={{ minHeight: query.data === undefined || keepHeight ? height : 0 }}
      aria-busy={!failure && (query.isPending || query.isPlaceholderData)}
    >
      {query.data === undefined ? (
        failure ? (
          <LoadError error={failure} onRetry={retry} />
        ) : (
          <div className="skeleton" />
        )
      ) : (
        <>
          {failure && <StaleNotice error={failure} onRetry={retry} />}
          {children(query.data)}
        </>
      )}
    </div>
  );
}

/** A query with no data forgets its error each time it asks again, which would make a page blink. */
export function useLastingError(query: UseQueryResult): Error | null {
  const [last, setLast] = useState(query.error);
  const lasting = query.error ?? (query.isPending && query.errorUpdateCount > 0 ? last : null);
  if (lasting !== last) setLast(lasting);
  return lasting;
}
