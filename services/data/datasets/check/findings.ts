import type { Mend } from '../mend.ts';
import { mended } from '../mended.ts';
import type { Panel } from '../panel.ts';
import type { Finding } from './finding.ts';
import { jumps } from './jumps.ts';
import { quotedSeries } from './quoted.ts';
import { longSteps, strayRows, weekendRows } from './rows.ts';
import { frozenRuns, gaps } from './silences.ts';
import { misScaledAmounts, misScaledIndices } from './units.ts';

/** Each looks at the data as those before it would mend it, so that one fault is found once. */
const CHECKS: ((panel: Panel) => Finding[])[] = [
  weekendRows,
  strayRows,
  longSteps,
  misScaledIndices,
  seriesFaults,
  misScaledAmounts,
];

/** What is still doubtful once the panel's own mends are made. */
export function findingsIn(given: Panel): Finding[] {
  const kept = given.mends?.filter(({ type }) => type === 'keep') ?? [];
  let [panel, proposed]: [Panel, Mend[]] = [mended(given), []];
  return CHECKS.flatMap((check) => {
    if (proposed.length > 0) panel = mended({ ...panel, mends: proposed });
    const findings = check(panel).map(({ mend, ...finding }) =>
      mend && !kept.some((keep) => isAbout(keep, mend, finding)) ? { ...finding, mend } : finding,
    );
    proposed = findings.flatMap(({ mend }: Finding) => mend ?? []);
    return findings;
  });
}

function seriesFaults(panel: Panel): Finding[] {
  return quotedSeries(panel, ['price', 'spread', 'capitalisation']).flatMap((series) =>
    series.field === 'capitalisation'
      ? jumps(series, panel)
      : [...gaps(series, panel), ...frozenRuns(series, panel), ...jumps(series, panel)],
  );
}

/** A `keep` is a proposal with its type changed, or else names the finding's instrument and date. */
function isAbout(keep: Mend, proposal: Mend, { instrument, date }: Finding): boolean {
  const dayOf = (mend: Mend): string | undefined => mend.date ?? mend.from ?? mend.through;
  return keep.instrument === instrument && [date, dayOf(proposal)].includes(dayOf(keep));
}
