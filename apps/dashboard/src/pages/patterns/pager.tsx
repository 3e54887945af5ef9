import { useLocation, useNavigate } from '@tanstack/react-router';
import { ChevronLeft, ChevronRight } from 'lucide-react';

interface Props {
  cursor: string | undefined;
  next: string | null | undefined;
  /** While a page loads, `next` is still the last page's. */
  waiting: boolean;
}

/** Cursors only lead forward, so the way back is kept in the history entry. A link has none. */
export function Pager({ cursor, next, waiting }: Props) {
  const navigate = useNavigate({ from: '/patterns' });
  const earlier = useLocation({ select: ({ state }) => state.earlierCursors }) ?? [];

  const turnTo = (page: string | undefined, earlierCursors: string[]) =>
    void navigate({ search: (search) => ({ ...search, cursor: page }), state: { earlierCursors } });

  if (!cursor && !next) return null;
  return (
    <nav className="row end" aria-label="Pages">
      <button
        type="button"
        className="button"
        aria-disabled={!cursor}
        onClick={() => cursor && turnTo(earlier.at(-1) || undefined, earlier.slice(0, -1))}
      >
        <ChevronLeft /> {cursor && earlier.length === 0 ? 'First page' : 'Previous'}
      </button>
      <button
        type="button"
        className="button"
        aria-disabled={!next || waiting}
        onClick={() => next && !waiting && turnTo(next, [...earlier, cursor ?? ''])}
      >
        Next <ChevronRight />
      </button>
    </nav>
  );
}
