import { linkOptions, useLocation } from '@tanstack/react-router';

/** The list that this pattern was opened from, with its filters. */
export function useListLink() {
  const search = useLocation({ select: ({ state }) => state.listSearch }) ?? {};
  return linkOptions({ to: '/patterns', search });
}
