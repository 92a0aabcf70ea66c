import { basename, resolve } from 'node:path';
import { asArgument } from '../../platform/terminal/names.ts';
import { warn } from '../../platform/terminal/status.ts';
import { doubtWarnings } from './check/doubts.ts';
import { findingsIn } from './check/findings.ts';
import { quotedSeries } from './check/quoted.ts';
import { summaryOf } from './check/report.ts';
import { writeFolder } from './folder/write.ts';
import type { ImportOptions } from './import/options.ts';
import { slugOf } from './import/vocabulary.ts';
import { openPanel } from './open.ts';
import type { Panel } from './panel.ts';

export interface ImportFlags extends ImportOptions {
  out?: string;
  replace?: boolean;
  name?: string;
  market?: string;
  indices?: string[];
  sector?: string;
  moneyUnit?: string;
}

export async function runImport(sources: string[], flags: ImportFlags): Promise<void> {
  const panel = await openPanel(sources, { ...flags, warn, describe: console.log });
  const { universe } = panel;
  const name = flags.name ?? (flags.out === undefined ? undefined : basename(resolve(flags.out)));
  if (name) Object.assign(universe, { name: name.slice(0, 100), id: slugOf(name) || universe.id });
  universe.moneyUnit = flags.moneyUnit ?? universe.moneyUnit;
  for (const firm of universe.firms) firm.sector ??= flags.sector;
  const folder = flags.out ?? `${universe.id}-dataset`;
  await writeFolder(panel, folder, flags);

  const findings = findingsIn(panel);
  for (const line of doubtWarnings(findings, [folder])) warn(line);
  const path = asArgument(folder);
  const doubts = findings.length;
  const from = firstFullDay(panel);
  console.log(
    `\n${summaryOf(panel)}\n\nWrote ${folder}. Its dataset.yaml has the names, sectors and hours.`,
  );
  if (doubts > 0)
    console.log(`Gaps, spikes and other doubts: ${doubts}. See: tailwatch data check ${path}`);
  console.log(`Next: tailwatch replay ${path}${from === panel.dates[0] ? '' : ` --from ${from}`}`);
}

/** The day by which half of the series have begun. */
function firstFullDay(panel: Panel): string {
  const starts = quotedSeries(panel).flatMap(({ positions }) => positions.at(0) ?? []);
  return panel.dates[starts.sort((a, b) => a - b).at(starts.length >> 1) ?? 0];
}
