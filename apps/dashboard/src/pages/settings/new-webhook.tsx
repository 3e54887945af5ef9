import { WEBHOOK_EVENTS } from '@failmemory/contract';
import type { Fields } from '../../api/session-api.js';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { SubmitOrCancel, useCloseDialog } from '../../ui/dialog.js';
import { Choice, Field, Form } from '../../ui/form.js';
import { toast } from '../../ui/toasts.js';
import { EVENT_NAMES } from './delivery-log.js';
import { ShownOnce } from './shown-once.js';

const FORMATS = {
  slack: 'A message for an incoming webhook.',
  json: 'An event, signed as Standard Webhooks.',
};

export function NewWebhook() {
  const close = useCloseDialog();
  const { api } = useWorkspace();
  const create = useInvalidatingMutation(
    ({ name, url, format, min_seconds, ...ticked }: Fields) =>
      api.createWebhook({
        name: name?.trim() ? name : null,
        url,
        format,
        min_seconds,
        events: Object.keys(ticked),
      }),
    ({ format }) => {
      // Slack checks no signature, so its secret is of no use to anyone.
      if (format !== 'slack') return;
      close();
      toast('Webhook created');
    },
  );
  return create.data ? (
    <ShownOnce name="secret" secret={create.data.secret}>
      Your receiver checks each delivery with this secret.
    </ShownOnce>
  ) : (
    <Form mutation={create}>
      <Field
        name="name"
        label="Name"
        placeholder="#alerts in Slack"
        required={false}
        maxLength={100}
        autoComplete="off"
        hint="Optional. It tells apart webhooks on one host."
      />
      <Field
        name="url"
        label="URL"
        type="url"
        placeholder="https://hooks.slack.com/services/…"
        hint="It is stored encrypted. Only its host is shown again."
        autoComplete="off"
      />
      <Choice name="format" label="Format" options={FORMATS} names={{ json: 'JSON' }} />
      <fieldset className="checks">
        <legend>Events</legend>
        {WEBHOOK_EVENTS.map((event) => (
          <label key={event}>
            <input type="checkbox" name={event} defaultChecked={event.startsWith('incident.')} />
            {EVENT_NAMES[event]}
          </label>
        ))}
      </fieldset>
      <Field
        name="min_seconds"
        label="Shortest incident, in seconds"
        type="number"
        min={0}
        defaultValue={30}
        hint="An incident that is over sooner is not sent."
      />
      <SubmitOrCancel>Create webhook</SubmitOrCancel>
    </Form>
  );
}
