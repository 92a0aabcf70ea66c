import type { VNode } from 'preact';

const KEY = 'tailwatch-operator';

/** Who acts and why, for the audit trail. The name is remembered in this browser. */
export function SignatureFields(): VNode {
  return (
    <>
      <input
        name="by"
        aria-label="Your name"
        placeholder="Your name"
        required
        defaultValue={localStorage.getItem(KEY) ?? ''}
        onChange={({ currentTarget }) => localStorage.setItem(KEY, currentTarget.value)}
      />
      <input name="reason" aria-label="Reason" placeholder="Reason" required />
    </>
  );
}

export function signatureIn(field: (name: string) => string): { by: string; reason: string } {
  return { by: field('by'), reason: field('reason') };
}
