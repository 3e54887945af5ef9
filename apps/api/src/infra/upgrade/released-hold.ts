/**
 * A hold as versions 0.1 and 0.2 stored it: in `holds.hold`, and as the second of each pair in
 * `scopes.holds`. Version 0.1 had none of the optional fields. This describes the past, so never change it.
 */
export interface ReleasedHold {
  kind: string;
  statusCode: number | null;
  errorCode: string | null;
  since: number;
  until: number;
  named: boolean;
  failedProbes: number;
  earlyProbes: number;
  leaseMs: number;
  probe: { at: number; early: boolean } | null;
  startTurn: number;
  endTurn: number;
  expiresAt: number;
  features?: string[] | undefined;
  routes?: Record<string, Pick<ReleasedHold, 'until' | 'failedProbes' | 'probe' | 'startTurn'>>;
  shrunk?: boolean;
  narrow?: boolean;
  only?: 'request' | 'value';
  limit?: string;
  operation?: string;
  agents?: string[] | undefined;
  perAgent?: boolean;
  source?: string;
  failures?: number;
  noRetry?: boolean;
  answer?:
    | { headers: Record<string, string>; body: string | null; caller: string | null; at: number }
    | undefined;
}
