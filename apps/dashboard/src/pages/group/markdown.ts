import type { GroupDetail } from '@failmemory/contract';
import { factList, inline, section } from '../../text/markdown.js';
import { countOf } from '../../text/numbers.js';
import { failureCodes } from '../../text/words.js';
import { endpointText } from '../groups/endpoint-text.js';

export function groupAsMarkdown(
  group: GroupDetail,
  lesson: string | null,
  address: string,
): string {
  const parts = [
    `## ${inline(group.title)}`,
    factList({
      Endpoint: inline(endpointText(group)),
      Failure: inline(`${group.kind} ${failureCodes(group)}`),
      Status: group.status,
      Counts: `${countOf(group.report_count, 'report')}, ${countOf(group.run_count, 'run')}`,
      'First seen': group.first_seen_at,
      'Last seen': group.last_seen_at,
      Dashboard: `<${address}>`,
    }),
    ...section('Lesson', [lesson]),
    ...section('Note', [group.note]),
    ...section('Fixes', group.fixes),
  ];
  return `${parts.join('\n\n')}\n`;
}
