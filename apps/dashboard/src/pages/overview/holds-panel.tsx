import type { WideHold } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { CircleCheck } from 'lucide-react';
import { useWorkspace } from '../../session/context.js';
import { countdown } from '../../text/time.js';
import { kindName, withoutHttps } from '../../text/words.js';
import { ActionBadge, Badge } from '../../ui/badges.js';
import { RowAction } from '../../ui/confirmation.js';
import { Empty } from '../../ui/empty.js';
import { useFirstRows } from '../../ui/first-rows.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';
import { Ago, useClock } from '../../ui/times.js';
import { LIST_HEIGHT } from './ranked-list.js';

const HOLD_ROWS = 4;

export function HoldsPanel() {
  const holds = useQuery(useWorkspace().api.holds());
  return (
    <Panel title="Held right now" hint="Hosts and endpoints, with the time to a probe">
      <Loaded query={holds} height={LIST_HEIGHT} keepHeight>
        {({ data }) =>
          data.length > 0 ? (
            <HoldList holds={data} receivedAt={holds.dataUpdatedAt} />
          ) : (
            <Empty icon={CircleCheck} tone="good" title="All clear">
              No host or endpoint is held. Single requests may be.
            </Empty>
          )
        }
      </Loaded>
    </Panel>
  );
}

function HoldList({ holds, receivedAt }: { holds: WideHold[]; receivedAt: number }) {
  const { api, isOwner } = useWorkspace();
  const observing = useQuery(api.observeOnly()).data;
  const isObserved = ({ host }: WideHold) =>
    observing?.workspace || observing?.hosts.includes(host);
  const [shown, toggle] = useFirstRows(holds, HOLD_ROWS);
  return (
    <>
      <ul className="holds">
        {shown.map((hold) => (
          <li key={hold.id}>
            {isObserved(hold) ? <Badge>Observed</Badge> : <ActionBadge action={hold.action} />}
            <div className="grow">
              <Link to="/patterns" search={{ host: hold.host }}>
                {withoutHttps(hold.host)} <span className="muted">{scopeOf(hold)}</span>
              </Link>
              <p className="muted small">
                {hold.operation && (
                  <>
                    <code>{hold.operation}</code> ·{' '}
                  </>
                )}
                {kindName(hold.kind)} {hold.status_code ? hold.status_code : ''}
                {hold.one_credential && ' · one credential'} · began <Ago at={hold.since} />
              </p>
            </div>
            {isObserved(hold) ? (
              <span className="countdown muted">Calls go ahead</span>
            ) : (
              <Countdown hold={hold} receivedAt={receivedAt} />
            )}
            {isOwner && <Release hold={hold} />}
          </li>
        ))}
      </ul>
      {toggle}
    </>
  );
}

const scopeOf = ({ endpoint, operation }: WideHold) =>
  endpoint ?? (operation ? 'any endpoint' : 'whole host');

function Release({ hold }: { hold: WideHold }) {
  const { api } = useWorkspace();
  const subject = [withoutHttps(hold.host), hold.endpoint, hold.operation]
    .filter(Boolean)
    .join(' ');
  return (
    <RowAction
      word="Release"
      subject={subject}
      verb="Release hold"
      done="Hold released"
      action={() => api.releaseHold(hold.id)}
    >
      <p>
        Its calls go ahead at once, and a new hold is placed if they fail again. The calls that it
        held last count as unconfirmed. An incident ends with the release of its last hold.
      </p>
    </RowAction>
  );
}

/** Counts from when the answer arrived, so that a wrong clock in the browser does not matter. */
function Countdown({ hold, receivedAt }: { hold: WideHold; receivedAt: number }) {
  const text = useClock((now) => {
    const left = receivedAt + hold.retry_after_ms - now;
    if (hold.phase === 'probing') return 'Probing';
    return hold.phase === 'due' || left <= 0 ? 'Probe due' : countdown(left);
  });
  return (
    <span className="countdown" role="timer">
      {text}
    </span>
  );
}
