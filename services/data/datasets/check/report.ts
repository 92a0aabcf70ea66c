import type { IsoDate } from '../../../../streams/dates.ts';
import {
  type Input,
  MEASURE_NAMES,
  type MeasureName,
} from '../../../../streams/measures/catalogue.ts';
import { withDefaults } from '../../../../streams/measures/settings.ts';
import { missingInputs } from '../../universe/missing-inputs.ts';
import { inputsGivenIn } from '../../universe/named-instruments.ts';
import { mended } from '../mended.ts';
import { inputsOf, type Panel } from '../panel.ts';
import type { Finding } from './finding.ts';
import { findingsIn } from './findings.ts';
import { daysOwedBetween, quotedSeries } from './quoted.ts';

interface Coverage {
  instrument: string;
  field: string;
  from?: IsoDate;
  to?: IsoDate;
  quotes: number;
  /** Trading days between its first and last quote that have none, and on which its exchange traded. */
  missing: number;
  exit?: IsoDate;
}

export interface Report {
  summary: string;
  coverage: Coverage[];
  findings: Finding[];
  measures: { allowed: MeasureName[]; leftOut: { measure: MeasureName; needs: Input[] }[] };
}

export function summaryOf(panel: Panel): string {
  const { name, firms, market, otherInstruments, calendar, moneyUnit, simulated } = panel.universe;
  const { dates } = panel;
  const indices =
    otherInstruments.length > 0 ? `; other indices: ${otherInstruments.join(', ')}` : '';
  return [
    `${name}${simulated ? ' (simulated)' : ''}: ${dates.length} trading days from ${dates[0]} to ${dates[dates.length - 1]}`,
    `Firms: ${firms.length}; market index: ${market ?? 'none'}${indices}`,
    `Hours: ${calendar.open} to ${calendar.close}, ${calendar.timeZone}${moneyUnit ? `; amounts: ${moneyUnit}` : ''}`,
    `Has: ${inputsOf(panel).map(inputName).join(', ')}`,
  ].join('\n');
}

export function reportOn(given: Panel): Report {
  const panel = mended(given);
  const { settings = {}, universe } = panel;
  const inputs = [...inputsOf(panel), ...inputsGivenIn(withDefaults(settings), universe.market)];
  const lacks = MEASURE_NAMES.map((measure) => ({
    measure,
    needs: missingInputs(measure, inputs),
  }));
  const coverage = quotedSeries(panel).map(({ instrument, field, positions }): Coverage => {
    const [first, last] = [positions[0], positions[positions.length - 1]];
    return {
      instrument,
      field,
      from: panel.dates[first],
      to: panel.dates[last],
      quotes: positions.length,
      missing: positions
        .slice(1)
        .reduce(
          (sum, next, at) => sum + daysOwedBetween(panel, instrument, positions[at], next),
          0,
        ),
      exit: panel.exits.get(instrument),
    };
  });
  return {
    summary: summaryOf(panel),
    coverage,
    findings: findingsIn(given),
    measures: {
      allowed: lacks.filter(({ needs }) => needs.length === 0).map(({ measure }) => measure),
      leftOut: lacks.filter(({ needs }) => needs.length > 0),
    },
  };
}

export function inputName(input: Input): string {
  if (input === 'market') return 'a market index';
  return input === 'prices' ? 'share prices' : input.replaceAll('_', ' ');
}
