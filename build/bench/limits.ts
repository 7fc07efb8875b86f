/** `npm run limits`: what `aeolian inspect` costs on a large file of each format, one ten times as large, and one past a limit. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleFiles } from '../../test/support/sample-files.ts';
import { smallCase } from '../../test/support/small-case.ts';
import { launcher, measure } from './measure.ts';

const [USUAL, MOST_MEGABYTES] = [5000, 1000];

function cost(name: string, text: string, status = 0): string {
  const command = status ? 'run' : 'inspect';
  const { cpu, megabytes } = measure(
    1,
    (folder) => {
      writeFileSync(join(folder, name), text);
      const flags = ['--json', '--library', join(folder, 'library.sqlite')];
      return [process.execPath, launcher, name.endsWith('.json') ? command : 'inspect', join(folder, name), ...flags];
    },
    status,
  );
  if (megabytes > MOST_MEGABYTES) process.exitCode = 1;
  return `${cpu.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
}

console.log(`| File | ${USUAL} points | ${10 * USUAL} points |\n| --- | --- | --- |`);
for (const [name, make] of Object.entries(sampleFiles))
  console.log(`| ${name} | ${cost(name, make(USUAL))} | ${cost(name, make(10 * USUAL))} |`);

const caseWith = (changes: object): [string, string] => ['case.json', JSON.stringify({ ...smallCase(1), ...changes })];
const copies = Array.from(
  { length: 30 },
  (_, k) => `<g id="g${k + 1}"><use href="#g${k}"/><use href="#g${k}"/></g>`,
).join('');
const refusals: Record<string, () => [string, string]> = {
  'A file of 60 MB': () => ['points.dat', '0 0\n'.repeat(15e6)],
  'A list of ten million points': () => ['points.dat', '0 0\n'.repeat(1e7)],
  'A case of 20 million values': () => ['case.json', `{"name":[${'0,'.repeat(2e7)}0]}`],
  'Brackets 500,000 deep': () => ['case.json', '['.repeat(5e5)],
  'A polygon of 400,000 points': () => ['case.json', sampleFiles['case.json'](4e5)],
  'A drawing of a billion copies': () => ['drawing.svg', `<svg><circle id="g0" r="1"/>${copies}</svg>`],
  'A drawing of ten million elements': () => ['drawing.svg', `<svg>${'<g/>'.repeat(1e7)}</svg>`],
  'A drawing of five million entities': () => [
    'drawing.dxf',
    `0\nSECTION\n2\nENTITIES\n${'0\nLINE\n'.repeat(5e6)}0\nENDSEC\n0\nEOF\n`,
  ],
  'A table of four million rows': () => ['modes.csv', `mode,frequency,x,y,ux,uy\n${'1,1,0,0,0,1\n'.repeat(4e6)}`],
  'A mesh that claims a billion nodes': () => ['mesh.su2', 'NDIME= 2\nNPOIN= 1000000000\n0 0\n'],
  'Bulk data of 40 million empty lines': () => ['deck.bdf', `BEGIN BULK${'\n'.repeat(4e7)}ENDDATA`],
  'A run of a billion steps': () => caseWith({ time: { end: 1e8 } }),
  'A cloud of a billion nodes': () => caseWith({ numerics: { spacing: 0.001 } }),
  'A cloud too large for its 700 bodies': () =>
    caseWith({
      domain: { ...smallCase(1).domain, x: [-2, 54], y: [-1.5, 55.5] },
      bodies: Array.from({ length: 700 }, (_, k) => ({
        shape: { type: 'circle', diameter: 1 },
        position: [2 * (k % 25), 2 * Math.floor(k / 25)],
      })),
      probes: [],
      accuracy: 'standard',
    }),
  'A Reynolds number of a billion': () => caseWith({ fluid: { kinematicViscosity: 1e-9 } }),
};
console.log('\n| Refused | Cost |\n| --- | --- |');
for (const [what, make] of Object.entries(refusals)) console.log(`| ${what} | ${cost(...make(), 2)} |`);
