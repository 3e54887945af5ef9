import './overview.css';
import { RANGES, type Range } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { getRouteApi, Navigate, useLocation } from '@tanstack/react-router';
import type { OverviewSearch } from '../../search-params.js';
import { useWorkspace } from '../../session/context.js';
import { RANGE_NAMES } from '../../text/words.js';
import { LiveMark } from '../../ui/live-mark.js';
import { Loaded } from '../../ui/loaded.js';
import { PageHeader } from '../../ui/page-header.js';
import { Segmented } from '../../ui/segmented.js';
import { HealthPanel } from '../incidents/health-panel.js';
import { OpenIncidents } from '../incidents/open-incidents.js';
import { ObserveNotice } from '../settings/observe-settings.js';
import { AttentionPanel } from './attention-panel.js';
import { Headlines } from './headlines.js';
import { HoldsPanel } from './holds-panel.js';
import { ProofPanel } from './proof-panel.js';
import { TopHosts, TopKinds } from './top-hosts-and-kinds.js';
import { TopPatterns } from './top-patterns.js';
import { Trends } from './trends.js';

const route = getRouteApi('/app/');
const DEFAULT_RANGE: Range = '24h';

export function OverviewPage() {
  const { api } = useWorkspace();
  const { range = DEFAULT_RANGE, top = 'reports' } = route.useSearch();
  const navigate = route.useNavigate();
  const stats = useQuery(api.stats(range));
  const connected = useLocation({ select: ({ state }) => state.connected });

  const show = (change: OverviewSearch) =>
    void navigate({ search: (search) => ({ ...search, ...change }), resetScroll: false });

  const isNew = stats.data?.ever_reported === false && stats.data.lookups === 0 && !connected;
  if (isNew && stats.isFetchedAfterMount) return <Navigate to="/connect" replace />;
  return (
    <>
      <PageHeader
        title="Overview"
        lead={`The last ${RANGE_NAMES[range]}, against the period before.`}
      >
        <LiveMark query={stats} />
        <Segmented
          label="Range"
          options={RANGES}
          value={range}
          onChange={(chosen) => show({ range: chosen === DEFAULT_RANGE ? undefined : chosen })}
        />
      </PageHeader>
      <OpenIncidents />
      <ObserveNotice />
      <AttentionPanel />
      <section className="card" aria-label="Summary">
        <Loaded query={stats} height={352} keepHeight>
          {(data) => (
            <>
              <Headlines stats={data} />
              <Trends stats={data} />
            </>
          )}
        </Loaded>
      </section>
      <div className="halves">
        <HoldsPanel />
        <TopPatterns
          range={range}
          sort={top}
          onSort={(sort) => show({ top: sort === 'hits' ? sort : undefined })}
        />
        <TopHosts stats={stats} />
        <TopKinds stats={stats} />
      </div>
      <ProofPanel stats={stats} />
      <HealthPanel range={range} />
    </>
  );
}
