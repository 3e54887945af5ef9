// Knows nothing of FailMemory. It makes the request on each line, and prints the answer.
import { get } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';

for await (const line of createInterface({ input: process.stdin })) {
  const { url, headers } = JSON.parse(line);
  const response = await new Promise((resolve) => get(url, { headers }, resolve));
  console.log(JSON.stringify(`${response.statusCode} ${await text(response)}`));
}
