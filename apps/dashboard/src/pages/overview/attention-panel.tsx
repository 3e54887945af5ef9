import { OPEN_STATUSES } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { CircleCheck } from 'lucide-react';
import { useWorkspace } from '../../session/context.js';
import { exactCount } from '../../text/numbers.js';
import { Empty } from '../../ui/empty.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';
import { GroupTable } from '../groups/group-table.js';

const ROWS = 4;

export function AttentionPanel() {
  const groups = useQuery(useWorkspace().api.groups({ status: 'open', limit: ROWS }));
  const totals = OPEN_STATUSES.map(
    (status) => `${exactCount(groups.data?.totals[status] ?? 0)} ${status}`,
  );
  return (
    <Panel
      title="Needs attention"
      hint={groups.data ? totals.join(' · ') : 'Errors that nobody has resolved or muted'}
      actions={
        <Link className="button compact" to="/groups">
          See all
        </Link>
      }
      flush
    >
      <Loaded query={groups} height={270}>
        {({ data }) =>
          data.length > 0 ? (
            <GroupTable groups={data} />
          ) : (
            <Empty icon={CircleCheck} tone="good" title="Nothing is open" />
          )
        }
      </Loaded>
    </Panel>
  );
}
