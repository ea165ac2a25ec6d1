import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Random } from '../random';
import { openInstance, shareInstance } from '../sharing';
import { smallInstance } from '../testing';
import { verify } from '../verify';
import { readingNotice } from './coordinates';
import { InputError } from './input-error';
import { instanceChunks, parseInstance } from './instance-file';
import { LIMITS, sizeObjection } from './limits';
import { parseSolution, solutionChunks } from './solution-file';
import { verifyFile } from './verify-file';

/** A square with its middle point 4 off center, and two inputs. */
const clean = {
  content_type: 'CGSHOP2026_Instance',
  instance_uid: 'carré',
  points_x: [0, 1000, 1000, 0, 500],
  points_y: [0, 0, 1000, 1000, 100],
  triangulations: [
    [
      [0, 4],
      [1, 4],
      [2, 4],
      [3, 4],
    ],
    [
      [0, 4],
      [1, 4],
      [2, 4],
      [0, 2],
    ],
  ],
};
/** The second input again, with triangles that turn both ways. */
const triangles = JSON.parse('[[0,1,4],[4,2,1],[0,2,4],[0,2,3]]');
const pairs = {
  ...clean,
  points_x: undefined,
  points_y: undefined,
  points: clean.points_x.map((x, i) => [x, clean.points_y[i]]),
};
const answer = { content_type: 'CGSHOP2026_Solution', instance_uid: 'carré', flips: [[[[3, 4]]], []] };
const text = JSON.stringify(clean);
const bytesOf = (content) =>
  content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
const read = (content) => parseInstance(bytesOf(content), 'a.json');
const readAnswer = (content) => parseSolution(bytesOf(content), 'a.json');
const written = (instance) => Buffer.concat([...instanceChunks(instance)]).toString();
const withEdges = (edges) => ({ ...clean, triangulations: [clean.triangulations[0], edges] });

describe('files as people have them', () => {
  it.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['CRLF and tabs', JSON.stringify(clean, null, '\t').replaceAll('\n', '\r\n')],
    ['1.0 and 1e3', text.replaceAll('1000', '1e3').replaceAll(',4]', ',4.0]').replaceAll('[2,', '[0.2E+1,')],
    ['extra keys', text.replace('{', '{"note":{"a":[NaN,-1,"]\\"",null]},"__proto__":1,"constructor":2,')],
    ['Latin-1 in an extra key', Buffer.concat([Buffer.from('{"é":"é",', 'latin1'), bytesOf(text.slice(1))])],
    ['keys in another order', Object.fromEntries(Object.entries(clean).slice(1).reverse())],
    ['hull edges and repeats', withEdges([...clean.triangulations[1], [1, 0], [2, 0], [0, 2]])],
    ['a list of triangles', withEdges(triangles)],
    ['a triangle listed twice', withEdges([...triangles, [4, 1, 0]])],
    ['points as pairs', pairs],
    ['an extra key named "points"', { ...clean, points: 5 }],
    ['gzip', gzipSync(text)],
    ['gzip in two members', Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))])],
    ['gzip of UTF-16', gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le'))],
  ])('reads %s like a clean file', (_, content) => {
    const [found, expected] = [read(content), read(clean)];
    expect([found.uid, found.points]).toEqual([expected.uid, expected.points]);
    expect(found.inputs.map((input, i) => input.equals(expected.inputs[i]))).toEqual([true, true]);
  });

  it('decides decimals as they are written', () => {
    // In doubles, the middle point is off the line.
    const points = { points_x: [0.1, 0.2, 0.3], points_y: [0.3, 0.6, 0.9], triangulations: [[]] };
    expect(() => read({ ...clean, ...points })).toThrow('one line');
  });

  describe('coordinates printed from doubles', () => {
    // Point 1 is just inside the hull as a double, and just outside as the written decimal.
    const fileWith = (
      y: string,
      inputs = '[[0,2],[0,1],[1,2],[1,3],[1,4]],[[0,1,2],[0,1,3],[1,2,3],[0,3,4]]',
    ) =>
      `{"instance_uid":"a","points_x":[0.1,0.9,1.0,0.0,-0.9],"points_y":[${y},2.7,3.0,3.5,0.8],"triangulations":[${inputs}]}`;

    it.each(['0.30000000000000004', '3.000000000000000444e-01'])(
      'are read as doubles where only those are valid: %s',
      (y) => {
        const instance = read(fileWith(y));
        expect(readingNotice(openInstance(shareInstance(instance)))).toContain('read as doubles');
        expect(verify(instance, { paths: [[Int32Array.of(1, 4)], []] })).toEqual({
          valid: true,
          objective: 1,
        });
        expect(read(written(instance)).points).toEqual(instance.points);
      },
    );

    it('stay decimals where those are valid', () => {
      expect(readingNotice(read(fileWith('0.30000000000000004', '[[1,3],[1,4]]')))).toBeUndefined();
    });

    it('are not rounded when no double prints that way', () => {
      expect(() => read(fileWith('0.3000000000000000400001'))).toThrow(
        'triangulation 0: edges 0–2 and 1–4 cross',
      );
    });

    it('do not hide the true fault of a later input', () => {
      const inputs = '[[0,2],[0,1],[1,2],[1,3],[1,4]],[[0,9]]';
      expect(() => read(fileWith('0.30000000000000004', inputs))).toThrow('triangulation 1: point index 9');
    });
  });

  it('tells coordinates beyond 2⁵³ apart', () => {
    const [x, y] = ['[0,9007199254740992,9007199254740993]', '[0,1,1]'];
    const instance = read(`{"instance_uid":"a","points_x":${x},"points_y":${y},"triangulations":[[]]}`);
    expect(written(instance)).toContain(x);
  });

  it('reads what it writes', () => {
    const instance = smallInstance('grid', 150, 3);
    expect(read(written(instance)).inputs.map((input, i) => input.equals(instance.inputs[i]))).not.toContain(
      false,
    );
    const file = readAnswer({ ...answer, meta: { by: ['é'] } });
    expect(file.meta).toEqual({ by: ['é'] });
    expect(readAnswer(Buffer.concat([...solutionChunks(file)]))).toEqual(file);
    expect(verify(read(clean), file.solution)).toEqual({ valid: true, objective: 1 });
  });

  const withMeta = (meta: string) =>
    readAnswer(JSON.stringify(answer).replace('{', () => `{"meta":${meta},`));

  it('reads the NaN and Infinity of a meta as null', () => {
    expect(withMeta('{"NaN":[NaN,-Infinity,"\\"Infinity"]}').meta).toEqual({
      NaN: [null, null, '"Infinity'],
    });
  });

  it.each([
    ['"C:\\data"', 'column 12: this text holds the wrong escape \\d'],
    ['{"\\u12x4":0}', 'column 11: this text holds the wrong escape \\u'],
    ['"a\tb"', 'column 11: this text holds a line break or a control character'],
    ['[007]', 'column 10: expected a value in the JSON, but found "007"'],
  ])('refuses the meta %s, which is no JSON', (meta, message) => {
    expect(() => withMeta(meta)).toThrow(`line 1, ${message}`);
  });
});

