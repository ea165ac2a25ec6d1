import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSolution, readSolution } from '@flipcenter/problem';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { flipcenter, jsonLines, temporaryFolder, write, writeGenerated } from './support';

it('zips the solutions of a folder and nothing else, verified where their instances are known', async () => {
  const [instances, out] = [temporaryFolder(), temporaryFolder()];
  const first = writeGenerated(instances, 'random', 20, 3);
  writeGenerated(instances, 'woc', 30, 4);
  const lines = jsonLines(
    (await flipcenter(['solve', instances, '--steps', 20, '--out', out, '--json'])).stdout,
  );
  write(out, 'notes.txt', 'no solution');
  const zip = join(out, 'submission.zip');
  const { status, stdout } = await flipcenter(['pack', out, '--out', zip, '--instances', first]);
  expect(stdout).toMatch(/random.* verified\nwoc.* form only\n/);
  expect(status).toBe(0);
  const members = Object.entries(unzipSync(readFileSync(zip)));
  expect(members.map(([name, bytes]) => [join(out, name), parseSolution(bytes, name)])).toEqual(
    lines.map(({ solution }) => [solution, readSolution(solution)]),
  );
});

it.each([
  ['square', [[], []], 1, 'end in different triangulations'],
  [
    'other',
    [
      [
        [
          [0, 2],
          [2, 0],
        ],
      ],
    ],
    1,
    'path 0, round 0: edge 2–0 is flipped twice',
  ],
  ['other', [[[[0, 2]], [[0, 2]]]], 1, 'was removed in the round before'],
  ['other', [[[[-1, 2]]]], 1, 'negative index'],
  ['other', [[[[0, 1, 2]]]], 2, 'an edge is two point indices'],
])('writes no zip for %s with the flips %j', async (uid, flips, status, message) => {
  const folder = temporaryFolder();
  write(folder, 'square.json', {
    instance_uid: 'square',
    points_x: [0, 1, 1, 0],
    points_y: [0, 0, 1, 1],
    triangulations: [[[0, 2]], [[1, 3]]],
  });
  write(folder, 'a.solution.json', { instance_uid: uid, flips });
  const outcome = await flipcenter(['pack', folder, '--out', join(folder, 'a.zip')]);
  expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(existsSync(join(folder, 'a.zip'))).toBe(false);
});

const SQUARE = {
  instance_uid: 'square',
  points_x: [0, 1, 1, 0],
  points_y: [0, 0, 1, 1],
  triangulations: [[[0, 2]], [[1, 3]]],
};
const solutionText = (uid: string, flips: string, meta = '{}') =>
  `{"instance_uid":"${uid}","flips":${flips},"meta":${meta}}`;
const ONE_FLIP = '[[[[0,2]]],[]]';

async function packed(files: Record<string, unknown>) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) write(folder, name, content);
  const outcome = await flipcenter(['pack', '.', '--out', 'a.zip'], { cwd: folder });
  const zip = join(folder, 'a.zip');
  const entries = existsSync(zip) ? Object.values(unzipSync(readFileSync(zip))) : undefined;
  return { ...outcome, texts: entries?.map((bytes) => Buffer.from(bytes).toString()) };
}

it('takes the best valid solution of an instance, and names its rivals', async () => {
  const { status, stdout, stderr, texts } = await packed({
    'square.json': SQUARE,
    '1.json': solutionText('square', '[[[[0,2]],[[1,3]]],[[[1,3]]]]'),
    '2.json': solutionText('square', '[[],[]]'),
    '3.json': solutionText('square', ONE_FLIP),
    '4.json': solutionText('square', ONE_FLIP).slice(0, -9),
  });
  expect([status, texts!.map((text) => JSON.parse(text).flips)]).toEqual([0, [JSON.parse(ONE_FLIP)]]);
  expect(stdout).toContain('a.zip: 1 solution, total objective 1');
  expect(stderr.trim().split('\n')).toEqual([
    '1.json: objective 3; passed over for 3.json, with 1',
    '2.json: invalid: paths 0 and 1 end in different triangulations; passed over for 3.json',
    expect.stringMatching(/^4.json: .*cut off.*; passed over for 3.json$/),
  ]);
});

it('makes each meta an object of strict JSON, and says what it changes', async () => {
  const metas = [
    ['null', '{}'],
    ['["run",7]', '{"value":["run",7]}'],
    ['{"gap":NaN,"by":"\\ud800"}', '{"gap":null,"by":"\\ufffd"}'],
    [
      '{"seed":18446744073709551615,"by":"\\ud83d\\ude00"}',
      '{"seed":18446744073709551615,"by":"\\ud83d\\ude00"}',
    ],
  ];
  const files = metas.map(([meta], i) => [`${i}.json`, solutionText(`${i}`, ONE_FLIP, meta)]);
  const { status, stderr, texts } = await packed(Object.fromEntries(files));
  expect([status, texts!.map((text) => /"meta":(.*)}/.exec(text)![1])]).toEqual([
    0,
    metas.map(([, meta]) => meta),
  ]);
  expect(stderr.match(/^.*"meta" \w+ \w+/gm)).toEqual([
    '1.json: "meta" is no',
    '2.json: "meta" holds NaN',
    '2.json: "meta" holds text',
  ]);
});

it('writes no zip for a meta that is no JSON', async () => {
  expect(await packed({ 'a.json': solutionText('square', ONE_FLIP, '"C:\\data"') })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.json: line 1, column 59: this text holds the wrong escape \\d'),
    texts: undefined,
  });
});
