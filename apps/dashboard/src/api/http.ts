import { WORKSPACE_HEADER, type Problem } from '@failmemory/contract';

const TIMEOUT_MS = 20_000;

class ApiError extends Error {
  constructor(
    message: string,
    /** Absent if no response came, or if it was not a problem document (from a proxy, say). */
    readonly problem?: Problem,
  ) {
    super(message);
  }
}

export function problemOf(error: unknown): Problem | undefined {
  return error instanceof ApiError ? error.problem : undefined;
}

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

/** A `body` that is a string is sent as it is. */
export async function request<Answer = undefined>(
  method: Method,
  path: string,
  body?: object | string,
  workspaceId?: string,
): Promise<Answer> {
  const headers = new Headers();
  if (workspaceId) headers.set(WORKSPACE_HEADER, workspaceId);
  if (body !== undefined) headers.set('content-type', 'application/json');

  const response = await fetch(path, {
    method,
    headers,
    body: typeof body === 'object' ? JSON.stringify(body) : body,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new ApiError('The server could not be reached.');
  });
  if (response.status === 204) return undefined as Answer;

  const answer: unknown = await response.json().catch(() => undefined);
  if (response.ok && answer !== undefined) return answer as Answer;
  if (isProblem(answer)) throw new ApiError(answer.detail, answer);
  throw new ApiError(`An unexpected answer came, with status ${response.status}.`);
}

function isProblem(answer: unknown): answer is Problem {
  return typeof answer === 'object' && answer !== null && 'detail' in answer && 'code' in answer;
}
