import type { VNode } from 'preact';
import type { GarchModel } from '../../../../streams/messages/rest/models.ts';
import { formatted } from '../../format/readings.ts';
import { timeText } from '../../format/times.ts';
import { type Fact, Facts } from '../../parts/facts.tsx';
import { Panel } from '../../parts/panel.tsx';
import { QuoteAge } from '../../parts/quote-age.tsx';
import { cdsGarch, covarFits, creditMembers, quotes, shareGarch } from '../../state/models.ts';
import { sentenceCase } from '../../state/universe.ts';

const SYMBOLS = new Map([
  ['omega', 'ω, constant'],
  ['alpha', 'α, news'],
  ['gamma', 'γ, bad news'],
  ['beta', 'β, memory'],
]);

/** The age of a firm's data, and the parameters fitted to it. */
export function FirmModels({ subject }: { subject: string }): VNode {
  const isOwn = ({ instrument }: { instrument: string }): boolean => instrument === subject;
  const quoted = quotes().data?.quotes.find(isOwn);
  const credit = creditMembers().data?.find(({ firm }) => firm === subject);
  const covar = covarFits().data?.firms.find(({ firm }) => firm === subject);
  const sections: [string, Fact[]][] = [
    ['Share volatility (GARCH)', garchFacts(shareGarch().data?.instruments.find(isOwn))],
    ['CDS volatility (GARCH)', garchFacts(cdsGarch().data?.instruments.find(isOwn))],
    [
      'Credit',
      [
        ['Liabilities', credit && formatted(credit.liabilities, 'money')],
        ['Recovery', credit && formatted(credit.recovery, 'percent')],
        [
          'Factor loadings',
          credit?.loadings.map((loading) => loading.toFixed(2).replace('-', '−')).join(', '),
        ],
      ],
    ],
    [
      'CoVaR regression',
      [
        ['Intercept', parameterText(covar?.intercept)],
        ['Slope', parameterText(covar?.slope)],
      ],
    ],
  ];
  const rows = sections.flatMap(([title, facts]) =>
    facts.flatMap(([label, value]) => (typeof value === 'string' ? [[title, label, value]] : [])),
  );
  return (
    <Panel
      area="models"
      title="Data and models"
      sheet={() => [['Model', 'Item', 'Value'], ...rows]}
    >
      <div class="panel-body" tabIndex={0}>
        <Facts
          title="Age of the last quote"
          facts={[
            ['Share price', <QuoteAge quote={quoted?.price} />],
            ['CDS spread', <QuoteAge quote={quoted?.spread} />],
          ]}
        />
        {sections.map(([title, facts]) => (
          <Facts key={title} title={title} facts={facts} />
        ))}
      </div>
    </Panel>
  );
}

function garchFacts(model: GarchModel | undefined): Fact[] {
  if (!model) return [];
  const { status, parameters = {}, persistence, fit, failure } = model;
  return [
    ['Status', status !== 'ok' && sentenceCase(status)],
    ...Object.entries(parameters).map(([name, value]): Fact => [
      SYMBOLS.get(name) ?? sentenceCase(name),
      parameterText(value),
    ]),
    ['Persistence', parameterText(persistence)],
    ['Fitted', fit && timeText(fit.date, 'date')],
    ['Last fit failed', failure && timeText(failure.date, 'date'), failure?.reason],
  ];
}

function parameterText(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(parameterText).join(', ') || undefined;
  if (typeof value !== 'number') return typeof value === 'string' ? value : undefined;
  const isTiny = value !== 0 && Math.abs(value) < 1e-3;
  return (isTiny ? value.toExponential(2) : value.toFixed(4)).replaceAll('-', '−');
}
