import { HOUR } from '../script.ts';

/** Each mishap edits the script at a day and a firm. If it returns false, it could not happen there. */
export const LATE_TRUTH = {
  'the last trade is a little off the official close'(script, { day, firm }) {
    const last = script.trades(day.open, day.close, firm).at(-1);
    if (!last) return false;
    last.message = {
      ...last.message,
      price: last.message.price * (1 + 0.002 * script.dice.normal()),
    };
    const until = script.tellTruth([day]);
    script.unknowable.push({ firm, date: day.date, until });
  },

  'a wrong official close is sent, and mended'(script, { day, firm }) {
    const price = day.closes[firm] * script.dice.oneOf([0.5, 0.99]);
    script.send(day.close + 3 * HOUR, { instrument: firm, time: day.close, price, official: true });
    const until = script.tellTruth([day], script.someTimeAfter(script.after(day, 1)));
    script.unknowable.push({ firm, date: day.date, until });
  },

  'a split or a dividend is told late'(script, target) {
    const told = actionNear(script, target);
    if (!told) return false;
    const { day, action, send } = told;
    send.at = script.dice.chance(0.2) ? script.during(day) : script.someTimeAfter(day);
    // A lone tick after a split that was not told is left unconfirmed.
    script.tellTruth([day]);
    // A split is seen as a fall or a rise. A dividend of 1% is no more than a day's noise.
    const needsPriceAlert = action.type === 'split';
    script.unknowable.push({
      firm: action.instrument,
      date: day.date,
      until: send.at,
      ratio: action.ratio,
      needsPriceAlert,
    });
  },

  "a split's ratio is wrong, and mended"(script, target) {
    const told = actionNear(script, target);
    if (told?.action.type !== 'split') return false;
    const { day, action, send } = told;
    send.message = { ...action, ratio: action.ratio * script.dice.oneOf([0.25, 0.5, 2]) };
    const until = script.dice.chance(0.3) ? script.during(day) : script.someTimeAfter(day);
    script.send(until, { ...action });
    script.tellTruth([day]);
    script.unknowable.push({
      firm: action.instrument,
      date: day.date,
      until,
      needsPriceAlert: true,
    });
  },
};

/** The next split or dividend that is still told rightly and in time. */
function actionNear({ market, sends }, target) {
  const day = market.live.find(
    ({ date, actions }) => date >= target.day.date && actions.length > 0,
  );
  const action = day?.actions[0];
  const send = sends.find(({ at, message }) => message === action && at < day.open);
  return send && { day, action, send };
}
