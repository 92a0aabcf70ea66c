import type { DccModel } from '../../../models/correlation/dcc.ts';
import type {
  GarchModel,
  GarchSpecification,
  GarchStart,
} from '../../../models/volatility/garch.ts';
import { warnIfUnadjusted } from '../../data/datasets/folder/format.ts';
import { sourceName } from '../../data/files/bytes.ts';
import { InputError } from '../../platform/errors.ts';
import { printable } from '../../platform/terminal/names.ts';
import { warn } from '../../platform/terminal/status.ts';
import { fitModels } from './fit-models.ts';
import { readReturns, type ReturnsOptions } from './read-returns.ts';
import { reportText } from './report-text.ts';

export interface FitOptions extends ReturnsOptions, Omit<GarchSpecification, 'model'> {
  model?: GarchModel;
  dcc?: DccModel;
  start: GarchStart;
  json?: boolean;
}

/** By default it fits both what papers publish (GARCH, Engle's DCC) and what the monitor uses. */
export async function runFit(path: string, options: FitOptions): Promise<void> {
  const { scale, start, lags, errors } = options;
  const source = sourceName(path);
  warnIfUnadjusted(path, warn);
  const { series, notes } = await readReturns(path, options);
  for (const note of notes) warn(note);

  const models: GarchModel[] = options.model ? [options.model] : ['garch', 'gjr'];
  const dccModels: DccModel[] = options.dcc ? [options.dcc] : ['engle', 'cdcc'];
  const reports = models.map((model) =>
    fitModels(series, { model, lags, errors }, dccModels, start),
  );
  const results = reports.flatMap((report) => report.series);
  if (results.every((result) => 'failure' in result)) {
    const [{ name, failure }] = results;
    const others = series.length > 1 ? ', and no other column could be fitted' : '';
    throw new InputError(
      printable(
        `${source}, column ${name}: ${failure}${others}. Give a longer series that varies.`,
      ),
    );
  }
  process.stdout.write(
    options.json
      ? `${JSON.stringify({ scale, start, fits: reports }, null, 2)}\n`
      : reports.map((report) => reportText(report, scale)).join('\n'),
  );
}
