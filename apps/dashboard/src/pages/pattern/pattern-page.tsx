import type { PatternDetail } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { useParams } from '@tanstack/react-router';
import { queryClient } from '../../api/query-client.js';
import { useWorkspace } from '../../session/context.js';
import { withoutHttps } from '../../text/words.js';
import { LookupAnswer } from '../../ui/lookup-answer.js';
import { useTitle } from '../../ui/page-header.js';
import { Panel } from '../../ui/panel.js';
import { DetailPage } from '../detail/detail-page.js';
import { AgentsPanel, FailurePanel, FixesPanel, TimelinePanel } from './evidence-panels.js';
import { GroupingPanel } from './grouping-panel.js';
import { NotePanel } from '../detail/note-panel.js';
import { PatternHeader } from './pattern-header.js';

export function PatternDetailPage() {
  const { hash } = useParams({ from: '/app/patterns/$hash' });
  const pattern = useQuery(useWorkspace().api.pattern(hash));
  useTitle(pattern.data ? withoutHttps(pattern.data.url) : 'Pattern');
  return (
    <DetailPage noun="pattern" query={pattern}>
      {(data) => <Detail key={data.hash} pattern={data} receivedAt={pattern.dataUpdatedAt} />}
    </DetailPage>
  );
}

function Detail({ pattern, receivedAt }: { pattern: PatternDetail; receivedAt: number }) {
  const { api } = useWorkspace();
  return (
    <div className="stack">
      <PatternHeader pattern={pattern} />
      <div className="with-aside">
        <div className="stack">
          <Panel title="What a lookup returns now" hint="For the request that was reported last">
            <LookupAnswer lookup={pattern.lookup} receivedAt={receivedAt} />
          </Panel>
          <FailurePanel pattern={pattern} />
          <TimelinePanel pattern={pattern} />
          <GroupingPanel pattern={pattern} />
        </div>
        <div className="stack">
          <NotePanel
            id={pattern.hash}
            note={pattern.note}
            hint="Agents get it with every hit. It stays when the pattern expires."
            save={(note) => api.putPatternNote(pattern.hash, note)}
            reload={() => queryClient.fetchQuery(api.pattern(pattern.hash))}
          />
          <FixesPanel pattern={pattern} />
          <AgentsPanel pattern={pattern} />
        </div>
      </div>
    </div>
  );
}
