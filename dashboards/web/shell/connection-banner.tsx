import type { VNode } from 'preact';
import { Icon } from '../parts/icon.tsx';
import { connection } from '../state/connection.ts';

export function ConnectionBanner(): VNode | null {
  const current = connection.value;
  if (current.state !== 'lost') return null;
  return (
    <p class="connection-banner" role="alert">
      <Icon name="critical" />
      <b>Disconnected since {current.since.toLocaleTimeString('en-GB')}.</b>
      {current.reason} What you see is out of date. Trying again every second.
    </p>
  );
}
