/** What a request needs to know of its workspace's limits. */
export interface Quota {
  suspended: boolean;
  itemsPerSecond: number | null;
  /** Set while new patterns are refused. */
  reached: { limit: 'max_patterns' | 'max_bytes'; max: number } | null;
}

/** SQL for the `reached` of `workspace_quotas q`. */
const REACHED = `CASE
  WHEN q.patterns >= q.max_patterns THEN json_build_object('limit', 'max_patterns', 'max', q.max_patterns)
  WHEN q.bytes >= q.max_bytes THEN json_build_object('limit', 'max_bytes', 'max', q.max_bytes) END`;

/** SQL that selects the `Quota` of `workspaces w`, or null. */
export const QUOTA = `(SELECT json_build_object('suspended', q.suspended,
    'itemsPerSecond', q.max_items_per_second, 'reached', ${REACHED})
  FROM workspace_quotas q WHERE q.workspace_id = w.id)`;
