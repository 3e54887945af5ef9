import type { Webhook } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { BellRing } from 'lucide-react';
import { useState } from 'react';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { duration } from '../../text/time.js';
import { withoutHttps } from '../../text/words.js';
import { Badge } from '../../ui/badges.js';
import { RowAction } from '../../ui/confirmation.js';
import { DialogButton } from '../../ui/dialog.js';
import { Empty } from '../../ui/empty.js';
import { ErrorNotice } from '../../ui/form.js';
import { Loaded } from '../../ui/loaded.js';
import { toast } from '../../ui/toasts.js';
import { Ago, FromNow } from '../../ui/times.js';
import { DeliveryLog, EVENT_NAMES, outcomeOf } from './delivery-log.js';
import { NewWebhook } from './new-webhook.js';
import { OwnersPanel } from './owners-panel.js';

export function WebhookSettings() {
  return (
    <OwnersPanel
      subject="webhooks"
      title="Webhooks"
      hint="Tell Slack, or a service of your own, about incidents."
      actions={
        <DialogButton className="button primary" button="New webhook" title="New webhook">
          <NewWebhook />
        </DialogButton>
      }
    >
      <WebhookList />
    </OwnersPanel>
  );
}

function WebhookList() {
  const webhooks = useQuery(useWorkspace().api.webhooks());
  return (
    <Loaded query={webhooks} height={200}>
      {({ data }) =>
        data.length === 0 ? (
          <Empty icon={BellRing} title="No webhooks yet">
            Without one, nobody is told when a host goes down or a key is refused.
          </Empty>
        ) : (
          <ul className="webhooks">
            {data.map((webhook) => (
              <WebhookRow key={webhook.id} webhook={webhook} />
            ))}
          </ul>
        )
      }
    </Loaded>
  );
}

function WebhookRow({ webhook }: { webhook: Webhook }) {
  const { api } = useWorkspace();
  const [logShown, setLogShown] = useState(false);
  const host = withoutHttps(webhook.origin);
  const name = webhook.name ?? host;
  const test = useInvalidatingMutation(
    () => api.testWebhook(webhook.id),
    (delivery) => {
      setLogShown(true);
      toast(delivery.error ? `The test failed: ${outcomeOf(delivery)}` : 'The test was delivered');
    },
  );
  const facts = [
    webhook.name && host,
    webhook.format === 'slack' ? 'Slack' : 'JSON',
    webhook.events.map((event) => EVENT_NAMES[event]).join(', '),
    webhook.min_seconds > 0 && `after ${duration(webhook.min_seconds * 1000)}`,
  ];
  return (
    <li>
      <div className="row webhook">
        <div className="grow">
          <p className="row">
            <strong className="truncate">{name}</strong>
            <HealthBadge webhook={webhook} />
          </p>
          <p className="muted small">{facts.filter(Boolean).join(' · ')}</p>
          <Trouble webhook={webhook} />
        </div>
        <button
          type="button"
          className="button compact"
          aria-label={`Send a test to ${name}`}
          aria-disabled={test.isPending}
          onClick={() => test.isPending || test.mutate()}
        >
          Send a test
        </button>
        <button
          type="button"
          className="button compact"
          aria-label={`Log of ${name}`}
          aria-expanded={logShown}
          onClick={() => setLogShown(!logShown)}
        >
          Log
        </button>
        <RowAction
          word="Delete"
          subject={name}
          verb="Delete webhook"
          done="Webhook deleted"
          action={() => api.deleteWebhook(webhook.id)}
        >
          <p>Its log goes with it, and whatever has not been delivered yet is dropped.</p>
        </RowAction>
      </div>
      <ErrorNotice error={test.error} />
      {logShown && <DeliveryLog webhookId={webhook.id} />}
    </li>
  );
}

function HealthBadge({ webhook }: { webhook: Webhook }) {
  const { disabled_at: disabledAt, failure, last_delivery: last } = webhook;
  if (disabledAt) return <Badge tone="danger">Disabled</Badge>;
  if (failure) return <Badge tone="danger">Failing</Badge>;
  if (last?.state === 'delivered') return <Badge tone="good">Delivered</Badge>;
  if (last?.error) return <Badge tone="danger">Failing</Badge>;
  return last && <Badge>Sending</Badge>;
}

function Trouble({ webhook }: { webhook: Webhook }) {
  const { disabled_at: disabledAt, failure, paused_until: pausedUntil } = webhook;
  if (!failure && !disabledAt) return null;
  return (
    <p className="small">
      {failure && (
        <>
          It began to fail <Ago at={failure.since} />: {outcomeOf(failure)}.{' '}
        </>
      )}
      {disabledAt && 'Nothing is sent until a test succeeds.'}
      {pausedUntil && (
        <>
          Sending resumes <FromNow at={pausedUntil} />.
        </>
      )}
    </p>
  );
}
