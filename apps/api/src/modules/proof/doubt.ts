import type { ProofCounts } from '@failmemory/contract';

/**
 * Whether a host's holds prove wrong too often. Every outage ends with a few unconfirmed calls, so they
 * count only if they outnumber the confirmed ones. A wait that the upstream asked for is not counted.
 * Observed calls were really sent, so their verdicts are certain, and a tenth wrong is too many.
 */
export function isDoubtful(counts: ProofCounts): boolean {
  const guessedWrongly = counts.unconfirmed - counts.upstream_asked;
  const { would_have_held_wrongly: wrong, would_have_spared: right } = counts;
  return (
    (guessedWrongly >= 10 && guessedWrongly > counts.confirmed) ||
    (wrong >= 5 && wrong > (wrong + right) / 10)
  );
}
