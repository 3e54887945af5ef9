import { LIMITS, type Key, type KeyScope } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { KeyRound } from 'lucide-react';
import type { Fields } from '../../api/session-api.js';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { countOf } from '../../text/numbers.js';
import { DAY } from '../../text/time.js';
import { capitalize } from '../../text/words.js';
import { Badge } from '../../ui/badges.js';
import { RowAction } from '../../ui/confirmation.js';
import { DialogButton, SubmitOrCancel } from '../../ui/dialog.js';
import { Empty } from '../../ui/empty.js';
import { Choice, Field, Form } from '../../ui/form.js';
import { Loaded } from '../../ui/loaded.js';
import { Ago, FromNow, useClock } from '../../ui/times.js';
import { OwnersPanel } from './owners-panel.js';
import { ShownOnce } from './shown-once.js';

const SCOPES: Record<KeyScope, string> = {
  agent: 'Reports and looks up.',
  admin: 'Does everything in this workspace.',
};

const LIFETIME_DAYS = [1, 7, 30, 90, 365];

export function KeySettings() {
  return (
    <OwnersPanel
      subject="keys"
      title="API keys"
      hint="Agents send one with each report and lookup."
      actions={
        <DialogButton className="button primary" button="New key" title="New key">
          <NewKey />
        </DialogButton>
      }
    >
      <KeyTable />
    </OwnersPanel>
  );
}

function KeyTable() {
  const keys = useQuery(useWorkspace().api.keys());
  return (
    <Loaded query={keys} height={200}>
      {({ data }) =>
        data.length === 0 ? (
          <Empty icon={KeyRound} title="No keys yet" />
        ) : (
          <table className="table">
            <thead>
              <tr>
                <th>Name</th>
                <th>Scope</th>
                <th className="wide-only">Created</th>
                <th>Last used</th>
                <th>
                  <span className="visually-hidden">Actions</span>
                </th>
              </tr>
            </thead>
            <tbody>
              {data.map((key) => (
                <KeyRow key={key.id} {...key} />
              ))}
            </tbody>
          </table>
        )
      }
    </Loaded>
  );
}

function KeyRow({ id, name, prefix, scope, created_at, last_used_at, ...key }: Key) {
  const { api } = useWorkspace();
  const { revoked_at: revokedAt, expires_at: expiresAt } = key;
  const ended = useClock((now) =>
    revokedAt ? 'Revoked' : expiresAt && Date.parse(expiresAt) <= now ? 'Expired' : '',
  );
  return (
    <tr className={ended ? 'muted' : undefined}>
      <td>
        <strong>{name}</strong>
        <code className="muted prefix">{prefix}…</code>
        {expiresAt && !ended && (
          <span className="muted small">
            Expires <FromNow at={expiresAt} />
          </span>
        )}
      </td>
      <td>{capitalize(scope)}</td>
      <td className="wide-only">
        <Ago at={created_at} />
      </td>
      <td>{last_used_at ? <Ago at={last_used_at} /> : 'Never'}</td>
      <td>
        {ended ? (
          <Badge>{ended}</Badge>
        ) : (
          <RowAction
            word="Revoke"
            subject={name}
            verb="Revoke key"
            done="Key revoked"
            action={() => api.revokeKey(id)}
          >
            <p>It stops working within five seconds, and cannot be brought back.</p>
          </RowAction>
        )}
      </td>
    </tr>
  );
}

function NewKey() {
  const { api } = useWorkspace();
  const create = useInvalidatingMutation(({ days, ...fields }: Fields) => {
    const expiresAt = new Date(Date.now() + Number(days) * DAY).toISOString();
    return api.createKey(days ? { ...fields, expires_at: expiresAt } : fields);
  });
  return create.data ? (
    <ShownOnce name="key" secret={create.data.key}>
      The key is ready.
    </ShownOnce>
  ) : (
    <Form mutation={create}>
      <Field
        name="name"
        label="Name"
        placeholder="Production crawlers"
        maxLength={LIMITS.nameChars}
        autoComplete="off"
      />
      <Choice name="scope" label="Scope" options={SCOPES} />
      <div className="field">
        <label htmlFor="key-lifetime">Expires</label>
        <select id="key-lifetime" name="days">
          <option value="">Never</option>
          {LIFETIME_DAYS.map((days) => (
            <option key={days} value={days}>
              In {countOf(days, 'day')}
            </option>
          ))}
        </select>
      </div>
      <SubmitOrCancel>Create key</SubmitOrCancel>
    </Form>
  );
}
