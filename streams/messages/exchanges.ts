/** The exchanges whose hours, holidays and half days are built in, by market identifier code. */
export const EXCHANGE_CODES = ['XNYS', 'XLON', 'XETR', 'XPAR'] as const;
export type Exchange = (typeof EXCHANGE_CODES)[number];
