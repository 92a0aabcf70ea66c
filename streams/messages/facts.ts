import Type, { type Static } from 'typebox';
import { dateField, idField, message, positiveField } from './fields.ts';

const amount = Type.Number({ minimum: 0 });

const balanceSheet = message('balance_sheet', {
  firm: idField,
  periodEnd: dateField,
  assets: positiveField,
  equity: Type.Number(),
  separateAccounts: Type.Optional(amount),
  deposits: Type.Optional(amount),
  technicalProvisions: Type.Optional(amount),
  netIncome: Type.Optional(Type.Number({ description: 'Earned in the period.' })),
});

/** Slow-moving data. A fact counts as known from the moment that it enters the log. */
export const FACT_SCHEMAS = {
  balance_sheet: balanceSheet,
  capitalisation: message('capitalisation', { firm: idField, value: positiveField }),
  rate: message('rate', {
    value: Type.Number({ minimum: -0.2, maximum: 1, description: 'Risk-free, as a fraction.' }),
  }),
  state_variable: message('state_variable', { name: idField, value: Type.Number() }),
  exit: message('exit', { firm: idField }),
};

export type Fact = Static<(typeof FACT_SCHEMAS)[keyof typeof FACT_SCHEMAS]>;
export type BalanceSheet = Static<typeof balanceSheet>;
