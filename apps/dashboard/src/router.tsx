import {
  createRootRoute,
  createRoute,
  createRouter,
  redirect,
  retainSearchParams,
  type RouteComponent,
} from '@tanstack/react-router';
import { InvitationPage } from './pages/auth/invitation-page.js';
import { SignUpPage } from './pages/auth/sign-up-page.js';
import { ConnectPage, connectSearch } from './pages/connect/connect-page.js';
import { GroupDetailPage } from './pages/group/group-page.js';
import { GroupsPage } from './pages/groups/groups-page.js';
import { IncidentPage } from './pages/incidents/incident-page.js';
import { IncidentsPage } from './pages/incidents/incidents-page.js';
import { LessonsPage } from './pages/lessons/lessons-page.js';
import { OverviewPage } from './pages/overview/overview-page.js';
import { PatternDetailPage } from './pages/pattern/pattern-page.js';
import { PatternsPage } from './pages/patterns/patterns-page.js';
import { PlaygroundPage } from './pages/playground/playground-page.js';
import { AccountSettings } from './pages/settings/account-settings.js';
import { AuditSettings } from './pages/settings/audit-settings.js';
import { KeySettings } from './pages/settings/key-settings.js';
import { MemberSettings } from './pages/settings/member-settings.js';
import { SettingsLayout } from './pages/settings/settings-layout.js';
import { WebhookSettings } from './pages/settings/webhook-settings.js';
import { WorkspaceSettings } from './pages/settings/workspace-settings.js';
import {
  auditSearch,
  groupSearch,
  incidentSearch,
  lessonSearch,
  overviewSearch,
  parseQuery,
  patternSearch,
  workspaceSearch,
  writeQuery,
} from './search-params.js';
import { SessionLoader } from './shell/session-loader.js';
import { CrashPage, NotFoundPage } from './shell/error-pages.js';
import { WorkspaceGate } from './shell/workspace-gate.js';

const root = createRootRoute({ component: SessionLoader, notFoundComponent: NotFoundPage });

const entryRoutes = [
  createRoute({ getParentRoute: () => root, path: 'invite', component: InvitationPage }),
  createRoute({ getParentRoute: () => root, path: 'sign-up', component: SignUpPage }),
  // Any address asks for a sign-in where one is needed, so a link to a page survives it.
  createRoute({
    getParentRoute: () => root,
    path: 'sign-in',
    beforeLoad: () => redirect({ to: '/', replace: true, throw: true }),
  }),
] as const;

const app = createRoute({
  getParentRoute: () => root,
  id: 'app',
  component: WorkspaceGate,
  validateSearch: workspaceSearch,
  search: { middlewares: [retainSearchParams(['workspace'])] },
});

const settings = createRoute({
  getParentRoute: () => app,
  path: 'settings',
  component: SettingsLayout,
});

function settingsRoute<Path extends string>(path: Path, component: RouteComponent) {
  return createRoute({ getParentRoute: () => settings, path, component });
}

const auditRoute = createRoute({
  getParentRoute: () => settings,
  path: 'audit',
  component: AuditSettings,
  validateSearch: auditSearch,
});

const appRoutes = [
  createRoute({
    getParentRoute: () => app,
    path: '/',
    component: OverviewPage,
    validateSearch: overviewSearch,
  }),
  createRoute({
    getParentRoute: () => app,
    path: 'groups',
    component: GroupsPage,
    validateSearch: groupSearch,
  }),
  createRoute({
    getParentRoute: () => app,
    path: 'lessons',
    component: LessonsPage,
    validateSearch: lessonSearch,
  }),
  createRoute({ getParentRoute: () => app, path: 'groups/$id', component: GroupDetailPage }),
  createRoute({
    getParentRoute: () => app,
    path: 'incidents',
    component: IncidentsPage,
    validateSearch: incidentSearch,
  }),
  createRoute({ getParentRoute: () => app, path: 'incidents/$id', component: IncidentPage }),
  createRoute({
    getParentRoute: () => app,
    path: 'patterns',
    component: PatternsPage,
    validateSearch: patternSearch,
  }),
  createRoute({ getParentRoute: () => app, path: 'patterns/$hash', component: PatternDetailPage }),
  createRoute({
    getParentRoute: () => app,
    path: 'connect',
    component: ConnectPage,
    validateSearch: connectSearch,
  }),
  createRoute({ getParentRoute: () => app, path: 'playground', component: PlaygroundPage }),
  settings.addChildren([
    settingsRoute('/', WorkspaceSettings),
    settingsRoute('keys', KeySettings),
    settingsRoute('members', MemberSettings),
    settingsRoute('webhooks', WebhookSettings),
    auditRoute,
    settingsRoute('account', AccountSettings),
  ]),
] as const;

export const router = createRouter({
  routeTree: root.addChildren([...entryRoutes, app.addChildren(appRoutes)]),
  parseSearch: parseQuery,
  stringifySearch: writeQuery,
  notFoundMode: 'root',
  defaultErrorComponent: CrashPage,
  scrollRestoration: true,
});

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
  interface HistoryState {
    /** An agent has called, though it may have had nothing to look up or report yet. */
    connected?: boolean;
    /** The cursors of the pages of a list before this one; `''` is the first page. */
    earlierCursors?: string[];
    /** The list that a pattern or a group was opened from, to lead back to. */
    listSearch?: object;
  }
}
