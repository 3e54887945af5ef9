import { AUDIT_CATEGORIES, type AuditCategory, type AuditEntry } from '@failmemory/contract';
import { useInfiniteQuery } from '@tanstack/react-query';
import { Link, useNavigate, useSearch } from '@tanstack/react-router';
import { ScrollText } from 'lucide-react';
import { auditSearch } from '../../search-params.js';
import { useWorkspace } from '../../session/context.js';
import { GROUP_ID, PATTERN_HASH } from '../../text/ids.js';
import { capitalize, withoutHttps } from '../../text/words.js';
import { Empty } from '../../ui/empty.js';
import { Loaded } from '../../ui/loaded.js';
import { MoreButton } from '../../ui/more-button.js';
import { Ago } from '../../ui/times.js';
import { OwnersPanel } from './owners-panel.js';

export function AuditSettings() {
  const { category } = useSearch({ from: '/app/settings/audit' });
  const navigate = useNavigate({ from: '/settings/audit' });
  const filter = (
    <select
      aria-label="Category"
      value={category ?? ''}
      onChange={({ target }) => void navigate({ search: auditSearch({ category: target.value }) })}
    >
      <option value="">Everything</option>
      {AUDIT_CATEGORIES.map((option) => (
        <option key={option} value={option}>
          {capitalize(option.replace(/s?$/, 's'))}
        </option>
      ))}
    </select>
  );
  return (
    <OwnersPanel
      subject="the audit log"
      title="Audit log"
      hint="Who changed what, for a year."
      actions={filter}
    >
      <AuditTable category={category} />
    </OwnersPanel>
  );
}

function AuditTable({ category }: { category: AuditCategory | undefined }) {
  const entries = useInfiniteQuery(useWorkspace().api.audit({ category }));
  return (
    <>
      <Loaded query={entries} height={200}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty icon={ScrollText} title={category ? 'No such change' : 'No changes yet'} />
          ) : (
            <table className="table audit">
              <thead>
                <tr>
                  <th>Change</th>
                  <th>By</th>
                  <th>When</th>
                </tr>
              </thead>
              <tbody>
                {rows.map((entry) => (
                  <AuditRow key={entry.id} {...entry} />
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
      <MoreButton query={entries} />
    </>
  );
}

const spaced = (name: string) => name.replace(/[._]/g, ' ');
const ACTOR_TYPES = { operator: 'Operator', key: 'API key', command: 'On the server' };

/** What has a page is a link. No page shows any other id, so neither does the log. */
function Target({ action, target: { id, name } }: Pick<AuditEntry, 'action' | 'target'>) {
  const where = name && ` on ${withoutHttps(name)}`;
  if (action.startsWith('lesson.')) return <Link to="/lessons">{name ?? 'Lessons'}</Link>;
  if (id && PATTERN_HASH.test(id)) {
    return (
      <Link to="/patterns/$hash" params={{ hash: id }}>
        Pattern{where}
      </Link>
    );
  }
  if (id && GROUP_ID.test(id)) {
    return (
      <Link to="/groups/$id" params={{ id }}>
        Group{where}
      </Link>
    );
  }
  return name;
}

function AuditRow({ at, actor, action, target, details }: AuditEntry) {
  const facts = Object.entries(details).map(
    ([name, value]) =>
      `${spaced(name)}: ${typeof value === 'boolean' ? (value ? 'on' : 'off') : String(value)}`,
  );
  return (
    <tr>
      <td>
        <strong>{capitalize(spaced(action))}</strong> <Target action={action} target={target} />
        <p className="muted small">{facts.join(' · ')}</p>
      </td>
      <td>
        <span className="truncate">{actor.name ?? 'Command'}</span>
        <p className="muted small">{ACTOR_TYPES[actor.type]}</p>
      </td>
      <td>
        <Ago at={at} />
      </td>
    </tr>
  );
}
