import { once } from 'node:events';
import type { Refusal } from '../../../streams/messages/rejects.ts';
import type { Sourced } from './options.ts';

export interface Rejected extends Refusal {
  sent: Sourced;
}

/** Where a feed's messages go. */
export interface Destination {
  /** The ids that it knows, if it can say. */
  instruments: readonly string[];
  /** Resolves once the messages are safe. Not every rejected one need be listed. */
  send(batch: readonly Sourced[]): Promise<{ rejected: number; listed: Rejected[] }>;
  close?(): Promise<void>;
}

/** NDJSON, as the monitor takes it. */
export const STANDARD_OUTPUT: Destination = {
  instruments: [],
  async send(batch) {
    const text = batch.map(({ message }) => `${JSON.stringify(message)}\n`).join('');
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    return { rejected: 0, listed: [] };
  },
};
