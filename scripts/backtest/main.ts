import { backtest, ERAS, leastSupport, mostPoints, polkadotEras, productsChoice } from './backtest.js';

const CHOICES = { 'plan nominate': productsChoice, 'Least support': leastSupport, 'Most points': mostPoints };

const eras = polkadotEras();
console.log(`Polkadot, eras ${ERAS.from} to ${ERAS.to}. Returns are over the network's.\n`);
console.log('| Choice | Targets | Mean of the list | Its weakest |\n|---|---|---|---|');
for (const [name, choose] of Object.entries(CHOICES)) {
  const { targets, list, weakest } = backtest(eras, choose);
  console.log(`| ${name} | ${targets.toFixed(1)} | ${list.toFixed(3)} | ${weakest.toFixed(3)} |`);
}
