import { describe, expect, test } from 'vitest';
import { writeFolder } from '../../../../../services/data/datasets/folder/write.ts';
import { scratchFolder } from '../../../../support/cli.ts';
import { datasetFrom, fileWith, folderWith, workbookOf } from '../../../../support/data-files.ts';

// 2020-02-29, a Saturday, is 60 days after the end of 2019.
const DATES = ['2020-02-27', '2020-02-28', '2020-03-02', '2020-03-03', '2020-03-04'];

function sheets(days = DATES.length) {
  const daily = (header, rows) => [
    ['Date', ...header],
    ...rows.slice(0, days).map((row, at) => [new Date(DATES[at]), ...row]),
  ];
  const quarterly = (...rows) => [
    ['Date', 'INS', 'BNK'],
    ['Q3 2019', ...rows[0]],
    ['Q4 2019', ...rows[1]],
  ];
  return {
    Shares: daily(
      ['IDX', 'INS', 'BNK'],
      [
        [100, 0, 20],
        [101, 10, 19],
        [99, 11, 2],
        [98, 12, 0],
        [97, 13, 0],
      ],
    ),
    Capitalizations: daily(
      ['INS', 'BNK'],
      [
        [0, 200],
        [100, 190],
        [110, 20],
        [120, 0],
        [130, 0],
      ],
    ),
    CDS: daily(
      ['RF', 'INS', 'BNK'],
      [
        [0.01, 50, 300],
        [0, 0, 400],
        [0, 60, 900],
        [0, 70, 0],
        [0, 80, 0],
      ],
    ),
    Assets: quarterly([1_000, 3_000], [1_100, 0]),
    Equity: quarterly([100, -50], [110, 0]),
    'Separate Accounts': quarterly([200, 0], [210, 0]),
    'State Variables': daily(['VIX'], [[20], [21], [30], [40], [35]]),
    Groups: [
      ['Name', 'Short Name', 'Count'],
      ['Insurance Companies', 'IC', 1],
      ['Mortgage Agencies', 'MA', 1],
    ],
    Crises: [
      ['Name', 'Start Date', 'End Date'],
      ['Run', new Date('2020-03-02'), new Date('2020-03-04')],
    ],
  };
}

const openBook = (content) => datasetFrom(fileWith(workbookOf(content), 'My Book.xlsx'));

describe('a workbook with a Shares sheet', () => {
  test('describes its universe', async () => {
    expect((await openBook(sheets())).universe).toEqual({
      id: 'my-book',
      name: 'My Book',
      firms: [
        { id: 'INS', name: 'INS', sector: 'insurer' },
        { id: 'BNK', name: 'BNK', sector: 'mortgage-agencies' },
      ],
      market: 'IDX',
      otherInstruments: [],
      calendar: {
        timeZone: 'America/New_York',
        open: '09:30',
        close: '16:00',
        weekdays: [1, 2, 3, 4, 5],
      },
      moneyUnit: 'USD million',
      inputs: [
        'market',
        'prices',
        'spreads',
        'capitalisations',
        'balance_sheets',
        'state_variables',
      ],
      crises: [{ name: 'Run', from: '2020-03-02', to: '2020-03-04' }],
      simulated: false,
    });
  });

  test('gives spreads as fractions, and takes a zero for no quote but for a real rate', async () => {
    const { days } = await openBook(sheets());
    expect(days[0].quotes[1]).toEqual({ instrument: 'INS', spread: 0.005 });
    expect(days[1].quotes[1]).toEqual({ instrument: 'INS', price: 10 });
    expect(days[3].closingFacts).toEqual([
      { type: 'capitalisation', firm: 'INS', value: 120 },
      { type: 'rate', value: 0 },
      { type: 'state_variable', name: 'VIX', value: 40 },
    ]);
  });

  test('releases a balance sheet after 60 days, and an exit on the first trailing zero', async () => {
    const { days } = await openBook(sheets());
    const sheet = { type: 'balance_sheet', firm: 'INS', periodEnd: '2019-12-31' };
    expect(days[0].openingFacts.map(({ equity }) => equity)).toEqual([100, -50]);
    expect(days.slice(1).map(({ openingFacts }) => openingFacts)).toEqual([
      [],
      [{ ...sheet, assets: 1_100, equity: 110, separateAccounts: 210 }],
      [{ type: 'exit', firm: 'BNK' }],
      [],
    ]);
  });

  test.each([1, 2, 3, 4])(
    'cut after %i days keeps those days and changes its fingerprint',
    async (count) => {
      const [whole, cut] = [await openBook(sheets()), await openBook(sheets(count))];
      expect(cut.days).toEqual(whole.days.slice(0, count));
      expect(cut.fingerprint).not.toBe(whole.fingerprint);
    },
  );

  test('needs no other sheet', async () => {
    expect((await openBook({ Shares: sheets().Shares })).universe.inputs).toEqual([
      'market',
      'prices',
    ]);
  });

  test('is refused if its groups miscount the firms', async () => {
    const Groups = [
      ['Name', 'Count'],
      ['Banks', 3],
    ];
    await expect(openBook({ ...sheets(), Groups })).rejects.toThrow(
      /Groups: the counts add up to 3.* has 2/,
    );
  });
});

