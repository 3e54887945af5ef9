import './shell.css';
import { Link, Outlet, useRouter } from '@tanstack/react-router';
import { useEffect, useRef } from 'react';
import { LimitNotice } from '../pages/usage/limit-notice.js';
import { Brand } from '../ui/brand.js';
import { AccountMenu } from './account-menu.js';
import { WorkspaceSwitcher } from './workspace-switcher.js';

const SECTIONS = [
  { to: '/', label: 'Overview' },
  { to: '/groups', label: 'Groups' },
  { to: '/lessons', label: 'Lessons' },
  { to: '/incidents', label: 'Incidents' },
  { to: '/patterns', label: 'Patterns' },
  { to: '/playground', label: 'Playground' },
  { to: '/connect', label: 'Connect' },
  { to: '/settings', label: 'Settings' },
] as const;

export function Shell() {
  const router = useRouter();
  const main = useRef<HTMLElement>(null);

  // The focus is lost when the clicked link is removed with its page, so move it to the new page.
  useEffect(
    () =>
      router.subscribe('onRendered', ({ fromLocation, pathChanged }) => {
        if (fromLocation && pathChanged && document.activeElement === document.body) {
          main.current?.focus({ preventScroll: true });
        }
      }),
    [router],
  );

  return (
    <>
      <header className="top-bar">
        <a className="skip-link button" href="#main">
          Skip to content
        </a>
        <div className="top-bar-inner">
          <Brand />
          <WorkspaceSwitcher />
          <nav aria-label="Main">
            {SECTIONS.map(({ to, label }) => (
              <Link key={to} to={to} activeOptions={{ exact: to === '/', includeSearch: false }}>
                {label}
              </Link>
            ))}
          </nav>
          <AccountMenu />
        </div>
      </header>
      <main id="main" className="page" ref={main} tabIndex={-1}>
        <LimitNotice />
        <Outlet />
      </main>
    </>
  );
}
