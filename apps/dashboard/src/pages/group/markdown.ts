import { describeFix, type GroupDetail } from '@failmemory/contract';
import { factList, inline, section } from '../../text/markdown.js';
import { countOf } from '../../text/numbers.js';
import { failureCodes } from '../../text/words.js';

export function groupAsMarkdown(group: GroupDetail, address: string): string {
  const learned = group.changes.map(
    (fix) => `- ${describeFix(fix)}: worked ${String(fix.worked)} of ${String(fix.tried)}`,
  );
  const parts = [
    `## ${inline(group.title)}`,
    factList({
      Endpoint: inline(group.endpoint),
      Failure: inline(`${group.kind} ${failureCodes(group)}`),
      Status: group.status,
      Counts: `${countOf(group.report_count, 'report')}, ${countOf(group.run_count, 'run')}`,
      'First seen': group.first_seen_at,
      'Last seen': group.last_seen_at,
      Dashboard: `<${address}>`,
    }),
    ...(learned.length > 0 ? ['### Learned fixes', learned.join('\n')] : []),
    ...section('Note', [group.note]),
    ...section('Fixes', group.fixes),
  ];
  return `${parts.join('\n\n')}\n`;
}
