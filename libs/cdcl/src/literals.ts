/** The variable v is the literal 2v, and its negation is 2v + 1. */
export type Literal = number;

/** Variable 0 is always true, so that a formula can use constants where it has no variable. */
export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

export const not = (literal: Literal): Literal => literal ^ 1;
export const variableOf = (literal: Literal): number => literal >> 1;
