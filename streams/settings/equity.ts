import { section } from './section.ts';

export const equitySettings = section({});
