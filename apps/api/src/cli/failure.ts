import { isUnavailable } from '../database/faults.js';

/** One line for a fault that whoever ran the command can mend; the stack for one of ours. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return 'Something went wrong.';
  if (error.name === 'StartupError' || error.name === 'ProblemError') return error.message;
  if (isUnavailable(error)) return 'The database stopped answering.';
  return error.stack ?? error.name;
}
