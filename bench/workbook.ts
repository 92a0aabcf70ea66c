import type { Dataset } from '../services/data/datasets/dataset.ts';
import { openDataset } from '../services/data/datasets/open.ts';
import { testDataPath } from './peers.ts';

/** 20 US firms over 18 years. */
export function workbookPath(): string {
  return testDataPath('data', 'us-financials', 'Example_Large.xlsx');
}

export function openWorkbook(): Promise<Dataset> {
  return openDataset(workbookPath(), { warn: () => undefined });
}

/** An instrument's closes, on the days that have one. */
export function seriesOf(dataset: Dataset, id: string, field: 'price' | 'spread'): number[] {
  return dataset.dates.flatMap(
    (_, day) => dataset.day(day).quotes.find(({ instrument }) => instrument === id)?.[field] ?? [],
  );
}
