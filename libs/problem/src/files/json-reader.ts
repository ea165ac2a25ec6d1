import { isUtf8 } from 'node:buffer';
import { InputError } from './input-error';
import { LIMITS, pastLimit } from './limits';

const code = (character: string): number => character.charCodeAt(0);
const [SPACE, NEWLINE, RETURN, TAB, QUOTE, BACKSLASH, COMMA, COLON, ZERO, NINE] = Array.from(
  ' \n\r\t"\\,:09',
  code,
);
export const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('[]{}', code);
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
const IN_WORD = new Set(
  Array.from('0123456789+-.abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ', code),
);
/** Python's `json` writes the last three. They are let through where the value does not matter. */
const LITERALS = new Set(['true', 'false', 'null', 'NaN', 'Infinity', '-Infinity']);
const ESCAPE = /^\\(["\\/bfnrt]|u[0-9a-fA-F]{4})/;
const LONGEST_ESCAPE = 6;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * Reads JSON piece by piece from UTF-8 bytes.
 *
 * `JSON.parse` would round decimals, name no line in its errors, and need an array for each of millions of edges.
 */
export class JsonReader {
  private at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly name: string,
  ) {}

  atObject(): boolean {
    return this.peek() === OPEN_OBJECT;
  }

  atNumber(): boolean {
    const next = this.peek();
    return next >= ZERO && next <= NINE;
  }

  /** The keys of an object. The caller reads or skips each value before it asks for the next key. */
  *keys(): Generator<string> {
    for (let more = this.open(OPEN_OBJECT, CLOSE_OBJECT); more; more = this.goesOn(CLOSE_OBJECT)) {
      const key = this.decode(this.skipString());
      this.expect(COLON);
      yield key;
    }
  }

  /** A list of at most `limit` items. `what` names them in the error. */
  list<Item>(limit: number, what: string, readItem: (index: number) => Item): Item[] {
    const items: Item[] = [];
    for (let more = this.open(OPEN_LIST, CLOSE_LIST); more; more = this.goesOn(CLOSE_LIST)) {
      if (items.length === limit) this.fail(pastLimit(limit, what));
      items.push(readItem(items.length));
    }
    return items;
  }

  /** Enters a list or an object, and says whether it has a first item. */
  open(opening: number, closing: number): boolean {
    this.expect(opening);
    if (this.peek() !== closing) return true;
    this.at++;
    return false;
  }

  /** After an item: whether another follows. */
  goesOn(closing: number): boolean {
    const next = this.peek();
    if (next !== COMMA && next !== closing) this.unexpected(`"," or "${String.fromCharCode(closing)}"`);
    this.at++;
    return next === COMMA;
  }

  string(): string {
    const start = this.skipString();
    if (isUtf8(this.bytes.subarray(start, this.at))) return this.decode(start);
    this.at = start;
    return this.fail('this text is not in UTF-8; save the file as UTF-8');
  }

  /** A number exactly as it is written. */
  numberText(): string {
    const text = this.word();
    if (!NUMBER.test(text)) this.unexpected('a number');
    this.at += text.length;
    return text;
  }

  /** A number, with a short cut for plain digits. */
  number(): number {
    const { bytes } = this;
    let byte = this.peek();
    let end = this.at;
    let value = 0;
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++end]) value = 10 * value + (byte - ZERO);
    if (end === this.at || (byte !== COMMA && byte !== CLOSE_LIST && !(byte <= SPACE))) {
      return Number(this.numberText());
    }
    this.at = end;
    return value;
  }

  /** Passes over any value without building it. */
  skip(depth = 0): void {
    if (depth >= LIMITS.nesting) this.fail(`values are nested ${pastLimit(LIMITS.nesting, 'deep')}`);
    const next = this.peek();
    // A number that starts with a zero takes the slow way, which refuses `007`.
    if (next > ZERO && next <= NINE) {
      this.number();
    } else if (next === QUOTE) {
      this.skipString();
    } else if (next === OPEN_LIST || next === OPEN_OBJECT) {
      const closing = next === OPEN_LIST ? CLOSE_LIST : CLOSE_OBJECT;
      for (let more = this.open(next, closing); more; more = this.goesOn(closing)) {
        if (next === OPEN_OBJECT) {
          this.skipString();
          this.expect(COLON);
        }
        this.skip(depth + 1);
      }
    } else {
      const text = this.word();
      if (!LITERALS.has(text) && !NUMBER.test(text)) this.unexpected('a value');
      this.at += text.length;
    }
  }

  /** The bytes of any value, as it is written. */
  verbatim(): Uint8Array {
    this.peek();
    const start = this.at;
    this.skip(1);
    return this.bytes.subarray(start, this.at);
  }

  /** Passes over any value, and returns a reader that stands before it. */
  postpone(): JsonReader {
    const later = new JsonReader(this.bytes, this.name);
    later.at = this.at;
    this.skip(1);
    return later;
  }

  end(): void {
    if (this.peek() !== undefined) this.unexpected('the end of the file');
  }

  /** Throws an error that names the current line and column. */
  fail(cause: string): never {
    const before = this.bytes.subarray(0, this.at);
    let line = 1;
    for (let i = 0; i < before.length; i++) if (before[i] === NEWLINE) line++;
    throw new InputError(
      `${this.name}: line ${line}, column ${this.at - before.lastIndexOf(NEWLINE)}: ${cause}`,
    );
  }

  /** Passes over a string, and returns where it starts. */
  private skipString(): number {
    if (this.peek() !== QUOTE) this.unexpected('text in double quotes');
    const { bytes, at: start } = this;
    for (this.at++; this.at < bytes.length && bytes[this.at] !== QUOTE; this.at++) {
      if (bytes[this.at] === BACKSLASH) this.enterEscape();
      else if (bytes[this.at] < SPACE) {
        this.fail('this text holds a line break or a control character, which JSON allows only as an escape');
      }
    }
    this.expect(QUOTE);
    return start;
  }

  /** Steps from a backslash to the character that it escapes. */
  private enterEscape(): void {
    const text = decoder.decode(this.bytes.subarray(this.at, this.at + LONGEST_ESCAPE));
    // Where the file ends within the escape, the fault is that it is cut off.
    const cutOff = this.at + LONGEST_ESCAPE > this.bytes.length && !text.includes('"');
    if (!ESCAPE.test(text) && !cutOff) {
      this.fail(
        `this text holds the wrong escape ${text.slice(0, 2).trim()}; JSON writes a backslash as \\\\`,
      );
    }
    if (this.at + 1 < this.bytes.length) this.at++;
  }

  private decode(start: number): string {
    const quoted = this.bytes.subarray(start, this.at);
    if (quoted.length > LIMITS.textBytes) this.fail(`a text of ${pastLimit(LIMITS.textBytes, 'bytes')}`);
    return JSON.parse(decoder.decode(quoted)) as string;
  }

  private peek(): number {
    const { bytes } = this;
    let byte = bytes[this.at];
    while (byte === SPACE || byte === NEWLINE || byte === TAB || byte === RETURN) byte = bytes[++this.at];
    return byte;
  }

  private expect(byte: number): void {
    if (this.peek() !== byte)
      this.unexpected(byte === QUOTE ? 'a closing quote' : `"${String.fromCharCode(byte)}"`);
    this.at++;
  }

  private word(): string {
    this.peek();
    let end = this.at;
    while (IN_WORD.has(this.bytes[end])) {
      if (++end - this.at > LIMITS.textBytes) this.fail(`a number of ${pastLimit(LIMITS.digits, 'digits')}`);
    }
    return decoder.decode(this.bytes.subarray(this.at, end));
  }

  private unexpected(wanted: string): never {
    if (this.bytes.length === 0) throw new InputError(`${this.name}: the file is empty, and JSON is needed`);
    if (this.at >= this.bytes.length) this.fail(`the JSON is cut off: it ends where ${wanted} should follow`);
    return this.fail(`expected ${wanted} in the JSON, but found ${this.describeNext()}`);
  }

  private describeNext(): string {
    const [character] = decoder.decode(this.bytes.subarray(this.at, this.at + 4));
    const before = this.bytes.subarray(0, this.at).findLast((byte) => byte > SPACE);
    if (character === '"') return 'text in quotes';
    if ('/#'.includes(character)) return 'a comment, which JSON does not allow';
    if (']}'.includes(character) && before === COMMA) return 'a trailing comma, which JSON does not allow';
    return JSON.stringify(this.word().slice(0, 20) || character);
  }
}
