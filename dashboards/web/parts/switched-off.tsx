import type { VNode } from 'preact';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';

interface Props {
  title: string;
  /** What the view would show, and what data it takes. */
  children: string;
  measures: readonly MeasureName[];
}

/** Stands in for a view whose measures are too costly to be on unless they are asked for. */
export function SwitchedOff({ title, children, measures }: Props): VNode {
  return (
    <section class="panel notice" data-area="whole">
      <h2>{title} is switched off</h2>
      <p class="soft">{children}</p>
      <p class="soft">Add these to the configuration’s measures, or start a replay with:</p>
      <code>--measures default{measures.map((measure) => [',', <wbr />, measure])}</code>
    </section>
  );
}
