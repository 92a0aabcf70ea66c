import { describe } from '../../../streams/alerts/wording.ts';
import { whyInert } from '../../../streams/alerts/subjects.ts';
import { ENGINE_VERSION } from '../../../streams/engine.ts';
import { counted } from '../../../streams/text/figures.ts';
import type { WrittenReport } from '../../../streams/messages/rest/report.ts';
import { readPackage } from '../../platform/package-files.ts';
import { type DataTable, dataTable, tableMarkup } from '../document/data-table.ts';
import { type Content, html, type Markup } from '../document/markup.ts';
import { fixed } from '../document/numbers.ts';
import { documentPage, type Heading, namedValues } from '../document/page.ts';
import { settingLines } from '../document/setting-lines.ts';
import { timePlot } from '../document/time-plot.ts';
import { WORKBOOK_TYPE, workbookOf } from '../document/workbook.ts';
import { doubtsOf, doubtsText, doubtTable, unmeasuredText } from './doubts.ts';
import { alertsText, alertTables, criticalText, episodesOf } from './episodes.ts';
import type { Facts } from './facts.ts';
import { FIRM_ORDER, firmTable } from './firms.ts';
import { keyFigureTable, meaningsOf, termsText } from './key-figures.ts';
import { solvencyOf } from './solvency.ts';
import { movesTexts, stressText, verdictOf } from './story.ts';
import { dateText, withReadableNames } from './words.ts';

const FIRMS_TO_WATCH = 5;
/** The workbook has every row. */
const MOST_PRINTED_ROWS = 100;
const KINDS = { day: 'daily', week: 'weekly', month: 'monthly' };
const NOBODY_TOLD =
  "These are the alerts that the rules give on the dataset's closes. Nobody was sent them, so none is acknowledged.";

export function writeReport(given: Facts): WrittenReport {
  const facts = { ...given, universe: withReadableNames(given.universe) };
  const { universe, period, date } = facts;
  const heading = headingOf(facts);
  const [episodes, doubts, solvency] = [episodesOf(facts), doubtsOf(facts), solvencyOf(facts)];
  const [keyFigures, firms] = [keyFigureTable(facts), firmTable(facts, episodes)];
  const [alerts, doubted] = [alertTables(facts, episodes), doubtTable(facts, doubts)];
  const hasFirms = universe.firms.length > 0;
  const verdict = solvency && !hasFirms ? solvency.headline : verdictOf(facts);
  const story = Object.entries({
    'How stressed': hasFirms ? [stressText(facts)] : [],
    'What moved': hasFirms ? movesTexts(facts) : [],
    Alerts: [alertsText(facts, episodes), criticalText(facts, episodes)],
    'For insurers': solvency ? [solvency.brief] : [],
    'The data': [doubtsText(facts, doubts)],
  }).filter(([, texts]) => texts.length > 0);
  const told = story.map(([name, texts]) => [name, texts.join(' ').trim()] as const);
  const [origin, settings, rules] = forAuditors(facts);
  const watched = { ...firms, title: 'Firms to watch', rows: firms.rows.slice(0, FIRMS_TO_WATCH) };

  const body = html`<div class="first-page">
      <p class="verdict">${verdict}</p>
      ${namedValues(story.map(([name, texts]) => [name, paragraphs(...texts)]))}
      ${stressPlot(facts)} ${printed(keyFigures)} ${printed(watched)}
      ${!hasFirms && solvency && printed(solvency.table)}
      <p class="small-print">${termsText(facts)}</p>
    </div>
    ${hasFirms && section('What the figures mean', namedValues(meaningsOf(facts)))}
    ${hasFirms && section('The firms', paragraphs(FIRM_ORDER), printed(firms))}
    ${solvency && section('For insurers', paragraphs(...solvency.paragraphs), hasFirms && printed(solvency.table))}
    ${section(
      'Alerts',
      paragraphs(alertsText(facts, episodes), facts.acknowledgements ? '' : NOBODY_TOLD),
      alerts.map(printed),
    )}
    ${section(
      'The data',
      paragraphs(doubts.length > 0 ? '' : doubtsText(facts, doubts), unmeasuredText(facts)),
      printed(doubted),
    )}
    ${section(
      'To make this report again',
      namedValues(origin),
      html`<div class="small-print">
        <h3>Settings</h3>
        ${namedValues(settings)}
        <h3>Alert rules</h3>
        ${namedValues(rules)}
      </div>`,
    )}`;

  const title = `${universe.name}${universe.simulated ? ' (simulated)' : ''}, ${heading.kind} for ${dateText(date)}`;
  const about = (): DataTable =>
    dataTable(
      'About',
      [['Units', unitsText(facts)], ...told, ...origin, ...settings, ...rules],
      [
        ['Report', ([name]) => name],
        [title, ([, text]) => text],
      ],
    );
  const tables = [keyFigures, firms, ...(solvency ? [solvency.table] : []), ...alerts, doubted];
  return {
    title: `${title}: ${verdict}`,
    summary: told.map(([, text]) => text),
    file: async (format) => ({
      filename: `${universe.id}-${period}-${date}${universe.simulated ? '-simulated' : ''}.${format}`,
      ...(format === 'html'
        ? {
            contentType: 'text/html; charset=utf-8',
            content: Buffer.from(documentPage(heading, html`<div class="brief">${body}</div>`)),
          }
        : { contentType: WORKBOOK_TYPE, content: await workbookOf([about(), ...tables]) }),
    }),
  };
}

