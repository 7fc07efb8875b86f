/** The colours of pictures and plots, which are painted and so cannot take them from a style sheet. */

const light = {
  dark: false,
  paper: '#e9edf1',
  surface: '#ffffff',
  fluid: '#f6fafd',
  text: '#1d2731',
  faint: '#5a6877',
  grid: '#e3e8ed',
  card: '#ffffffe6',
  body: '#aab4bf',
  bodyEdge: '#1d2731',
  wall: '#39444f',
  flow: '#1f6a8c',
  spring: '#b4560f',
  probe: '#7b3fb0',
  series: ['#1f6a8c', '#c4590d', '#3b8441', '#7b3fb0', '#b5304f', '#6c6a1d'],
};

export type Inks = typeof light;

const dark: Inks = {
  dark: true,
  paper: '#0c1015',
  surface: '#181f27',
  fluid: '#16212b',
  text: '#e3e9ef',
  faint: '#9aa8b6',
  grid: '#29323c',
  card: '#161c23e6',
  body: '#46525f',
  bodyEdge: '#f2f5f8',
  wall: '#b9c4cf',
  flow: '#6dbde2',
  spring: '#f2a55c',
  probe: '#cda4f2',
  series: ['#6dbde2', '#f2a55c', '#82cc88', '#cda4f2', '#f28aa1', '#d3d073'],
};

export const inks = { light, dark };

export const font = (pixels: number): string => `${pixels}px 'Inter Variable', system-ui, sans-serif`;
