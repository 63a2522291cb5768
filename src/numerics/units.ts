/** Of an amplitude. */
export const DB_PER_NEPER = 20 * Math.LOG10E;
