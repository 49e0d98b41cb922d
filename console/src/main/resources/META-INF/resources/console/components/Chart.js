import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { html } from "../lib/ui.js";

/**
 * Series over time, as steps or as bars. `label` says in words what it shows.
 * @param {{ label: string, times: number[], series: { name: string, tone: string, values: number[] }[], unit?: string, bars?: boolean }} props
 */
export function Chart({ label, times, series, unit = "", bars }) {
  const holder = useRef(/** @type {HTMLElement | null} */ (null));

  useEffect(() => {
    const element = /** @type {HTMLElement} */ (holder.current);
    const colour = (/** @type {string} */ name) => getComputedStyle(element).getPropertyValue(`--${name}`);
    const axis = {
      stroke: () => colour("muted"),
      grid: { stroke: () => colour("line"), width: 1 },
      ticks: { show: false },
    };
    const margin = bars ? (times[1] - times[0]) / 2 : 0;
    const chart = new uPlot(
      {
        width: element.clientWidth,
        height: 200,
        cursor: { drag: { x: false }, y: false },
        legend: { live: false },
        scales: {
          x: { range: (_, least, most) => [least - margin, most + margin] },
          y: { range: (_, least, most) => [Math.min(0, least), Math.max(1, most * 1.1)] },
        },
        axes: [
          {
            ...axis,
            space: 110,
            grid: { show: false },
            values: (_, ticks) => ticks.map((tick) => (tick % 1 ? "" : tickLabel(tick, ticks[1] - ticks[0]))),
          },
          {
            ...axis,
            size: 64,
            incrs: [1, 2, 5]
              .flatMap((step) => [1, 10, 100, 1e3, 1e4, 1e6, 1e8].map((scale) => step * scale))
              .sort((a, b) => a - b),
            values: (_, ticks) => ticks.map((tick) => `${tick} ${unit}`),
          },
        ],
        series: [
          {},
          ...series.map(({ name, tone }, at) => ({
            label: name,
            stroke: () => colour(tone),
            fill: () => colour(tone) + (bars ? "" : at === 0 ? "22" : "00"),
            width: bars ? 0 : 2,
            points: { show: false },
            paths: bars
              ? uPlot.paths.bars?.({ size: [0.4, 24], align: at === 0 ? -1 : 1 })
              : uPlot.paths.stepped?.({ align: 1 }),
          })),
        ],
      },
      [times, ...series.map((one) => one.values)],
      element,
    );
    const watcher = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height: 200 }));
    watcher.observe(element);
    return () => {
      watcher.disconnect();
      chart.destroy();
    };
  }, [JSON.stringify([times, series])]);

  return html`<figure role="img" aria-label=${label} ref=${holder} />`;
}

/** @type {(seconds: number, step: number) => string} */
const tickLabel = (seconds, step) =>
  new Date(seconds * 1000).toLocaleString(
    "en-US",
    step >= 86_400
      ? { month: "short", day: "numeric" }
      : step >= 3600
        ? { weekday: "short", hour: "numeric" }
        : { timeStyle: step >= 60 ? "short" : "medium" },
  );
