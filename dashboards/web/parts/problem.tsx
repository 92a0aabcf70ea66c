import type { VNode } from 'preact';

/** Why the user's last request failed, if it did. */
export function Problem({ text }: { text: string | undefined }): VNode | null {
  return text ? (
    <p class="problem" role="alert">
      {text}
    </p>
  ) : null;
}
