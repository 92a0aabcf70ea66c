import type { VNode } from 'preact';
import type { Severity } from '../../../streams/messages/alerts.ts';
import { sentenceCase } from '../state/universe.ts';
import { Icon } from './icon.tsx';

/** Each severity has its own shape as well as its own colour. */
export function SeverityMark({ severity }: { severity: Severity }): VNode {
  return (
    <span
      class={`severity ${severity}`}
      role="img"
      aria-label={severity}
      title={sentenceCase(severity)}
    >
      <Icon name={severity} />
    </span>
  );
}

export function SeverityBadge({ severity }: { severity: Severity }): VNode {
  return (
    <span class={`badge ${severity}`}>
      <Icon name={severity} />
      <span>{sentenceCase(severity)}</span>
    </span>
  );
}
