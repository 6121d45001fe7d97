/** The standard symbol of each code from 0, with a space where there is none. */
export const SYMBOLS = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r';
/** Codes from `skip` up are not marks. Those not named here set fields that Pollex has no use for. */
export const CODE = { none: 0, comment: 22, skip: 59, note: 63 } as const;
