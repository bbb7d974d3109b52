import { type JSX, render } from 'preact';
import { warningText } from '../../../templates/runtime/results/warnings';
import type { ProfitBand, ReportData } from '../report-data';
import { ChartFigure } from './chart';
import { bandChart, drawdownChart, priceChart, runningProfitChart } from './chart-configs';
import { MARKET_COLUMNS, SENSITIVITY_COLUMNS, SKIPPED_COLUMNS } from './columns';
import { countText, moneyText, toneOf } from './format';
import { Table } from './table';

interface Props {
  data: ReportData;
}

const MAX_WARNINGS_SHOWN = 50;

function largestDrawdown({ running }: ReportData): number {
  return running.reduce((lowest, { drawdown }) => Math.min(lowest, drawdown), 0);
}

function describeBands(bands: readonly ProfitBand[]): string {
  return bands.map(({ label, profit }) => `${label}: ${moneyText(profit)}`).join('; ');
}

function Summary({ data }: Props): JSX.Element {
  const { fills, latencyMs, currency, commission, groupBy } = data.settings;
  const { warnings = [], refusals = {} } = data;
  const refused = Object.entries(refusals).map(([code, count]) => `${countText(count)} ${code}`);
  const figures = [
    ['Profit', moneyText(data.profit), toneOf(data.profit)],
    ['Commission', moneyText(data.commission)],
    ['Max drawdown', moneyText(largestDrawdown(data))],
    ['Matched', moneyText(data.matched)],
    ['Markets', countText(data.markets.length)],
    ['Orders', countText(data.orderCount)],
    ['Skipped', countText(data.skipped.length)],
  ];
  return (
    <>
      <h1>Backtest report</h1>
      <p class="note">
        Money is in {currency}. Fill model: {fills}. Latency: {latencyMs.request} ms for a request,{' '}
        {latencyMs.reply} ms for a reply and {latencyMs.stream} ms for the stream. Commission:{' '}
        {commission === undefined
          ? "each market's own rate"
          : `${Number((commission * 100).toFixed(2))}%`}
        . Grouped by: {groupBy}.
      </p>
      {data.isPartial && (
        <p class="warning">This result is partial: not every recording was run.</p>
      )}
      {data.shard && (
        <p class="warning">
          This is shard {data.shard.index} of {data.shard.count}. Join the shards with aping-gen
          report.
        </p>
      )}
      {warnings.slice(0, MAX_WARNINGS_SHOWN).map((warning) => (
        <p class="warning">{warningText(warning)}</p>
      ))}
      {warnings.length > MAX_WARNINGS_SHOWN && (
        <p class="warning">
          The JSON has {countText(warnings.length - MAX_WARNINGS_SHOWN)} more warnings.
        </p>
      )}
      {refused.length > 0 && <p class="note">Refused instructions: {refused.join(', ')}.</p>}
      <dl>
        {figures.map(([name, value, tone]) => (
          <div class="card">
            <dt>{name}</dt>
            <dd class={tone}>{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function Profit({ data }: Props): JSX.Element {
  const { currency } = data.settings;
  if (data.running.length === 0) {
    return <p class="card">No order was matched, so there is nothing to draw.</p>;
  }
  return (
    <div class="charts">
      <ChartFigure
        title="Running profit"
        note="as markets settle, in UTC"
        config={runningProfitChart(data)}
        description={`Running profit, which ends at ${moneyText(data.profit)} after commission and ${moneyText(data.grossProfit)} before it`}
      />
      <ChartFigure
        title="Drawdown"
        note="the fall from the highest profit so far"
        config={drawdownChart(data)}
        description={`Drawdown, which is ${moneyText(largestDrawdown(data))} at its largest`}
      />
      <ChartFigure
        title="Profit by price"
        note="before commission"
        config={bandChart(data.byPrice, 'Orders', currency)}
        description={`Profit by price. ${describeBands(data.byPrice)}`}
      />
      <ChartFigure
        title="Profit by market type"
        note="after commission"
        config={bandChart(data.byMarketType, 'Markets', currency)}
        description={`Profit by market type. ${describeBands(data.byMarketType)}`}
      />
    </div>
  );
}

function LargestResults({ data }: Props): JSX.Element {
  return (
    <div class="charts">
      {data.charts.map((chart) => {
        const { name = '', profit = 0 } =
          data.markets.find(({ marketId }) => marketId === chart.marketId) ?? {};
        return (
          <ChartFigure
            title={`${profit < 0 ? 'Lost' : 'Won'} ${moneyText(Math.abs(profit))}`}
            note={`${name}, ${chart.marketId}`}
            description={`Prices in ${name}, with ${chart.fills.length} fills marked`}
            config={priceChart(chart)}
          />
        );
      })}
    </div>
  );
}

function Report({ data }: Props): JSX.Element {
  return (
    <main>
      <Summary data={data} />
      <h2>Profit</h2>
      <Profit data={data} />
      {data.sensitivity && (
        <>
          <h2>Sensitivity</h2>
          <p class="note">
            The same bot under other assumptions. Trust a profit only if it survives them all.
          </p>
          <Table name="Sensitivity" rows={data.sensitivity} columns={SENSITIVITY_COLUMNS} />
        </>
      )}
      <h2>Markets</h2>
      <Table name="Markets" rows={data.markets} columns={MARKET_COLUMNS} />
      {data.skipped.length > 0 && (
        <>
          <h2>Skipped</h2>
          <p class="note">These could not be modelled honestly, and are in none of the totals.</p>
          <Table name="Skipped" rows={data.skipped} columns={SKIPPED_COLUMNS} />
        </>
      )}
      {data.charts.length > 0 && (
        <>
          <h2>Largest wins and losses</h2>
          <LargestResults data={data} />
        </>
      )}
      <p class="note">A backtest cannot know how the market would have reacted to the bot.</p>
    </main>
  );
}

const embedded = document.getElementById('report-data')?.textContent ?? '';
render(
  <Report data={JSON.parse(embedded) as ReportData} />,
  document.body.appendChild(document.createElement('div')),
);
