import { besselJ } from '@abscissa/special-functions/batch';

const x = Float64Array.from({ length: 601 }, (_, i) => i / 20);

export default {
  xLabel: 'x',
  yLabel: 'J(ν, x)',
  series: [0, 2.5, 10.3].map((nu) => ({ label: `ν = ${nu}`, x, y: besselJ(nu, x) })),
};
