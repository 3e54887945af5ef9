import { DEFAULT_ENVIRONMENT, LESSON_STATUSES, type LessonStatus } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { useSearch } from '@tanstack/react-router';
import { Download, GraduationCap } from 'lucide-react';
import { useWorkspace } from '../../session/context.js';
import { CodeBlock } from '../../ui/code-block.js';
import { Empty } from '../../ui/empty.js';
import { LiveMark } from '../../ui/live-mark.js';
import { Loaded } from '../../ui/loaded.js';
import { PageHeader } from '../../ui/page-header.js';
import { Panel } from '../../ui/panel.js';
import { StatusTabs } from '../../ui/tabs.js';
import { FilterSelect } from '../lists/filters.js';
import { PAGE_SIZE, Results } from '../lists/results.js';
import { useLiveList } from '../lists/use-live-list.js';
import { LessonEntry, STATUS_NAMES } from './lesson-entry.js';
import { ImportButton, WriteButton } from './new-lessons.js';

const WHEN_EMPTY: Record<LessonStatus, string> = {
  told: 'A lesson is learned when several runs meet one error, and a change that some of them made prevents it. An owner can also write one.',
  needs_approval:
    'A fix waits here if it switches off a protection, or if an agent or an upstream wrote it.',
  needs_note: 'An error waits here if it keeps coming back and no run has found a fix.',
  retired:
    'A lesson is retired when calls work without its fix, or after 30 days without evidence.',
  dismissed: 'A lesson that an owner dismisses is never told.',
};

export function LessonsPage() {
  const { api, isOwner } = useWorkspace();
  const { status, environment, cursor } = useSearch({ from: '/app/lessons' });
  const shown = status ?? 'told';
  const lessons = useLiveList(
    api.lessons({ status: shown, environment, cursor, limit: PAGE_SIZE }),
  );
  const environments = lessons.query.data?.environments ?? [];
  const tabs = LESSON_STATUSES.map((each) => ({
    status: each === 'told' ? undefined : each,
    name: STATUS_NAMES[each],
    count: lessons.query.data?.counts[each],
  }));

  return (
    <>
      <PageHeader
        title="Lessons"
        lead="What earlier runs learned, told to each new run before its first mistake."
      >
        <LiveMark {...lessons} />
        {(environment ?? environments.find((name) => name !== DEFAULT_ENVIRONMENT)) && (
          <FilterSelect
            label="Environment"
            param="environment"
            none="All environments"
            options={[...new Set(environment ? [...environments, environment] : environments)]}
            value={environment}
          />
        )}
        <a className="button" href={api.lessonExportUrl()} download="lessons.json">
          <Download /> Export
        </a>
        {isOwner && (
          <>
            <ImportButton />
            <WriteButton />
          </>
        )}
      </PageHeader>
      <BriefingPanel environment={environment} />
      <StatusTabs tabs={tabs} current={status} />
      <Results
        list={lessons}
        cursor={cursor}
        empty={
          <Empty icon={GraduationCap} title="No lesson here">
            {WHEN_EMPTY[shown]}
          </Empty>
        }
      >
        {(rows) => (
          <ul className="lessons">
            {rows.map((lesson) => (
              <li key={lesson.id}>
                <LessonEntry lesson={lesson} />
              </li>
            ))}
          </ul>
        )}
      </Results>
    </>
  );
}

function BriefingPanel({ environment }: { environment: string | undefined }) {
  const briefing = useQuery(useWorkspace().api.briefing({ environment }));
  const where = environment ? `in ${environment}` : 'that names no environment';
  return (
    <Panel
      title="What agents are told"
      hint={`The briefing of a run ${where}, word for word. To measure a lesson, one run in ten is not told it, unless it is pinned.`}
    >
      <Loaded query={briefing} height={96}>
        {({ text }) =>
          text ? <CodeBlock name="briefing" text={text} /> : <p className="muted">Nothing yet.</p>
        }
      </Loaded>
    </Panel>
  );
}
