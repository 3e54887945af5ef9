import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { CircleCheck, Inbox, SearchX } from 'lucide-react';
import { useWorkspace } from '../../session/context.js';
import { CodeBlock } from '../../ui/code-block.js';
import { Empty } from '../../ui/empty.js';
import { reportCommand } from '../connect/ways.js';
import { narrowedTo, NO_FILTERS } from './narrowing.js';

interface Props {
  noun: 'pattern' | 'group';
  narrowed: boolean;
  /** Why it is all clear. */
  children: string;
}

/** An empty list means one of three things, and each has its own next step. */
export function EmptyList({ noun, narrowed, children }: Props) {
  const stats = useQuery(useWorkspace().api.stats('24h'));
  if (stats.data?.ever_reported === false) {
    return (
      <Empty
        icon={Inbox}
        title="No report has arrived yet"
        action={
          <>
            <CodeBlock name="report command" text={reportCommand(location.origin)} />
            <Link className="button" to="/connect">
              Connect an agent
            </Link>
          </>
        }
      >
        Send one to see how it looks.
      </Empty>
    );
  }
  if (narrowed) {
    return (
      <Empty
        icon={SearchX}
        title={`No ${noun} matches`}
        action={
          <Link className="button" {...narrowedTo(NO_FILTERS)}>
            Clear filters
          </Link>
        }
      >
        Only live {noun}s are listed. Secrets and personal values are not stored, so a search cannot
        find them.
      </Empty>
    );
  }
  return (
    !stats.isPending && (
      <Empty icon={CircleCheck} tone="good" title="All clear">
        {children} New failures appear here as agents report them.
      </Empty>
    )
  );
}
