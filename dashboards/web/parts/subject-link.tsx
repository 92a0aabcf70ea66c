import type { VNode } from 'preact';
import { linkTo } from '../state/route.ts';
import { firmOf, nameOf } from '../state/universe.ts';

/** A subject's name. A firm's leads to its page. */
export function SubjectLink({ subject }: { subject: string }): VNode {
  if (!firmOf(subject)) return <span>{nameOf(subject)}</span>;
  return (
    <a class="firm-link" href={linkTo('firm', { id: subject })} title={subject}>
      {nameOf(subject)}
    </a>
  );
}
