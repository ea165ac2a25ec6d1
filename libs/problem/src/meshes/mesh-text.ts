// The mesh formats are a few lines of numbers each. The parsers on npm round those to doubles and name no line in
// their errors, so they are read here.
import { counted } from '../counted';
import { TOO_MANY_DIGITS } from '../files/coordinates';
import { parseDecimal, type Decimal } from '../files/decimals';
import { InputError } from '../files/input-error';
import { LIMITS, pastLimit } from '../files/limits';

const [NEWLINE, RETURN] = Buffer.from('\n\r');
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const INTEGER = /^[-+]?\d+(\.0*)?$/;

/** Reads a text line by line as words. It passes over empty lines and `#` comments. */
export class MeshText {
  private readonly text: Buffer;
  private at = 0;
  private line = 0;

  constructor(
    text: Uint8Array,
    readonly name: string,
  ) {
    this.text = Buffer.from(text.buffer, text.byteOffset, text.length);
  }

  /** The words of the next line, if there is one. A backslash at its end joins it with the following line. */
  next(): string[] | undefined {
    let joined = '';
    while (this.at < this.text.length) {
      const line = this.nextLine().split('#', 1)[0].trim();
      const goesOn = line.endsWith('\\');
      joined += ` ${goesOn ? line.slice(0, -1) : line}`;
      if (joined.length > LIMITS.textBytes) this.failTooLong();
      if (goesOn) continue;
      joined = joined.trim();
      if (joined !== '') break;
    }
    return joined.trim() === '' ? undefined : joined.trim().split(/\s+/);
  }

  /** The next line, which has to be there. `what` names it in the error. */
  expect(what: string): string[] {
    const words = this.next();
    if (words) return words;
    throw new InputError(`${this.name}: the file ends where ${what} should follow`);
  }

  /** `after` names what the header has announced. */
  expectEnd(after: string): void {
    if (this.next()) this.fail(`the file goes on after the ${after} that it announces`);
  }

  coordinate(word: string | undefined): Decimal {
    if (word === undefined || !NUMBER.test(word)) {
      const hint = word && /^[-+]?\d+,\d+$/.test(word) ? '; write decimals with a point' : '';
      this.fail(`expected a coordinate, but found ${describe(word)}${hint}`);
    }
    return parseDecimal(word) ?? this.fail(TOO_MANY_DIGITS);
  }

  integer(word: string | undefined, what: string): number {
    if (word !== undefined && INTEGER.test(word)) return Number(word);
    return this.fail(`expected ${what}, but found ${describe(word)}`);
  }

  /** The number of some `things` in a header. */
  count(word: string | undefined, things: string): number {
    const count = this.integer(word, `the number of ${things}`);
    if (count < 0) this.fail(`the number of ${things} is negative`);
    this.checkCount(count, things);
    return count;
  }

  checkCount(count: number, things: string): void {
    if (count > LIMITS.meshItems) this.fail(pastLimit(LIMITS.meshItems, things));
  }

  /** The index of the vertex that a word names, among `count` that are numbered from `first`. */
  vertex(word: string | undefined, first: number, count: number): number {
    const number = this.integer(word, 'the number of a vertex');
    if (number >= first && number < first + count) return number - first;
    return this.fail(`there is no vertex ${number}: the file has ${count}, numbered from ${first}`);
  }

  checkTriangle(corners: number): void {
    if (corners !== 3)
      this.fail(`only triangles can be read, and this face has ${counted(corners, 'corner')}`);
  }

  /** Throws an error that names the line last read. */
  fail(cause: string): never {
    throw new InputError(`${this.name}: line ${this.line}: ${cause}`);
  }

  private nextLine(): string {
    const { text, at: start } = this;
    let end = start;
    while (end < text.length && text[end] !== NEWLINE && text[end] !== RETURN) end++;
    this.at = end + (text[end] === RETURN && text[end + 1] === NEWLINE ? 2 : 1);
    this.line++;
    if (end - start > LIMITS.textBytes) this.failTooLong();
    return text.toString('utf8', start, end);
  }

  private failTooLong(): never {
    return this.fail(`a line of ${pastLimit(LIMITS.textBytes, 'bytes')}`);
  }
}

function describe(word: string | undefined): string {
  return word === undefined ? 'the end of the line' : JSON.stringify(word.slice(0, 20));
}
