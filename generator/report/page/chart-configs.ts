import type { ChartConfiguration, ChartDataset, ChartOptions } from 'chart.js';
import type { ProfitBand, ReportData } from '../report-data';
import { countText, dateTimeText, moneyText, timeText } from './format';

const COLOURS = {
  main: '#1b5fc1',
  faint: '#8792a2',
  gain: '#1f8a52',
  loss: '#c4303f',
  back: '#1b5fc1',
  lay: '#d1457f',
};
const RUNNER_COLOURS = ['#39445a', '#b7791f', '#1f8a52', '#7b52c7', '#0f8b99'];

function overTime(
  label: (time: number) => string,
  yTitle: string,
  hasLegend: boolean,
): ChartOptions<'line'> {
  return {
    parsing: false,
    interaction: { mode: 'nearest', intersect: false },
    scales: {
      x: {
        type: 'linear',
        bounds: 'data',
        ticks: {
          maxTicksLimit: 5,
          maxRotation: 0,
          includeBounds: false,
          callback: (time) => label(Number(time)),
        },
      },
      y: { title: { display: true, text: yTitle } },
    },
    plugins: {
      decimation: { enabled: true },
      legend: { display: hasLegend },
      tooltip: { callbacks: { title: ([item]) => label(item?.parsed.x ?? 0) } },
    },
  };
}

function runningLine(
  { running }: ReportData,
  name: 'profit' | 'grossProfit' | 'drawdown',
  label: string,
  colour: string,
): ChartDataset<'line'> {
  return {
    label,
    data: running.map((point) => ({ x: point.time, y: point[name] })),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2,
    pointRadius: running.length < 50 ? 2 : 0,
  };
}

export function runningProfitChart(data: ReportData): ChartConfiguration<'line'> {
  const after = runningLine(data, 'profit', 'After commission', COLOURS.main);
  const before = {
    ...runningLine(data, 'grossProfit', 'Before commission', COLOURS.faint),
    borderDash: [5, 4],
  };
  return {
    type: 'line',
    data: { datasets: [after, before] },
    options: overTime(dateTimeText, data.settings.currency, true),
  };
}

export function drawdownChart(data: ReportData): ChartConfiguration<'line'> {
  const line = {
    ...runningLine(data, 'drawdown', 'Drawdown', COLOURS.loss),
    fill: 'origin',
    backgroundColor: `${COLOURS.loss}22`,
  };
  return {
    type: 'line',
    data: { datasets: [line] },
    options: overTime(dateTimeText, data.settings.currency, false),
  };
}

export function bandChart(
  bands: readonly ProfitBand[],
  counted: string,
  currency: string,
): ChartConfiguration<'bar'> {
  return {
    type: 'bar',
    data: {
      labels: bands.map(({ label }) => label),
      datasets: [
        {
          label: 'Profit',
          data: bands.map(({ profit }) => profit),
          maxBarThickness: 48,
          backgroundColor: bands.map(({ profit }) => (profit < 0 ? COLOURS.loss : COLOURS.gain)),
        },
      ],
    },
    options: {
      scales: { x: { grid: { display: false } }, y: { title: { display: true, text: currency } } },
      plugins: {
        legend: { display: false },
        tooltip: {
          callbacks: {
            footer: ([item]) => `${counted}: ${countText(bands[item?.dataIndex ?? 0]?.count ?? 0)}`,
          },
        },
      },
    },
  };
}

export function priceChart({
  times,
  runners,
  fills,
}: ReportData['charts'][number]): ChartConfiguration<'line'> {
  const marks = (
    side: string,
    label: string,
    colour: string,
    rotation: number,
  ): ChartDataset<'line'> => {
    const own = fills
      .filter((fill) => fill.side === side)
      .sort((left, right) => left.time - right.time);
    return {
      label,
      data: own.map(({ time, price }) => ({ x: time, y: price })),
      showLine: false,
      pointStyle: 'triangle',
      pointRadius: fills.length > 60 ? 3.5 : 6,
      rotation,
      backgroundColor: colour,
      borderWidth: 0,
      tooltip: {
        callbacks: {
          label: ({ dataIndex, parsed }) =>
            `${label} ${moneyText(own[dataIndex]?.size ?? 0)} at ${parsed.y}`,
        },
      },
    } as ChartDataset<'line'>;
  };
  const lines = runners.map(({ name, prices }, place): ChartDataset<'line'> => {
    const colour = RUNNER_COLOURS[place % RUNNER_COLOURS.length];
    const data = times.flatMap((x, at) =>
      typeof prices[at] === 'number' ? [{ x, y: prices[at] }] : [],
    );
    return {
      label: name,
      data,
      borderColor: colour,
      backgroundColor: colour,
      borderWidth: 1.5,
      pointRadius: 0,
      stepped: true,
    };
  });
  const datasets = [
    marks('BACK', 'Backed', COLOURS.back, 0),
    marks('LAY', 'Laid', COLOURS.lay, 180),
    ...lines,
  ];
  const options = overTime(timeText, 'Last traded price', true);
  // In play a loser's price runs to 1000, which would flatten the part where the bot traded.
  const ceiling = 2 * fills.reduce((highest, { price }) => Math.max(highest, price), 1);
  const isCut = runners.some(({ prices }) => prices.some((price) => (price ?? 0) > ceiling));
  if (isCut) Object.assign(options.scales?.y ?? {}, { max: Math.ceil(ceiling) });
  return { type: 'line', data: { datasets }, options };
}
