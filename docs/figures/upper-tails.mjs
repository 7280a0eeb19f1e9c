import { normalTail, studentTTail } from '@abscissa/special-functions';

const x = Float64Array.from({ length: 371 }, (_, i) => i / 10);

export default {
  xLabel: 'x',
  yLabel: 'probability of exceeding x',
  logY: true,
  series: [
    ...[30, 300, 3000].map((dof) => ({
      label: `t, ${dof} degrees of freedom`,
      x,
      y: x.map((t) => studentTTail(dof, t)),
    })),
    { label: 'normal', x, y: x.map((t) => normalTail(0, 1, t)) },
  ],
};