function headingOf({ universe, period, days, date }: Facts): Heading {
  const { name, simulated, firms } = universe;
  const span = days.length > 1 ? `From ${dateText(days[0])} to the close of` : 'At the close of';
  const scope = `${span} ${dateText(date)}${firms.length > 0 ? `; ${counted(firms.length, 'firm')}` : ''}`;
  return { kind: `${KINDS[period]} risk report`, name, simulated, scope };
}

function unitsText({ universe: { moneyUnit } }: Facts): string {
  return `Money is in ${moneyUnit ?? "the data's own unit"}.`;
}

function forAuditors({ universe, origin, rules }: Facts): [string, string][][] {
  const active = rules.filter((rule) => whyInert(rule, universe) === undefined);
  return [
    [...origin, ['Version', `Tailwatch ${readPackage().version}, engine ${ENGINE_VERSION}`]],
    settingLines(universe.settings, [
      'seed',
      'carryDays',
      'stress',
      'volatility',
      'equity',
      'credit',
      'solvency',
    ]),
    active.map((rule) => [rule.name, describe(rule)]),
  ];
}

function stressPlot({ record }: Facts): Content {
  const series = record.series('stress_index');
  if (series.length < 2) return undefined;
  const points = series.map(([, value], day) => [day, value] as const);
  return timePlot({
    title: 'The stress index over time',
    dates: series.map(([date]) => date),
    traces: [
      { label: 'Each close', colour: 'blue', shape: 'line', points },
      { label: 'This report', colour: 'red', shape: 'dots', points: points.slice(-1) },
    ],
    label: (value) => fixed(value, 1),
    isWide: true,
    covers: [0, 1],
    height: 170,
  });
}

function section(title: string, ...parts: Content[]): Markup {
  return html`<section>
    <h2>${title}</h2>
    ${parts}
  </section>`;
}

function paragraphs(...texts: string[]): Content {
  return texts.filter(Boolean).map((text) => html`<p>${text}</p>`);
}

function printed(table: DataTable): Content {
  const more = table.rows.length - MOST_PRINTED_ROWS;
  return [
    table.rows.length > 0 &&
      tableMarkup({ ...table, rows: table.rows.slice(0, MOST_PRINTED_ROWS) }),
    more > 0 && paragraphs(`The report's workbook has ${counted(more, 'more row')}.`),
  ];
}
