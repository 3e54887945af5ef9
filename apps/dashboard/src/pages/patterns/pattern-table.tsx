import type { ListedPattern, PatternSort } from '@failmemory/contract';
import { shortId } from '../../text/ids.js';
import { summarize } from '../../text/messages.js';
import { failureCodes } from '../../text/words.js';
import { StateBadge } from '../../ui/badges.js';
import { RequestLine } from '../../ui/request-line.js';
import { FromNow } from '../../ui/times.js';
import {
  countColumn,
  LAST_SEEN,
  ListTable,
  TitleCell,
  TREND,
  type Column,
} from '../lists/list-table.js';

export function PatternTable({ patterns, sort }: { patterns: ListedPattern[]; sort: PatternSort }) {
  const hasLookalike = ({ hash, method, url }: ListedPattern) =>
    patterns.some((other) => other.hash !== hash && other.method === method && other.url === url);
  const columns: Column<ListedPattern>[] = [
    {
      heading: 'Request',
      className: 'request',
      cell: (pattern) => <Title pattern={pattern} showHash={hasLookalike(pattern)} />,
    },
    { heading: 'State', className: 'state', cell: ({ state }) => <StateBadge state={state} /> },
    TREND,
    countColumn('report', 'reports'),
    countColumn('hit', 'hits'),
    countColumn('agent'),
    LAST_SEEN,
    { heading: 'Expires', className: 'when extra', cell: (row) => <FromNow at={row.expires_at} /> },
  ];
  return (
    <ListTable
      className="patterns"
      columns={columns}
      rows={patterns}
      keyOf={({ hash }) => hash}
      sort={sort}
    />
  );
}

function Title({ pattern, showHash }: { pattern: ListedPattern; showHash: boolean }) {
  const { hash, error_message: message } = pattern;
  const shortHash = (
    <span
      className="short-hash"
      title="Its hash begins so. Rows that read alike differ in a payload or a redacted value."
    >
      {shortId(hash)}
    </span>
  );
  return (
    <TitleCell
      list="/patterns"
      link={{ to: '/patterns/$hash', params: { hash } }}
      tooltip={pattern.url}
      row={pattern}
      mark={showHash && shortHash}
      codes={failureCodes(pattern)}
      detail={message && summarize(message)}
    >
      <RequestLine {...pattern} />
    </TitleCell>
  );
}
