import { useState } from 'react';

/** The rows to show, and the button that shows the rest where there are more. */
export function useFirstRows<Row>(rows: Row[], limit: number) {
  const [all, setAll] = useState(false);
  const toggle = rows.length > limit && (
    <button type="button" className="more" aria-expanded={all} onClick={() => setAll(!all)}>
      {all ? 'Show fewer' : `Show ${rows.length - limit} more`}
    </button>
  );
  return [all ? rows : rows.slice(0, limit), toggle] as const;
}
