/** An SU2 mesh of `round` × `out` nodes about a NACA 0012 of chord 1, out to a circle of radius 20. */
export function oGrid(round: number, out: number): string {
  const thickness = (x: number) =>
    0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);
  const count = round - 1;
  const points: string[] = [];
  for (let j = 0; j < out; j++) {
    // The ellipses of a slit, on which the section's thickness fades out.
    const rho = (Math.log(80) * Math.expm1((4 * j) / (out - 1))) / Math.expm1(4);
    for (let i = 0; i < count; i++) {
      const angle = (2 * Math.PI * i) / count;
      const bulge = Math.sign(Math.sin(angle)) * thickness((1 + Math.cos(angle)) / 2) * Math.exp(-rho);
      points.push(`${0.5 + 0.5 * Math.cosh(rho) * Math.cos(angle)} ${0.5 * Math.sinh(rho) * Math.sin(angle) + bulge}`);
    }
  }
  const node = (i: number, j: number) => j * count + (i % count);
  const ring = (line: (i: number) => string) => Array.from({ length: count }, (_, i) => line(i));
  const cells = Array.from({ length: out - 1 }, (_, j) =>
    ring((i) => `9 ${node(i, j)} ${node(i, j + 1)} ${node(i + 1, j + 1)} ${node(i + 1, j)}`),
  ).flat();
  const marker = (name: string, j: number) => [
    `MARKER_TAG= ${name}`,
    `MARKER_ELEMS= ${count}`,
    ...ring((i) => `3 ${node(i, j)} ${node(i + 1, j)}`),
  ];
  return [
    ['NDIME= 2', `NELEM= ${cells.length}`],
    cells,
    [`NPOIN= ${points.length}`],
    points,
    ['NMARK= 2'],
    marker('foil', 0),
    marker('far', out - 1),
    [''],
  ]
    .flat()
    .join('\n');
}
