/** In radians: multiply degrees by it, and divide radians by it. */
export const DEGREE = Math.PI / 180;
