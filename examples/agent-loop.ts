// A plain agent loop that reads each URL it is given. Run it twice, or as two agents: what failed
// for the first is not sent by the second.
import { createFailMemory } from '@failmemory/client';

const urls = process.argv.slice(2);
if (urls.length === 0) {
  console.error('Usage: agent-loop.ts URL...');
  process.exit(2);
}

// The service's address and key come from FAILMEMORY_URL and FAILMEMORY_API_KEY.
const memory = createFailMemory({ agent: 'agent-loop', timeoutMs: 2000 });

async function read(url: string): Promise<string> {
  try {
    const response = await memory.fetch(url);
    const text = await response.text();
    if (response.ok) return `read ${text.length} characters`;
    // Only an answer from the memory has this header. Its sentence is fit to hand to a model.
    const reason = response.headers.get('FailMemory-Reason');
    return reason ? `not sent. ${reason}` : `failed with ${response.status}`;
  } catch (error) {
    return `failed: ${String((error instanceof Error && error.cause) || error)}`;
  }
}

for (const url of urls) console.log(`${url}: ${await read(url)}`);
await memory.close();
