import { Link } from '@tanstack/react-router';
import { BookOpen, KeyRound, LogOut } from 'lucide-react';
import { useState } from 'react';
import { useSession } from '../session/context.js';
import { useSignOut } from '../pages/auth/use-sign-out.js';
import { capitalize } from '../text/words.js';
import { Menu } from '../ui/menu.js';
import { Segmented } from '../ui/segmented.js';
import { applyTheme, savedTheme, THEMES } from './theme.js';

export function AccountMenu() {
  const username = useSession().operator?.username ?? '';
  const [theme, setTheme] = useState(savedTheme);
  const signOut = useSignOut();
  return (
    <Menu
      className="button quiet account"
      label={`Account: ${username}`}
      align="end"
      button={
        <>
          <span className="avatar" data-initial={username[0]} />
          <span className="truncate wide-only">{username}</span>
        </>
      }
    >
      <Segmented
        label="Theme"
        options={THEMES}
        value={theme}
        name={capitalize}
        onChange={(chosen) => {
          applyTheme(chosen);
          setTheme(chosen);
        }}
      />
      <a className="menu-item" href="/docs">
        <BookOpen /> API reference
      </a>
      <Link className="menu-item" to="/settings/account">
        <KeyRound /> Change password
      </Link>
      <button type="button" className="menu-item" onClick={signOut}>
        <LogOut /> Sign out
      </button>
    </Menu>
  );
}