describe('one CSV of prices', () => {
  const CSV = 'date,AAA,LOW,CCC\n2020-01-02,1,2,3\n2020-01-03,1.5,0,3.5\n2020-01-06,1,2,\n';
  const roles = ({ universe }) => [
    universe.market,
    universe.firms.map(({ id }) => id),
    universe.otherInstruments,
  ];

  test('has its market first, unless the options say otherwise', async () => {
    const path = fileWith(CSV);
    expect(roles(await datasetFrom(path))).toEqual(['AAA', ['LOW', 'CCC'], []]);
    expect(roles(await datasetFrom(path, { market: 'ccc', indices: ['AAA'] }))).toEqual([
      'CCC',
      ['LOW'],
      ['AAA'],
    ]);
    expect(roles(await datasetFrom(path, { market: 'none' }))).toEqual([
      undefined,
      ['AAA', 'LOW', 'CCC'],
      [],
    ]);
    await expect(datasetFrom(path, { market: 'SPX' })).rejects.toThrow(
      /no prices of SPX, only of AAA, LOW, CCC/,
    );
  });

  test('has no exit at a zero that a price follows, nor at an empty cell', async () => {
    const { days } = await datasetFrom(fileWith(CSV));
    expect(days.flatMap(({ openingFacts }) => openingFacts)).toEqual([]);
    expect(days.map(({ quotes }) => quotes.length)).toEqual([3, 2, 2]);
  });
});

describe('a dataset folder', () => {
  test('gives back the dataset that was written, and is not overwritten unasked', async () => {
    const [book, folder] = [await openBook(sheets()), scratchFolder()];
    await writeFolder(book.panel, folder);
    const copy = await datasetFrom(folder);
    expect([copy.universe, copy.days]).toEqual([book.universe, book.days]);
    await expect(writeFolder(book.panel, folder)).rejects.toThrow(/--replace/);
  });

  test('takes in further files', async () => {
    const folder = folderWith({
      'dataset.yaml': 'market: M',
      'prices.csv': 'date,M,A\n2020-01-02,1,2\n',
    });
    const { days } = await datasetFrom([
      folder,
      fileWith('Date,Close\n2020-01-02,2\n2020-01-03,3\n', 'a.csv'),
    ]);
    expect(days.map(({ quotes }) => quotes.at(-1))).toEqual(
      [2, 3].map((price) => ({ instrument: 'A', price })),
    );
  });

  test('made by hand releases a balance sheet on its publication date', async () => {
    const folder = folderWith({
      'dataset.yaml':
        'firms:\n  - { id: A, sector: bank, exit: 2020-01-23 }\nsettings: { carryDays: 2 }\n',
      'prices.csv': 'date,A\n2020-01-21,5\n2020-01-22,6\n2020-01-23,\n',
      'balance-sheets.csv':
        'firm,period_end,published,assets,equity\nA,2019-12-31,2020-01-22,90,9\n',
    });
    const { days, settings, universe } = await datasetFrom(folder);
    expect(days.map(({ openingFacts }) => openingFacts.map(({ type }) => type))).toEqual([
      [],
      ['balance_sheet'],
      ['exit'],
    ]);
    expect([settings, universe.market]).toEqual([{ carryDays: 2 }, undefined]);
  });

  test.each([
    ['name: x\nmarkt: A\n', 'date,A\n2020-01-02,0.01\n', /dataset.yaml, line 2/],
    ['settings:\n  carryDays: -1\n', 'date,A\n2020-01-02,0.01\n', /dataset.yaml, line 2/],
    ['', 'date,A\n2020-01-02,45\n', /spreads.csv, column A: .*fractions/],
  ])('is refused for %j with %j', async (yaml, spreads, message) => {
    await expect(
      datasetFrom(folderWith({ 'dataset.yaml': yaml, 'spreads.csv': spreads })),
    ).rejects.toThrow(message);
  });
});
