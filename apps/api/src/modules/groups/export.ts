import { describeFix, type ListedGroup } from '@failmemory/contract';
import { exportFormats } from '../patterns/export.js';

// prettier-ignore
const COLUMNS = [
  'id', 'group_version', 'title', 'host', 'endpoint', 'kind', 'status_code', 'error_code',
  'report_count', 'run_count', 'first_seen_at', 'last_seen_at', 'expires_at', 'note', 'fixes', 'learned',
  'status',
];

export const GROUP_FORMATS = exportFormats(COLUMNS, (group: ListedGroup) => ({
  ...group,
  fixes: group.fixes.join('\n'),
  learned: group.learned
    .map((fix) => `${describeFix(fix)}: worked ${fix.worked} of ${fix.tried}`)
    .join('\n'),
}));
