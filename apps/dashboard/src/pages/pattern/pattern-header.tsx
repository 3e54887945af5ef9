import type { PatternDetail } from '@failmemory/contract';
import { Link, useNavigate } from '@tanstack/react-router';
import { Trash2 } from 'lucide-react';
import type { Fields } from '../../api/session-api.js';
import { useWorkspace } from '../../session/context.js';
import { exactCount } from '../../text/numbers.js';
import { failureCodes, kindName, withoutHttps } from '../../text/words.js';
import { StateBadge } from '../../ui/badges.js';
import { Confirmation } from '../../ui/confirmation.js';
import { CopyButton } from '../../ui/copy-button.js';
import { DialogButton } from '../../ui/dialog.js';
import { Fact } from '../../ui/facts.js';
import { RequestLine } from '../../ui/request-line.js';
import { Ago } from '../../ui/times.js';
import { useListLink } from '../detail/detail-page.js';
import { LifetimeFacts } from '../detail/sightings.js';
import { patternAsMarkdown } from './markdown.js';

export function PatternHeader({ pattern }: { pattern: PatternDetail }) {
  const { kind, host, recovered_at: recoveredAt } = pattern;
  return (
    <>
      <div className="page-header detail-header">
        <div className="stack tight">
          <h1>
            <RequestLine {...pattern} />
          </h1>
          <p className="row muted">
            <StateBadge state={pattern.state} />
            {pattern.state === 'recovered' && recoveredAt && <Ago at={recoveredAt} />}
            <Link to="/patterns" search={{ kind }}>
              {kindName(kind)}
            </Link>
            <code>{failureCodes(pattern)}</code>
            <Link to="/patterns" search={{ host }}>
              {withoutHttps(host)}
            </Link>
          </p>
        </div>
        <div className="row">
          <CopyButton
            text={patternAsMarkdown(pattern, location.href)}
            label="Copy as Markdown"
            labelled
          />
          {useWorkspace().isOwner && <ForgetButton {...pattern} />}
        </div>
      </div>
      <dl className="card tallies">
        <Fact name="Reports">{exactCount(pattern.report_count)}</Fact>
        <Fact name="Hits">{exactCount(pattern.hit_count)}</Fact>
        <Fact name="Agents">{exactCount(pattern.agent_count)}</Fact>
        <LifetimeFacts {...pattern} />
      </dl>
    </>
  );
}

function ForgetButton({ hash, note }: PatternDetail) {
  const { api } = useWorkspace();
  const navigate = useNavigate();
  const listLink = useListLink('pattern');
  async function forget(fields: Fields) {
    // The API keeps a forgotten pattern's note, which no page would show.
    if (note !== null && !fields.keep_note) await api.putPatternNote(hash, '');
    await api.forgetPattern(hash);
    await navigate({ ...listLink, replace: true });
  }
  return (
    <DialogButton className="button" title="Forget this pattern?" icon={<Trash2 />} button="Forget">
      <Confirmation verb="Forget pattern" action={forget} done="Pattern forgotten">
        <p>
          Its counts, holds and note are deleted, and agents will try the request again. If it still
          fails, a new pattern begins.
        </p>
        {note !== null && (
          <label className="row">
            <input type="checkbox" name="keep_note" /> Keep the note for a new pattern
          </label>
        )}
      </Confirmation>
    </DialogButton>
  );
}
