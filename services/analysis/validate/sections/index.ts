import { settingLines } from '../../document/setting-lines.ts';
import type { Evidence } from '../evidence/gather.ts';
import type { SectionName } from '../options.ts';
import { whole } from '../../document/numbers.ts';
import type { Assessment, Report } from '../report.ts';
import { assessAdjustedVar } from './adjusted-var.ts';
import { assessCovar, assessDistressCovar } from './covar.ts';
import { assessDip } from './dip.ts';
import { assessMes } from './mes.ts';
import { assessParameters } from './parameters.ts';
import { assessRankings } from './rankings.ts';
import { assessVar } from './var.ts';
import { TOO_SHORT } from './verdicts.ts';
import { assessVolatility } from './volatility.ts';

const SECTIONS: Record<SectionName, [title: string, (evidence: Evidence) => Assessment | string]> =
  {
    var: ['VaR and ES', assessVar],
    'adjusted-var': ['Adjusted VaR', assessAdjustedVar],
    volatility: ['Volatility', assessVolatility],
    parameters: ['Parameters', assessParameters],
    systemic: ['MES and CoVaR', assessSystemic],
    rankings: ['Rankings before crises', assessRankings],
    dip: ['DIP', assessDip],
  };

const SETTINGS_SHOWN = [
  'seed',
  'carryDays',
  'volatility',
  'equity',
  'adjustedVar',
  'credit',
] as const;

export function reportOf(evidence: Evidence, names: readonly SectionName[]): Report {
  const { universe, dates, from, lacking } = evidence;
  const { name, simulated, firms, market, settings } = universe;
  const index = market === undefined ? '' : ` and the index ${market}`;
  const days = whole(dates.length - dates.indexOf(from));
  return {
    name,
    simulated,
    scope: `${firms.length} ${firms.length === 1 ? 'firm' : 'firms'}${index}, ${days} trading days from ${from} to ${dates[dates.length - 1]}`,
    sections: names.map((section) => {
      const [title, assess] = SECTIONS[section];
      return { name: section, title, assessment: lacking.get(section) ?? assess(evidence) };
    }),
    settings: [
      ['Fingerprint of the data', evidence.fingerprint],
      ...settingLines(settings, SETTINGS_SHOWN),
    ],
  };
}

function assessSystemic(evidence: Evidence): Assessment | string {
  const parts = [assessMes, assessDistressCovar, assessCovar].flatMap(
    (assess) => assess(evidence) ?? [],
  );
  if (parts.length === 0) return TOO_SHORT;
  return {
    findings: parts.flatMap(({ findings }) => findings),
    body: parts.map(({ body }) => body),
  };
}
