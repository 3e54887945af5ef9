import { useNavigate } from '@tanstack/react-router';
import { Search } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { GROUP_ID, PATTERN_HASH } from '../../text/ids.js';
import { narrowedTo } from './narrowing.js';

const PAUSE_MS = 250;

interface Props {
  q: string | undefined;
  label: string;
  placeholder: string;
  maxLength: number;
}

export function SearchBox({ q = '', label, placeholder, maxLength }: Props) {
  const navigate = useNavigate();
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState(q);
  const wanted = typed.replace(/\p{Cc}/gu, ' ').trim();

  // Back, Forward and links change the address; then the box follows it.
  const [seen, setSeen] = useState(q);
  const [sent, setSent] = useState<string>();
  if (q !== seen) {
    setSeen(q);
    setSent(undefined);
    if (q !== sent) setTyped(q);
  }

  useEffect(() => {
    if (wanted === q) return;
    if (PATTERN_HASH.test(wanted)) {
      void navigate({ to: '/patterns/$hash', params: { hash: wanted.toLowerCase() } });
      return;
    }
    const timer = setTimeout(() => {
      // Only after the pause, as a hash that is being typed looks like an id halfway.
      if (GROUP_ID.test(wanted)) {
        void navigate({ to: '/groups/$id', params: { id: wanted.toLowerCase() } });
        return;
      }
      setSent(wanted);
      // One search is one step in the history, however many pauses it was typed with.
      void navigate({ ...narrowedTo({ q: wanted || undefined }), replace: Boolean(q && wanted) });
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [navigate, q, wanted]);

  useEffect(() => {
    const focusOnSlash = (event: KeyboardEvent) => {
      if (event.key !== '/' || event.ctrlKey || event.metaKey) return;
      if (event.target instanceof HTMLInputElement && event.target.type !== 'checkbox') return;
      event.preventDefault();
      input.current?.select();
    };
    document.addEventListener('keydown', focusOnSlash);
    return () => document.removeEventListener('keydown', focusOnSlash);
  }, []);

  return (
    <div className="search-box">
      <Search />
      <input
        ref={input}
        type="search"
        aria-label={label}
        aria-keyshortcuts="/"
        placeholder={placeholder}
        maxLength={maxLength}
        spellCheck={false}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      {typed === '' && <kbd className="wide-only">/</kbd>}
    </div>
  );
}
