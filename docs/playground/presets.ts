/** What the playground's buttons fill in. */
import type { Fields } from './fields.js';

const integral = (integrand: string, from: string, to: string): Fields => ({ integrand, from, to });

export const INTEGRALS: Record<string, Fields> = {
  'a chirp': integral('sin(x^2)', '0', 'inf'),
  'five Bessel functions': integral(
    'x J0(sqrt(2) x) J0(sqrt(3) x) J0(sqrt(5) x) J0(sqrt(7) x) J0(sqrt(11) x)',
    '0',
    'inf',
  ),
  'endless wiggles': integral('sin(1/x)', '0', '1'),
  'a singular end': integral('sqrt(tan(x))', '0', 'pi/2'),
  'a pendulum': integral('1/sqrt(cos(x) - cos(1))', '0', '1'),
  'a fast wave': integral('exp(x) cos(1e6 x)', '0', '1'),
  divergent: integral('abs(sin(x))/x', '1', 'inf'),
};

export const FUNCTIONS: Record<string, Fields> = {
  Runge: { f: '1/(1 + 25x^2)' },
  Bessel: { f: 'J0(12x + 12)' },
  kink: { f: 'abs(x - 0.3)' },
  front: { f: 'tanh(20x)' },
};

const table = (head: string, step: number, values: number[]): string =>
  [head, ...values.map((value, i) => `${Number((step * i).toFixed(6))},${value}`)].join('\n');

export const FITS: Record<string, Fields> = {
  decay: {
    model: 'a exp(-b x) + c',
    guess: '',
    data: table('minutes,degrees', 5, [90.4, 72.6, 61.3, 50.2, 44.1, 37.6, 34.7, 30.3, 28.9, 26.2]),
  },
  peak: {
    model: 'a exp(-((x - m)/w)^2) + c',
    guess: '',
    data: table('mm,counts', 0.5, [11, 9, 14, 27, 58, 93, 104, 71, 38, 16, 12, 8, 11]),
  },
  wave: {
    model: 'a sin(2 pi x/T + phi) + c',
    guess: '',
    data: table('hour,tide', 2, [3.1, 3.9, 3.2, 1.6, 0.5, 1.0, 2.8, 3.8, 3.5, 1.9, 0.7, 0.7, 2.3, 3.7, 3.6, 2.4]),
  },
};

export const EQUATIONS: Record<string, Fields> = {
  pendulum: { equations: "x'' = -sin(x)", initial: "x=3, x'=0", until: '40' },
  'predator and prey': {
    equations: "hares' = hares (1.5 - lynx)\nlynx' = lynx (hares - 3)",
    initial: 'hares=6, lynx=2',
    until: '15',
  },
  stiff: { equations: "x' = 100 (x - x^3/3 - y)\ny' = x/100", initial: 'x=2, y=0', until: '400' },
  chaos: { equations: "x' = 10 (y - x)\ny' = x (28 - z) - y\nz' = x y - 8 z/3", initial: 'x=1, y=1, z=1', until: '50' },
};
