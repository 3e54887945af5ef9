import './usage.css';
import { formatBytes } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { useWorkspace } from '../../session/context.js';
import { exactCount } from '../../text/numbers.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';

export function UsagePanel() {
  const { api } = useWorkspace();
  const usage = useQuery(api.usage());
  const limits = useQuery(api.limits()).data;
  const rate = limits?.max_items_per_second;
  return (
    <Panel title="Usage" hint="Only this server's administrator can change the limits.">
      <Loaded query={usage} height={72} keepHeight>
        {({ patterns, bytes, keys, requests }) => (
          <dl className="usage">
            <Amount name="Patterns" used={patterns} max={limits?.max_patterns} />
            <Amount name="Storage" used={bytes} max={limits?.max_bytes} format={formatBytes} />
            <Amount name="Keys" used={keys} max={limits?.max_keys} />
            <div>
              <dt>Requests in 24 hours</dt>
              <dd>
                <strong>{exactCount(requests)}</strong>
                {rate != null && <span>up to {exactCount(rate)} items a second</span>}
              </dd>
            </div>
          </dl>
        )}
      </Loaded>
    </Panel>
  );
}

interface AmountProps {
  name: string;
  used: number;
  max: number | null | undefined;
  format?: (amount: number) => string;
}

function Amount({ name, used, max, format = exactCount }: AmountProps) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <strong>{format(used)}</strong>
        {max === null && <span>no limit</span>}
        {max != null && (
          <>
            <span>of {format(max)}</span>
            <progress
              aria-label={`${name} used`}
              className={used >= max ? 'full' : undefined}
              value={max === 0 ? 1 : used / max}
            />
          </>
        )}
      </dd>
    </div>
  );
}
