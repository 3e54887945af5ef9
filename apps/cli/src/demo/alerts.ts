import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { z } from 'zod';

const slackMessage = z.object({ text: z.string() });

interface AlertReceiver {
  url: string;
  close(): void;
}

/** Stands in for Slack on loopback, and prints the first line of each message. */
export async function startAlertReceiver(print: (line: string) => void): Promise<AlertReceiver> {
  const server = createServer((request, response) => {
    text(request)
      .then((body) => {
        const [title = ''] = slackMessage.parse(JSON.parse(body)).text.split('\n');
        print(`  Alert: ${title.replace(/<[^|>]*\||[>*`]/g, '')}`);
        response.end();
      })
      .catch(() => response.writeHead(400).end());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/alerts`,
    close: () => server.close().closeAllConnections(),
  };
}
