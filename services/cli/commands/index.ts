import type { Command } from 'commander';
import { dataCommand } from './data.ts';
import { dipCommand } from './dip.ts';
import { fitCommand } from './fit.ts';

/** In the order of the help text. Each imports its work only when run, to keep start-up short. */
export const COMMANDS: ((program: Command) => void)[] = [dipCommand, fitCommand, dataCommand];
