import { HALF_WIDTH, numberAxis, plot } from './axes.ts';
import { figure } from './figure.ts';
import { html, type Markup } from './markup.ts';
import { level } from './numbers.ts';

export interface Comparison {
  name: string;
  predicted: number;
  realised: number;
}

/** Shares as they were predicted and as they came, about the line on which the two agree. */
export function scatterPlot(title: string, comparisons: readonly Comparison[]): Markup {
  const values = comparisons.flatMap(({ predicted, realised }) => [predicted, realised]);
  const axis = numberAxis([0, ...values], level);
  const { least, most } = axis;
  const errorOf = ({ predicted, realised }: Comparison): number => Math.abs(realised - predicted);
  const furthest = comparisons.reduce((a, b) => (errorOf(b) > errorOf(a) ? b : a));
  // Its name goes on the side away from the line, where the other dots are.
  const isBelow = furthest.realised < furthest.predicted;
  const drawing = plot(
    title,
    { width: HALF_WIDTH, height: 300, left: 60 },
    [
      { ...axis, title: 'Predicted' },
      { ...axis, title: 'Realised' },
    ],
    ({ x, y }) =>
      html`<path class="guide" d="M${x(least)} ${y(least)}L${x(most)} ${y(most)}" />
        <text
          x="${x(furthest.predicted) + (isBelow ? 7 : -7)}"
          y="${y(furthest.realised) + 4}"
          text-anchor="${isBelow ? 'start' : 'end'}"
          >${furthest.name}</text
        >
        ${comparisons.map(
          ({ name, predicted, realised }) =>
            html`<circle class="blue" cx="${x(predicted)}" cy="${y(realised)}" r="3.5">
              <title>${name}</title>
            </circle>`,
        )}`,
  );
  return figure(title, [], drawing);
}
