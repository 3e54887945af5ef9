import { useQuery, type QueryKey, type UseQueryOptions } from '@tanstack/react-query';
import { useState } from 'react';
import { REFRESH_MS } from '../../api/workspace-requests.js';

/** A list that refreshes by itself, except while a row is pointed at or in use: a click might miss. */
export function useLiveList<Data, Key extends QueryKey>(
  options: UseQueryOptions<Data, Error, Data, Key>,
  isInUse: (page: Data | undefined) => boolean = () => false,
) {
  const [pointedAt, onPointedAt] = useState(false);
  const isPaused = (page: Data | undefined) => pointedAt || isInUse(page);
  const query = useQuery({
    ...options,
    refetchInterval: ({ state }) => !isPaused(state.data) && REFRESH_MS.live,
  });
  return { query, paused: isPaused(query.data), onPointedAt };
}
