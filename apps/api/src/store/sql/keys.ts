import { column } from '../../infra/database/columns.js';
import type { RowKey } from '../writes.js';

const workspace_id = column.uuid((row: RowKey) => row.workspaceId);
const id = column.uuid((row: RowKey) => row.id);

/** The primary key of most tables, and that of a table whose rows belong to a pattern. */
export const BY_ID = { workspace_id, id };
export const BY_PATTERN = { workspace_id, pattern_id: id };
