import { useEffect, useState } from 'react';

const SHOWN_MS = 4000;
const listeners = new Set<(text: string) => void>();

export function toast(text: string) {
  for (const listener of listeners) listener(text);
}

export function Toasts() {
  const [shown, setShown] = useState<string>();
  useEffect(() => {
    let timer: number | undefined;
    const show = (text: string) => {
      setShown(text);
      clearTimeout(timer);
      timer = window.setTimeout(() => setShown(undefined), SHOWN_MS);
    };
    listeners.add(show);
    return () => void listeners.delete(show);
  }, []);
  return (
    <div className="toasts" role="status">
      {shown && <p>{shown}</p>}
    </div>
  );
}
