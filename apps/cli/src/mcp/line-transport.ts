import { createInterface, type Interface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import {
  parseJSONRPCMessage,
  serializeMessage,
  type JSONRPCMessage,
  type Transport,
} from '@modelcontextprotocol/server';
import { parseValue } from '../tool-memory/json.js';

/**
 * MCP's stdio framing: one JSON message a line. The SDK's own transport reads it with `JSON.parse`,
 * which rounds big integers, so that two requests differing in an id would pass for one.
 */
export class LineTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;

  #lines: Interface | undefined;

  constructor(
    private readonly input: Readable,
    private readonly output: Writable,
  ) {}

  /** The end of the input closes nothing: calls under way are answered, and then the process ends. */
  start(): Promise<void> {
    this.#lines = createInterface({ input: this.input, crlfDelay: Infinity });
    this.#lines.on('line', (line) => this.#receive(line.trim()));
    this.output.on('error', () => void this.close());
    return Promise.resolve();
  }

  send(message: JSONRPCMessage): Promise<void> {
    return new Promise((resolve) => this.output.write(serializeMessage(message), () => resolve()));
  }

  close(): Promise<void> {
    this.#lines?.close();
    this.onclose?.();
    return Promise.resolve();
  }

  #receive(line: string): void {
    if (!line) return;
    let message: JSONRPCMessage;
    try {
      message = parseJSONRPCMessage(parseValue(line));
    } catch {
      // A parser's own error would quote the line.
      this.onerror?.(new Error('A line on stdin is not a JSON-RPC message.'));
      return;
    }
    this.onmessage?.(message);
  }
}
