export const REQUEST = { method: 'GET', url: 'https://api.example.com/v1/things' };
export const FAILURE = { ...REQUEST, status_code: 503 };

/** GETs, or POSTs if there is a body. Text and bytes are sent as they are. */
export async function call(url, key, body?, headers = {}) {
  const raw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const response = await fetch(url, {
    method: body === undefined ? 'GET' : 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json', ...headers },
    body: raw ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(90_000),
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export const report = (server, key, failure = FAILURE, headers?) =>
  call(`${server.url}/v1/report`, key, failure, headers);

export const lookup = (server, key, request = REQUEST) =>
  call(`${server.url}/v1/lookup`, key, request);

export const statusOf = async (url) => (await fetch(url)).status;
