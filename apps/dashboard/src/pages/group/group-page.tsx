import './group.css';
import type { GroupDetail } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { useParams } from '@tanstack/react-router';
import { queryClient } from '../../api/query-client.js';
import { useWorkspace } from '../../session/context.js';
import { useTitle } from '../../ui/page-header.js';
import { DetailPage } from '../detail/detail-page.js';
import { NotePanel } from '../detail/note-panel.js';
import { GroupHeader } from './group-header.js';
import { GroupingPanel, PatternsPanel, RunsPanel, TrendPanel } from './group-panels.js';
import { LessonPanel } from './lesson-panel.js';

export function GroupDetailPage() {
  const { id } = useParams({ from: '/app/groups/$id' });
  const group = useQuery(useWorkspace().api.group(id));
  useTitle(group.data?.title ?? 'Group');
  return (
    <DetailPage noun="group" query={group}>
      {(data) => <Detail key={data.id} group={data} />}
    </DetailPage>
  );
}

function Detail({ group }: { group: GroupDetail }) {
  const { api } = useWorkspace();
  const lesson = useQuery(api.lesson(group.id));
  return (
    <div className="stack">
      <GroupHeader group={group} lesson={lesson.data?.line ?? null} />
      <div className="with-aside">
        <div className="stack">
          <LessonPanel group={group} lesson={lesson} />
          <TrendPanel group={group} />
          <PatternsPanel group={group} />
        </div>
        <div className="stack">
          <NotePanel
            id={group.id}
            note={group.note}
            hint="It becomes the lesson, in place of what was learned"
            save={(note) => api.putGroupNote(group.id, note)}
            reload={() => queryClient.fetchQuery(api.group(group.id))}
          />
          <RunsPanel group={group} />
          <GroupingPanel group={group} />
        </div>
      </div>
    </div>
  );
}
