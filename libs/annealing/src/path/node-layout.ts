// Where the fields of a node lie in the storage of a flip graph.
//
//   int      0   1   2   3   4   5   6   7     8      9    10  11    12  13
//          removed | added | input | output | round | mark | forward | backward
//   double                                                      5          6
//
// This file imports nothing, since only then does the bundler turn its constants into literals.

export const INTS = 14;
export const REMOVED = 0;
export const ADDED = 2;
export const INPUT = 4;
export const OUTPUT = 6;
export const ROUND = 8;
export const MARK = 9;

export const DOUBLES = 7;
export const FORWARD = 5;
export const BACKWARD = 6;

/** In place of a point, marks a deleted flip. In place of a node, ends the list of deleted flips. */
export const GONE = -1;
