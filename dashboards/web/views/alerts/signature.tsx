import type { VNode } from 'preact';
import { personName } from '../../state/session.ts';

const KEY = 'tailwatch-operator';

/** Who acts and why, for the audit trail. A name that no proxy gives is remembered in this browser. */
export function SignatureFields(): VNode {
  return (
    <>
      {personName.value === null && (
        <input
          name="by"
          aria-label="Your name"
          placeholder="Your name"
          required
          defaultValue={localStorage.getItem(KEY) ?? ''}
          onChange={({ currentTarget }) => localStorage.setItem(KEY, currentTarget.value)}
        />
      )}
      <input name="reason" aria-label="Reason" placeholder="Reason" required />
    </>
  );
}

export function signatureIn(field: (name: string) => string): { by?: string; reason: string } {
  return { by: personName.peek() === null ? field('by') : undefined, reason: field('reason') };
}
