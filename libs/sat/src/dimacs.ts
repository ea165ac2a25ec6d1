import type { ClauseList, Formula, Model } from './formula';

/** A formula is written in pieces, so that its text is never whole in memory. Larger ones save little time. */
const CHUNK_BYTES = 1 << 18;
/** The most that one literal adds: an `x`, a sign, ten digits and a space. */
const LITERAL_BYTES = 13;

const [NEWLINE, SPACE, MINUS, ZERO, NINE, V, X] = Buffer.from('\n -09vx');

/** The formula as DIMACS text, piece by piece. XOR clauses are CryptoMiniSat's `x` lines. */
export function* dimacsChunks({ variableCount, clauses, xors }: Formula): Generator<Uint8Array> {
  yield Buffer.from(`p cnf ${variableCount} ${clauses.count + xors.count}\n`);
  yield* clauseChunks(clauses, false);
  yield* clauseChunks(xors, true);
}

function* clauseChunks({ literals }: ClauseList, xor: boolean): Generator<Uint8Array> {
  for (let at = 0; at < literals.length;) {
    const end = Math.min(literals.length, at + Math.floor(CHUNK_BYTES / LITERAL_BYTES));
    yield textOf(literals, at, end, xor);
    at = end;
  }
}

function textOf(literals: Int32Array, start: number, end: number, xor: boolean): Uint8Array {
  const text = Buffer.allocUnsafe(LITERAL_BYTES * (end - start));
  let size = 0;
  for (let at = start; at < end; at++) {
    if (xor && (at === 0 || literals[at - 1] === 0)) text[size++] = X;
    if (literals[at] < 0) text[size++] = MINUS;
    let rest = Math.abs(literals[at]);
    for (let power = 10; power <= rest; power *= 10) size++;
    let digit = size++;
    do {
      const tens = (rest / 10) | 0;
      text[digit--] = ZERO + rest - 10 * tens;
      rest = tens;
    } while (rest > 0);
    text[size++] = literals[at] === 0 ? NEWLINE : SPACE;
  }
  return text.subarray(0, size);
}

/** The model in the `v` lines of a solver's output. A variable that they leave out is false. */
export function readModel(output: Uint8Array, variableCount: number): Model {
  const values = new Uint8Array(variableCount + 1);
  for (let at = 0; at < output.length; at++) {
    const listsValues = output[at] === V;
    for (let variable = 0, negated = false; at < output.length; at++) {
      const byte = output[at];
      if (byte >= ZERO && byte <= NINE) variable = 10 * variable + byte - ZERO;
      else {
        if (listsValues && !negated && variable <= variableCount) values[variable] = 1;
        if (byte === NEWLINE) break;
        negated = byte === MINUS;
        variable = 0;
      }
    }
  }
  return (literal) => (literal > 0 ? values[literal] === 1 : values[-literal] === 0);
}
