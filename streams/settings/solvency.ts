import { section } from './section.ts';

export const solvencySettings = section({});
