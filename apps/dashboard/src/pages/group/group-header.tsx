import type { GroupDetail } from '@failmemory/contract';
import { Link, useNavigate } from '@tanstack/react-router';
import { useWorkspace } from '../../session/context.js';
import { exactCount } from '../../text/numbers.js';
import { failureCodes, kindName } from '../../text/words.js';
import { StatusBadge } from '../../ui/badges.js';
import { CopyButton } from '../../ui/copy-button.js';
import { Fact } from '../../ui/facts.js';
import { LifetimeFacts } from '../detail/sightings.js';
import { endpointText } from '../groups/endpoint-text.js';
import { GroupActions } from '../groups/group-actions.js';
import { useListLink } from '../detail/detail-page.js';
import { groupAsMarkdown } from './markdown.js';

export function GroupHeader({ group, lesson }: { group: GroupDetail; lesson: string | null }) {
  const { kind, host } = group;
  const navigate = useNavigate();
  const listLink = useListLink('group');
  return (
    <>
      <div className="page-header detail-header">
        <div className="stack tight">
          <h1>
            <bdi>{group.title}</bdi>
          </h1>
          <p className="row muted">
            <StatusBadge status={group.status} />
            <Link to="/groups" search={{ kind }}>
              {kindName(kind)}
            </Link>
            <code>{failureCodes(group)}</code>
            <Link to="/groups" search={{ host }}>
              <bdi>{endpointText(group)}</bdi>
            </Link>
          </p>
        </div>
        <div className="row">
          {useWorkspace().isOwner && (
            <GroupActions
              groups={[group]}
              className="button"
              onDeleted={() => navigate({ ...listLink, replace: true })}
            />
          )}
          <CopyButton
            text={groupAsMarkdown(group, lesson, location.href)}
            label="Copy as Markdown"
            labelled
          />
        </div>
      </div>
      <dl className="card tallies">
        <Fact name="Reports">{exactCount(group.report_count)}</Fact>
        <Fact name="Runs">{exactCount(group.run_count)}</Fact>
        <Fact name="Patterns">{exactCount(group.pattern_count)}</Fact>
        <LifetimeFacts {...group} />
      </dl>
    </>
  );
}
