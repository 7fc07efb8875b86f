import { useElementSize } from '@vueuse/core';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { ref, shallowRef, watch, watchEffect, type Ref } from 'vue';
import { formatNumber } from '../format.ts';
import { font, type Inks } from '../picture/inks.ts';
import { useInks } from '../shell/theme.ts';
import { verticalRange } from './charts.ts';
import { curveColour } from './figure.ts';

export interface Curves {
  time: Float64Array;
  values: Float64Array[];
  end: number;
}

function axis(ink: Inks, size: number, space: number): uPlot.Axis {
  const values = (_: uPlot, ticks: number[]) => ticks.map((tick) => formatNumber(tick, 5));
  return {
    stroke: ink.faint,
    font: font(11),
    grid: { stroke: ink.grid, width: 1 },
    ticks: { show: false },
    size,
    space,
    values,
  };
}

/** Keeps a plot of `curves` in `box`. Returns the element that covers its data, for a cursor. */
export function useChart(box: Ref<HTMLElement | null>, curves: () => Curves) {
  const ink = useInks();
  const { width, height } = useElementSize(box);
  const plot = shallowRef<uPlot | null>(null);
  const area = ref<HTMLElement | null>(null);

  watch([box, ink, () => curves().values.length], ([element, colours, count], _, onCleanup) => {
    if (!element) return;
    const series = Array.from({ length: count }, (_, k) => ({
      stroke: curveColour(colours, k),
      width: 1.5,
      pxAlign: 0,
      points: { show: false },
    }));
    const made = new uPlot(
      {
        width: element.clientWidth,
        height: element.clientHeight,
        padding: [6, 16, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: {
          x: { time: false, range: () => [0, curves().end || 1] },
          y: { range: () => verticalRange(curves().values) },
        },
        axes: [axis(colours, 26, 60), axis(colours, 56, 28)],
        series: [{}, ...series],
      },
      [[], ...series.map(() => [])],
      element,
    );
    plot.value = made;
    area.value = made.over;
    onCleanup(() => made.destroy());
  });
  watchEffect(() => width.value && plot.value?.setSize({ width: width.value, height: height.value }));
  watch([plot, curves], ([shown, { time, values }]) => shown?.setData([time, ...values]), { flush: 'post' });
  return area;
}
