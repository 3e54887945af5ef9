import type { LookupResult, Match } from '@failmemory/contract';
import { countdown } from '../text/time.js';
import { capitalize } from '../text/words.js';
import { ACTION_TONES } from './badges.js';
import { CodeBlock } from './code-block.js';
import { useClock } from './times.js';

const MATCH_NAMES: Record<Match, string> = {
  request: 'Hit on this request',
  endpoint: 'Hit on the endpoint',
  host: 'Hit on the host',
  similar: 'Hit on a similar request',
};

/** `receivedAt` is when the answer came, which its wait counts from. */
export function LookupAnswer({ lookup, receivedAt }: { lookup: LookupResult; receivedAt: number }) {
  const { action, reason, retry_after_ms: wait } = lookup.advice;
  const askAgain = useClock((now) => {
    if (wait === null) return '';
    const left = receivedAt + wait - now;
    return left > 0 ? `Ask again in ${countdown(left)}` : 'Ask again now';
  });
  const facts = [
    lookup.hit && lookup.match ? MATCH_NAMES[lookup.match] : 'Miss',
    lookup.source === 'shared' && 'From the shared memory',
    askAgain,
  ];
  return (
    <div className="stack tight">
      <div className={`advice ${ACTION_TONES[action]}`}>
        <strong>{capitalize(action)}</strong>
        <div>
          <p>{reason}</p>
          <p className="muted small">{facts.filter(Boolean).join(' · ')}</p>
        </div>
      </div>
      <details>
        <summary>The whole answer, as JSON</summary>
        <CodeBlock name="answer" text={JSON.stringify(lookup, null, 2)} />
      </details>
    </div>
  );
}
