import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  Decimation,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from 'chart.js';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Decimation,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.color = '#566173';
Chart.defaults.borderColor = '#e6eaf0';
Chart.defaults.font.family = 'system-ui, sans-serif';
Chart.defaults.plugins.legend.labels.usePointStyle = true;
Chart.defaults.plugins.legend.labels.boxHeight = 7;

interface Props {
  title: string;
  note?: string;
  /** What the chart shows, for a reader who cannot see it. */
  description: string;
  config: ChartConfiguration;
}

export function ChartFigure({ title, note, description, config }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const chart = canvas.current && new Chart(canvas.current, config);
    return (): void => chart?.destroy();
  }, [config]);
  return (
    <figure>
      <figcaption>
        <strong>{title}</strong> {note && <span class="note">{note}</span>}
      </figcaption>
      <div class="plot">
        <canvas ref={canvas} role="img" aria-label={description} />
      </div>
    </figure>
  );
}
