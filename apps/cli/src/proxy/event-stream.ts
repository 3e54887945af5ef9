import { setTimeout as sleep } from 'node:timers/promises';
import { createParser } from 'eventsource-parser';

const DEFAULT_RETRY_MS = 1000;
const MAX_FAILED_RECONNECTS = 2;

interface Reader {
  receive: (text: string) => void;
  /** Whether a stream that has ended is to be opened again. */
  wantsMore: (lastEventId: string | undefined) => boolean;
  reconnect: (lastEventId: string | undefined) => Promise<Response>;
}

/** Hands on the text of each message in a stream of server-sent events, across broken connections. */
export async function readEvents(first: Response, reader: Reader): Promise<void> {
  let lastEventId: string | undefined;
  let retryMs = DEFAULT_RETRY_MS;
  const parser = createParser({
    onRetry: (ms) => (retryMs = ms),
    onEvent({ id, event, data }) {
      lastEventId = id || lastEventId;
      if (data && (event ?? 'message') === 'message') reader.receive(data);
    },
  });
  const read = async ({ body }: Response) => {
    parser.reset();
    for await (const text of body?.pipeThrough(new TextDecoderStream()) ?? []) parser.feed(text);
  };

  let response: Response | undefined = first;
  for (let failures = 0; failures < MAX_FAILED_RECONNECTS; failures = response ? 0 : failures + 1) {
    if (response) await read(response).catch(() => undefined);
    if (!reader.wantsMore(lastEventId)) return;
    await sleep(retryMs);
    response = await reader.reconnect(lastEventId).catch(() => undefined);
  }
}
