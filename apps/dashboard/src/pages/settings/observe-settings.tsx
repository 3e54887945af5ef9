import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import type { Fields } from '../../api/session-api.js';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { withoutHttps } from '../../text/words.js';
import { DialogButton, SubmitOrCancel, useCloseDialog } from '../../ui/dialog.js';
import { ErrorNotice, Field, Form } from '../../ui/form.js';
import { Panel } from '../../ui/panel.js';
import { Switch, useSetting } from '../../ui/switch.js';

export function ObserveSettings() {
  const { api, isOwner } = useWorkspace();
  const { data, error } = useQuery(api.observeOnly());
  const change = useSetting(api.setObserveOnly);
  return (
    <Panel
      title="Observe only"
      actions={
        data && (
          <Switch
            label="Observe only"
            on={data.workspace}
            onChange={(on) => change.mutate({ observe_only: on })}
          />
        )
      }
    >
      <div className="stack tight">
        <ErrorNotice error={change.error ?? error} />
        <p className="muted">
          Tell every call to go ahead, and count which would have been held. Incidents and alerts go
          on. Switch it on for the whole workspace, or for single hosts.
        </p>
        {data && data.hosts.length > 0 && (
          <ul className="entries">
            {data.hosts.map((host) => (
              <li key={host} className="row spread">
                <span className="grow truncate">{withoutHttps(host)}</span>
                <Switch
                  label={`Observe only ${withoutHttps(host)}`}
                  on
                  onChange={() => change.mutate({ host, observe_only: false })}
                />
              </li>
            ))}
          </ul>
        )}
        {isOwner && (
          <div className="row">
            <DialogButton className="button" button="Add a host" title="Only observe a host">
              <NewHost />
            </DialogButton>
          </div>
        )}
      </div>
    </Panel>
  );
}

function NewHost() {
  const close = useCloseDialog();
  const { api } = useWorkspace();
  const add = useInvalidatingMutation(
    ({ host }: Fields) => api.setObserveOnly({ host, observe_only: true }),
    close,
  );
  return (
    <Form mutation={add}>
      <Field name="host" label="Host" placeholder="https://api.example.com" autoComplete="off" />
      <SubmitOrCancel>Observe only</SubmitOrCancel>
    </Form>
  );
}

/** Reminds every operator that nothing is held while the whole workspace only observes. */
export function ObserveNotice() {
  if (!useQuery(useWorkspace().api.observeOnly()).data?.workspace) return null;
  return (
    <div className="notice warning">
      <p className="grow">
        <strong>Observe only.</strong> No call in this workspace is held.
      </p>
      <Link to="/settings">See the setting</Link>
    </div>
  );
}
