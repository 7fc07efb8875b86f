/** A sound file of each format that Aeolian reads, made to any size. */
import { oGrid } from './o-grid.ts';
import { smallCase } from './small-case.ts';

const times = <Item>(count: number, make: (k: number) => Item): Item[] =>
  Array.from({ length: count }, (_, k) => make(k));
const lines = (...parts: (string | string[])[]): string => `${parts.flat().join('\n')}\n`;
const oval = (count: number, k: number): [number, number] => [
  Math.cos((2 * Math.PI * k) / count) / 2,
  Math.sin((2 * Math.PI * k) / count) / 5,
];
const real = (value: number, width = 13): string =>
  value
    .toExponential(5)
    .replace(/e([+-])(\d)$/, 'E$10$2')
    .padStart(width);
const whole = (value: number, width = 10): string => String(value).padStart(width);
const bend = (count: number, k: number): number => 2 * (k / count) ** 2;

const dxfGroups = (count: number): string =>
  '0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 part 10 0 20 0 0 LWPOLYLINE 90 2 70 1 10 1 20 0 42 1 10 -1 20 0 0 ENDBLK 0 ENDSEC ' +
  '0 SECTION 2 ENTITIES 0 INSERT 2 part 10 5 20 0 41 2 42 1 50 30 0 ELLIPSE 10 9 20 1 11 0 21 2 40 0.5 41 0 42 6.283185307 0 ARC 10 0 20 5 40 1 50 0 51 180 ' +
  '0 SPLINE 70 8 71 2 72 6 73 3 40 0 40 0 40 0 40 1 40 1 40 1 10 -1 20 5 10 0 20 4 10 1 20 5 ' +
  times(count, (k) => `0 LINE 10 ${oval(count, k).join(' 20 ')} 11 ${oval(count, k + 1).join(' 21 ')}`).join(' ') +
  ' 0 ENDSEC 0 EOF';

/** By the file's name. The count is of its points. */
export const sampleFiles: Record<string, (count: number) => string> = {
  'case.json': (count) =>
    JSON.stringify({
      ...smallCase(1),
      bodies: [{ ...smallCase(1).bodies![0], shape: { type: 'polygon', points: times(count, (k) => oval(count, k)) } }],
    }),
  'points.dat': (count) =>
    lines(
      'An oval',
      times(count + 1, (k) => oval(count, k % count).join(' ')),
    ),
  'drawing.dxf': (count) => lines(dxfGroups(count).split(' ')),
  'drawing.svg': (count) =>
    lines(
      '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="20mm" height="10mm" viewBox="0 0 20 10">',
      '<g transform="translate(3, 2) rotate(20)"><rect id="r" x="2" width="2" height="1" rx="0.2"/><use xlink:href="#r" y="3"/></g>',
      `<path d="M8 1c1 -1 2 0 2 1a1 2 0 0 1 -1 1q-1 0 -1 -2z"/><polygon points="${times(count, (k) => oval(count, k).join()).join(' ')}"/></svg>`,
    ),
  'modes.csv': (count) =>
    lines(
      'mode,frequency,mass,x,y,ux,uy',
      [1, 2].flatMap((mode) =>
        times(count, (k) => [mode, 2.5 * mode, 1, k / count, 0, 0, bend(count, k) ** mode].join()),
      ),
    ),
  'modes.f06': (count) =>
    lines(
      '   S O R T E D   B U L K   D A T A   E C H O',
      times(count, (k) => `${whole(k + 1, 20)}-        GRID,${k + 1},,${(k / count).toFixed(6)},0.,0.`),
      '      EIGENVALUE =  3.947842E+01',
      '          CYCLES =  1.000000E+00         R E A L   E I G E N V E C T O R   N O .          1',
      '      POINT ID.   TYPE          T1             T2             T3             R1             R2             R3',
      times(
        count,
        (k) =>
          `${whole(k + 1, 14)}      G   ${[0, bend(count, k), 0, 0, 0, 0].map((value) => real(value, 15)).join('')}`,
      ),
    ),
  'modes.frd': (count) =>
    lines(
      '    1C',
      `    2C${whole(count, 30)}${whole(1, 38)}`,
      times(count, (k) => ` -1${whole(k + 1)}${[k / count, 0, 0].map((value) => real(value, 12)).join('')}`),
      ' -3',
      '    1PGM                1.000000E+00',
      `  100CL  101 2.500000000${whole(count, 12)}                     2    1MODAL      1`,
      ' -4  DISP        4    1',
      times(count, (k) => ` -1${whole(k + 1)}${[0, bend(count, k), 0].map((value) => real(value, 12)).join('')}`),
      ' -3',
      ' 9999',
    ),
  'modes.uff': (count) =>
    lines(
      ['    -1', '    15'],
      times(
        count,
        (k) =>
          [k + 1, 0, 0, 1].map((value) => whole(value)).join('') +
          [k / count, 0, 0].map((value) => real(value)).join(''),
      ),
      ['    -1', '    -1', '    55', ...times(5, () => 'NONE')],
      [
        [1, 2, 2, 8, 2, 3],
        [2, 4, 1, 1],
      ].map((row) => row.map((value) => whole(value)).join('')),
      [2.5, 1, 0, 0].map((value) => real(value)).join(''),
      times(count, (k) => `${whole(k + 1)}\n${[0, bend(count, k), 0].map((value) => real(value)).join('')}`),
      '    -1',
    ),
  'mesh.su2': (count) => oGrid(Math.ceil(2 * Math.sqrt(count)) + 1, Math.ceil(Math.sqrt(count) / 2) + 1),
  'mesh.msh': (count) =>
    lines(
      [
        '$MeshFormat',
        '2.2 0 8',
        '$EndMeshFormat',
        '$PhysicalNames',
        '1',
        '1 1 "end"',
        '$EndPhysicalNames',
        '$Nodes',
        String(count),
      ],
      times(count, (k) => `${k + 1} ${k} ${k % 2} 0`),
      ['$EndNodes', '$Elements', String(count - 1), '1 1 2 1 1 1 2'],
      times(count - 2, (k) => `${k + 2} 2 2 2 1 ${k + 1} ${k + 3 - (k % 2)} ${k + 2 + (k % 2)}`),
      '$EndElements',
    ),
  'mesh41.msh': (count) =>
    lines(
      [
        '$MeshFormat',
        '4.1 0 8',
        '$EndMeshFormat',
        '$Entities',
        '0 1 1 0',
        '1 0 0 0 1 1 0 1 1 0',
        '1 0 0 0 1 1 0 0 0',
        '$EndEntities',
        '$Nodes',
        `1 ${count} 1 ${count}`,
        `2 1 0 ${count}`,
      ],
      times(count, (k) => String(k + 1)),
      times(count, (k) => `${k} ${k % 2} 0`),
      ['$EndNodes', '$Elements', `2 ${count - 1} 1 ${count - 1}`, '1 1 1 1', '1 1 2', `2 1 2 ${count - 2}`],
      times(count - 2, (k) => `${k + 2} ${k + 1} ${k + 3 - (k % 2)} ${k + 2 + (k % 2)}`),
      '$EndElements',
    ),
};
