import { join } from 'node:path';
import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import { summaryOf } from '../../../data/datasets/check/report.ts';
import { CONFIG_FILE } from '../../../data/datasets/folder/format.ts';
import { datasetOf } from '../../../data/datasets/dataset-of.ts';
import type { Panel } from '../../../data/datasets/panel.ts';
import { buildUniverse } from '../../../data/universe/build-universe.ts';
import { asArgument, someOf } from '../../../platform/terminal/names.ts';
import type { Round } from '../../../roles/sources/rounds.ts';
import { faultLines } from '../shown-download.ts';
import type { Offer } from './further-sources.ts';

export const ASSUMED_RATE = 0.03;

const HEADLINES: MeasureName[] = [
  'stress_index',
  'volatility',
  'var',
  'mes',
  'delta_covar',
  'srisk',
  'dip_equity',
  'symmetric_adjustment',
];

/** What was made, what failed, which measures will run, and what would add the rest. */
export function outcomeText(
  folder: string,
  panel: Panel,
  offers: readonly Offer[],
  rounds: readonly Round[],
  delayMinutes: number,
): string {
  const advice: string[] = [];
  const warn = (message: string): void => void advice.push(message);
  const { measures } = buildUniverse({ dataset: datasetOf(panel), config: {}, live: false, warn });
  const headlines = HEADLINES.filter((name) => measures.includes(name));
  const pence = [...rounds[0].source.subunits.keys()].filter((id) => panel.columns.price.has(id));
  const leftOut = offers.flatMap(({ config, adds, hint }) =>
    hint
      ? `The source ${config.type} would add ${adds}, but ${hint}. It is in ${CONFIG_FILE}, as a comment.`
      : [],
  );
  const lacksAccounts =
    panel.balanceSheets.length === 0 &&
    !offers.some(({ config }) => ['sec', 'eodhd'].includes(config.type));
  const paragraphs = [
    [
      summaryOf(panel),
      pence.length > 0 &&
        `Quoted in hundredths, such as pence, and kept in whole units: ${someOf(pence)}`,
      delayMinutes > 0 && `Quotes are up to ${delayMinutes} minutes late.`,
    ],
    faultLines(rounds),
    [
      `${measures.length} measures will run: ${headlines.join(', ')} and ${measures.length - headlines.length} more.`,
    ],
    [
      ...advice,
      panel.universe.market === undefined &&
        'To add the market index, set market in dataset.yaml, and run tailwatch data update.',
      ...leftOut,
      lacksAccounts &&
        'For balance sheets and capitalisations outside the US, use --source eodhd, which needs a licence.',
      panel.columns.rate.size === 0 &&
        `There is no risk-free rate, so ${100 * ASSUMED_RATE}% is assumed. It is in dataset.yaml.`,
    ],
    [`Next: tailwatch serve --config ${asArgument(join(folder, CONFIG_FILE))}`],
  ];
  return paragraphs
    .map((lines) => lines.filter(Boolean).join('\n'))
    .filter(Boolean)
    .join('\n\n');
}
