import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { codeBlocks, flipcenter, ROOT, shell, temporaryFolder, withCommandOnPath, write } from './support';

const CORNERS = 'v 0 0 0\nv 1.5 0 0\nv 2 1 0\nv 0 1 0\n';

function twoMeshes() {
  const cwd = temporaryFolder();
  write(cwd, 'a.obj', `${CORNERS}f 1 2 3\nf 1 3 4\n`);
  write(cwd, 'b.off', 'OFF\n4 2 0\n0 1 0\n2 1 0\n1.5 0 0\n0 0 0\n3 0 1 2\n3 0 2 3\n');
  return cwd;
}

it("leads from Delaunator's output to a center, as the manual says", async () => {
  const page = 'docs/input-files.md';
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules/delaunator'), join(cwd, 'node_modules/delaunator'));
  const seeded = 'let state = 1;\nMath.random = () => (state = (state * 48271) % 2147483647) / 2147483647;\n';
  write(cwd, 'make.mjs', seeded + codeBlocks(page, 'js')[0]);
  expect(await shell(codeBlocks(page, 'sh')[0], { cwd, env: withCommandOnPath() })).toContain(
    'mine: objective',
  );
  const { points } = JSON.parse(readFileSync(join(cwd, 'mine.json'), 'utf8'));
  expect(readFileSync(join(cwd, 'center.obj'), 'utf8')).toContain(
    points.map(([x, y]) => `v ${x} ${y} 0\n`).join(''),
  );
});

it('imports meshes, and writes the center in their coordinates', async () => {
  const cwd = twoMeshes();
  expect(await flipcenter(['import', 'a.obj', 'b.off', '--out', 'both.json'], { cwd })).toMatchObject({
    status: 0,
    stderr: 'both.json: 4 points, 2 inputs\n',
  });
  const center = async (flips) => {
    write(cwd, 'found.json', { instance_uid: 'both', flips });
    return flipcenter(['center', 'both.json', 'found.json', '--out', 'center.json'], { cwd });
  };
  expect(await center([[[[0, 2]]], []])).toMatchObject({ status: 0 });
  const { points, triangles } = JSON.parse(readFileSync(join(cwd, 'center.json'), 'utf8'));
  expect(points.join(' ')).toBe('0,0 1.5,0 2,1 0,1');
  expect(triangles.map((triangle) => triangle.sort().join('')).sort()).toEqual(['013', '123']);
  expect(await center([[], []])).toMatchObject({ status: 1, stderr: expect.stringContaining('invalid') });
});

it.each([
  ['import a.obj --out b.off', 'has the name of a mesh'],
  ['center a.json b.json --out center.ply', 'must end in .json, .off or .obj'],
  ['center a.json a.obj --out ./a.obj', 'would replace a.obj'],
])('refuses %s', async (command, cause) => {
  expect(await flipcenter(command.split(' '), { cwd: twoMeshes() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});
