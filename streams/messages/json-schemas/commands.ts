import Type from 'typebox';
import { COMMAND_SCHEMAS } from '../commands.ts';

const universe = Type.Object(
  {},
  { description: 'The firms, calendar, measures and settings, as the monitor has built them.' },
);

/** The commands as they are published, without the inner workings of a universe. */
export const COMMANDS = {
  ...COMMAND_SCHEMAS,
  universe: Type.Object({ ...COMMAND_SCHEMAS.universe.properties, universe }),
};
