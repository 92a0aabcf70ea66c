import { section } from './section.ts';

export const volatilitySettings = section({});
