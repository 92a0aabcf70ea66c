// What a user is told of the findings that have a mend: warnings, and the lines for dataset.yaml.
import { join } from 'node:path';
import { stringify } from 'yaml';
import { asArgument, printable } from '../../../platform/terminal/names.ts';
import { DESCRIPTION_FILE, isDatasetFolder } from '../folder/format.ts';
import type { Panel } from '../panel.ts';
import type { Finding } from './finding.ts';
import { findingsIn } from './findings.ts';

const MOST_WARNINGS = 5;
const NEW_FOLDER = 'mended';

/** A few lines at most, and none for sound data. */
export function doubtWarnings(findings: readonly Finding[], sources: readonly string[]): string[] {
  const doubts = findings.filter(({ mend }) => mend);
  if (doubts.length === 0) return [];
  const more = doubts.length - MOST_WARNINGS;
  return [
    ...doubts.slice(0, MOST_WARNINGS).map((doubt) => `Doubtful data: ${sentenceOf(doubt)}.`),
    `${more > 0 ? `There are ${more} more. ` : ''}The figures are used as they are. ${howToMend(sources)}`,
  ];
}

export function howToMend(sources: readonly string[]): string {
  const propose = (folder: string): string =>
    `tailwatch data check ${asArgument(folder)} --mend >> ${asArgument(join(folder, DESCRIPTION_FILE))}`;
  if (sources.length === 1 && isDatasetFolder(sources[0]))
    return `To mend them, run this and read what it adds: ${propose(sources[0])}`;
  const imported = `tailwatch data import ${sources.map(asArgument).join(' ')} --out ${NEW_FOLDER}`;
  return `To mend them, make a dataset folder (with any flags that you gave), and use that: ${imported} && ${propose(NEW_FOLDER)}`;
}

/** YAML for the end of dataset.yaml, or nothing if there is nothing to mend. */
export function proposedMends(panel: Panel): string {
  const items = findingsIn(panel).flatMap((finding) => {
    if (!finding.mend) return [];
    const mend = stringify(finding.mend, { collectionStyle: 'flow', lineWidth: 0, version: '1.1' });
    return `  # ${printable(sentenceOf(finding))}\n  - ${mend}`;
  });
  if (items.length === 0) return '';
  const heading = '# Proposed mends. Where a figure is right as it is, change the type to keep.';
  return `\n${heading}\n${panel.mends ? '' : 'mends:\n'}${items.join('')}`;
}

function sentenceOf({ instrument, field, date, detail }: Finding): string {
  return `${instrument === undefined ? '' : `${instrument} ${field ?? ''}, `}${date}: ${detail}`;
}