describe('bad input', () => {
  const many = (count, item) => `[${`${item},`.repeat(count)}${item}]`;
  it.each(
    [
      [
        withEdges([
          [0, 4],
          [1, 4],
          [0, 2],
          [3, 4],
        ]),
        /triangulation 1: .*cross/,
      ],
      [
        withEdges([
          [0, 4],
          [1, 4],
          [2, 4],
        ]),
        /triangulation 1: .*missing/,
      ],
      [{ ...clean, points_y: [0, 0, 1000, 1000, 500] }, /triangulation 1: .*through point 4/],
      [{ ...clean, points_x: [0, 9, 9, 0, 9], points_y: [0, 0, 9, 9, 9] }, /points 2 and 4 are twins/],
      [{ ...clean, points_x: [0, 1, 2, 3, 4], points_y: [0, 1, 2, 3, 4] }, /one line/],
      [withEdges([[0, 7]]), /triangulation 1: point index 7 is out of range for 5 points/],
      [withEdges([[0, -1]]), /index -1 is out of range/],
      [withEdges([[0, 2 ** 32]]), /index 4294967296 is out of range/],
      [withEdges([[0, 1.5]]), /1.5 is no integer/],
      [
        withEdges([[0, 1, 4, 2]]),
        /triangulation 1: an edge is two point indices, a triangle three, and this one has 4/,
      ],
      [text.replace('[0,2]', '[0,2,3]'), /triangulation 1: an edge is two point indices, and this one has 3/],
      [withEdges([0, 1, 4]), /triangulation 1: this is a flat list of numbers/],
      [
        withEdges(triangles.slice(1)),
        /triangulation 1: .*not fill the convex hull.*triangle 0–1–4 is missing/,
      ],
      [withEdges([...triangles, [0, 1, 2]]), /triangulation 1: triangle 0–1–2 has a point inside/],
      [withEdges([...triangles, [3, 4, 0]]), /triangulation 1: edges 0–2 and 3–4 cross/],
      [withEdges([...triangles, [3, 3, 0]]), /triangle 0–3–3 has no area/],
      [withEdges(triangles.slice(3)), /not fill the convex hull.*point 1 is in no triangle/],
      [{ ...pairs, points: [[0, 0, 0]] }, /line 1, column \d+: point 0: a point is two coordinates/],
      [{ ...pairs, points: undefined }, /"points_x" is missing; .* or "points"/],
      [
        {
          ...clean,
          triangulations: [
            [
              [1, 5],
              [2, 5],
              [3, 5],
              [4, 5],
            ],
          ],
        },
        /seem to start at 1/,
      ],
      [{ ...clean, points_y: [0] }, /points_x has 5 entries and points_y has 1/],
      [{ ...clean, points_y: undefined }, /"points_y" is missing/],
      [{ ...clean, points_y: ['0'] }, /line 1, column \d+: expected a number.*text in quotes/],
      [text.replace(']]]}', ']]],}'), /trailing comma/],
      [`// note\n${text}`, /a comment/],
      [{ ...clean, triangulations: [] }, /"triangulations" is empty/],
      [{ ...clean, content_type: 'x' }, /must be "CGSHOP2026_Instance"/],
      [answer, /this is a solution, not an instance/],
      [text.slice(0, -9), /line 1, column \d+: the JSON is cut off/],
      [text + text, /expected the end of the file/],
      [text.replace('{', '{"points_x":[],'), /"points_x" appears twice/],
      ['', /the file is empty/],
      [Buffer.from(text, 'latin1'), /not in UTF-8/],
      [Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /UTF-32/],
      [gzipSync(text).subarray(0, 50), /gzip file is damaged or cut off/],
      [text.replace('1000', '1e999999999'), /point 1: .*400 digits/],
      [`{"a":${'['.repeat(1e5)}`, /nested more than 64 deep/],
      [`{"points_x":${many(LIMITS.points, 1)}}`, /more than 500,000 points/],
      [`{"triangulations":${many(LIMITS.inputs, '[]')}}`, /more than 10,000 inputs/],
    ].map(([content, cause]) => ({ content, cause })),
  )('names the file and says $cause', ({ content, cause }) => {
    expect(() => read(content)).toThrow(InputError);
    expect(() => read(content)).toThrow(new RegExp(`^a\\.json: .*${cause.source}`));
  });

  it('tells an instance from a solution', () => {
    expect(() => readAnswer(clean)).toThrow('this is an instance, not a solution');
  });

  it('names a wrong uid and indices that start at 1 in a solution', () => {
    const errorOf = (changes) => verifyFile(read(clean), readAnswer({ ...answer, ...changes })).error;
    expect(errorOf({})).toBeUndefined();
    expect(errorOf({ instance_uid: 'b' })).toContain('its instance_uid is "b"');
    expect(errorOf({ flips: [[[[4, 5]]], []] })).toContain('seem to start at 1');
    expect(errorOf({ flips: [[[[1, 3]]], []] })).not.toContain('start at 1');
  });

  it('limits the product of points and inputs', () => {
    expect(sizeObjection(125_000, 200)).toBeUndefined();
    expect(sizeObjection(200_000, 200)).toMatch(/more than 30,000,000/);
  });

  it('refuses a gzip that unpacks to more than the limit', () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, ' '));
    expect(() => read(Buffer.concat(Array(300).fill(member)))).toThrow(
      /unpacked, it is too large.*1,024 MiB/,
    );
  });

  it('ends in a result or a clear error after any damage', () => {
    const random = new Random(1);
    const instance = read(clean);
    const pieces = [
      '',
      '',
      '0',
      '7',
      '-',
      '.',
      'e',
      '1e400',
      '[',
      ']',
      '{',
      '}',
      ',',
      ':',
      '"',
      '\\',
      'null',
      '\0',
    ];
    const targets = [
      [bytesOf(text), read],
      [gzipSync(text), read],
      [Buffer.from(text, 'utf16le'), read],
      [bytesOf(answer), (bytes) => verify(instance, readAnswer(bytes).solution)],
    ];
    let results = 0;
    for (let run = 0; run < 8000; run++) {
      const [original, use] = targets[run % targets.length];
      let bytes = original;
      for (let hits = 1 + random.below(2); hits > 0; hits--) {
        const at = random.below(bytes.length);
        const piece = random.below(4)
          ? bytesOf(pieces[random.below(pieces.length)])
          : Buffer.of(random.below(256));
        bytes = Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + random.below(3))]);
      }
      try {
        use(bytes);
        results++;
      } catch (error) {
        if (!(error instanceof InputError) || !/^a\.json: [^\n]+$/.test(error.message)) throw error;
        expect(error.message).not.toContain('undefined');
      }
    }
    expect(results).toBeGreaterThan(100);
  });
});
