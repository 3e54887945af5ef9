/** Says that a page refreshes by itself, or that it has stopped for now. */
export function LiveMark({ paused = false }: { paused?: boolean }) {
  return (
    <span className="live muted small">
      <span className={paused ? 'pulse paused' : 'pulse'} /> {paused ? 'Paused' : 'Live'}
    </span>
  );
}
