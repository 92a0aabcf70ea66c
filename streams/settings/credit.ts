import { section } from './section.ts';

export const creditSettings = section({});
