import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flipToDelaunay } from '@flipcenter/geometry';
import { compactPath, generateInstance, solutionChunks } from '@flipcenter/problem';
import { expect, it } from 'vitest';
import { flipcenter, temporaryFolder, write, writeInstance } from './support';

const instance = generateInstance('rirs', { points: 20, inputs: 3 });
const solution = { paths: instance.inputs.map((input) => compactPath(input, flipToDelaunay(input.clone()))) };
const pair = { kind: 'pair', inputs: [0, 1], distance: 2, method: 'narrowing', window: 0 };
const certificate = {
  content_type: 'flipcenter_certificate',
  format: 1,
  instance_uid: instance.uid,
  lower_bound: 2,
  windows: [[4, 0, 9]],
  facts: [pair],
};

async function report(content, out = 'report.html') {
  const cwd = temporaryFolder();
  writeInstance(cwd, instance, 'instance.json');
  write(cwd, 'solution.json', Buffer.concat([...solutionChunks({ uid: instance.uid, solution })]).toString());
  write(cwd, 'proof.json', content);
  const args = ['report', 'instance.json', 'solution.json', '--certificate', 'proof.json', '--out', out];
  return { ...(await flipcenter(args, { cwd })), out: join(cwd, out) };
}

it('puts the facts of a certificate into the report', async () => {
  const { status, out } = await report(certificate);
  expect(status).toBe(0);
  const summary = JSON.parse(/id="summary">(.*?)<\/script>/.exec(readFileSync(out, 'utf8'))[1]);
  expect(summary.proof).toMatchObject({ lowerBound: 2, pairs: [{ distance: 2 }], windows: [[4, 0, 9]] });
});

it.each([
  [{ ...certificate, instance_uid: 'other' }, 1, 'invalid: its instance_uid is "other"'],
  [
    { ...certificate, facts: [{ ...pair, distance: 99 }] },
    1,
    'invalid: facts[0]: it states that inputs 0 and 1',
  ],
  [{ ...certificate, instance_fingerprint: 'f00d' }, 1, 'invalid: it was written for another instance'],
  ['{', 2, 'this is not JSON'],
])('writes no report for a wrong certificate, case %#', async (content, expected, cause) => {
  const { status, stderr, out } = await report(content);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(`error: proof.json: ${cause}`)]);
  expect(status).toBe(expected);
  expect(existsSync(out)).toBe(false);
});

it('does not write over the certificate', async () => {
  const { status, out } = await report(certificate, 'proof.json');
  expect(status).toBe(2);
  expect(JSON.parse(readFileSync(out, 'utf8'))).toEqual(certificate);
});
