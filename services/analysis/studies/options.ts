import type { SliceFlags } from '../../config/open-slice.ts';

export const QUESTIONS = {
  drivers: 'How much of the DIP family is default risk, correlation and size?',
  panel: 'Which traits of firms explain a measure?',
  procyclicality: 'Does the equity charge move with systemic risk, or lead it?',
  merger: 'Would two firms be safer as one, and would the system?',
};

export type StudyName = keyof typeof QUESTIONS;

export const METHODS = ['fixed', 'quantile', 'probit', 'gmm'] as const;

export type Method = (typeof METHODS)[number];

/** The three marks of a systemic firm that the thesis tests. */
export const USUAL_TERMS = ['size', 'leverage', 'interconnectedness'];

export interface StudyFlags extends SliceFlags {
  json?: boolean;
  out?: string;
  table?: string;
  explain?: string;
  by?: string[];
  traits?: string;
  method?: Method;
  firms?: string[];
}
