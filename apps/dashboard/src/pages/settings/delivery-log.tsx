import type { Delivery } from '@failmemory/contract';
import { useInfiniteQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { useWorkspace } from '../../session/context.js';
import { countOf } from '../../text/numbers.js';
import { Badge } from '../../ui/badges.js';
import { Loaded } from '../../ui/loaded.js';
import { MoreButton } from '../../ui/more-button.js';
import { Ago, FromNow } from '../../ui/times.js';

export const EVENT_NAMES: Record<Delivery['type'], string> = {
  'incident.opened': 'Incident opened',
  'incident.resolved': 'Incident resolved',
  'group.created': 'New error group',
  'group.regressed': 'Regressed error group',
  summary: 'Summary',
  test: 'Test',
};

const ERRORS: Partial<Record<string, string>> = {
  address_not_allowed: 'its address is not allowed',
  timeout: 'no answer in 10 s',
  disabled: 'the webhook was disabled',
  unreadable: "the server's secret has changed",
  ECONNREFUSED: 'connection refused',
  ENOTFOUND: 'unknown host',
};

export function outcomeOf({
  status_code: status,
  error,
}: Pick<Delivery, 'status_code' | 'error'>): string {
  if (!error || error === 'bad_status') return status ? `status ${status}` : '';
  return ERRORS[error] ?? (status ? `Slack says the hook is gone (${error})` : error);
}

function DeliveryBadge({ delivery }: { delivery: Delivery }) {
  if (delivery.state === 'delivered') return <Badge tone="good">Delivered</Badge>;
  if (delivery.state === 'failed') return <Badge tone="danger">Failed</Badge>;
  return delivery.error ? <Badge tone="warning">Retrying</Badge> : <Badge>Waiting</Badge>;
}

export function DeliveryLog({ webhookId }: { webhookId: string }) {
  const deliveries = useInfiniteQuery(useWorkspace().api.deliveries(webhookId));
  return (
    <div className="deliveries">
      <Loaded query={deliveries} height={48}>
        {(rows) =>
          rows.length === 0 ? (
            <p className="muted small">Nothing was sent in the last 30 days.</p>
          ) : (
            <ul className="entries">
              {rows.map((delivery) => (
                <DeliveryRow key={delivery.id} delivery={delivery} />
              ))}
            </ul>
          )
        }
      </Loaded>
      <MoreButton query={deliveries} />
    </div>
  );
}

function DeliveryRow({ delivery }: { delivery: Delivery }) {
  const { type, incident_id: id, attempts, next_attempt_at: nextAt } = delivery;
  const facts = [outcomeOf(delivery), attempts > 1 && countOf(attempts, 'attempt')];
  return (
    <li className="row">
      <DeliveryBadge delivery={delivery} />
      {id ? (
        <Link to="/incidents/$id" params={{ id }}>
          {EVENT_NAMES[type]}
        </Link>
      ) : (
        EVENT_NAMES[type]
      )}
      <span className="grow muted small">
        {facts.filter(Boolean).join(' · ')}
        {nextAt && delivery.error && (
          <>
            {' · again '}
            <FromNow at={nextAt} />
          </>
        )}
      </span>
      <span className="muted small">
        <Ago at={delivery.created_at} />
      </span>
    </li>
  );
}
