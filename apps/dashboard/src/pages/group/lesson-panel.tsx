import type { GroupDetail, Lesson } from '@failmemory/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { Labelled } from '../../ui/facts.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';
import { LessonEntry } from '../lessons/lesson-entry.js';

interface Props {
  group: GroupDetail;
  lesson: UseQueryResult<Lesson | null>;
}

export function LessonPanel({ group: { fixes }, lesson }: Props) {
  return (
    <Panel title="Lesson" hint="What agents are told about this error">
      <div className="stack">
        <Loaded query={lesson} height={60}>
          {(data) =>
            data ? (
              <LessonEntry lesson={data} inGroup />
            ) : (
              <p className="muted">
                None yet. One is learned when several runs meet this error and find the same fix. A
                note becomes its lesson at once.
              </p>
            )
          }
        </Loaded>
        {fixes.length > 0 && (
          <Labelled name="Fixes written by agents">
            <ul className="entries">
              {fixes.map((text) => (
                <li key={text} className="prose">
                  {text}
                </li>
              ))}
            </ul>
          </Labelled>
        )}
      </div>
    </Panel>
  );
}
