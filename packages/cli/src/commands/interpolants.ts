/** The methods of `interpolate`, each with its flags. */
import {
  aaa,
  acceleratedTrigonometric,
  floaterHormann,
  lebesgueConstant,
  polynomialInterpolant,
  splineInterpolant,
  trigonometricInterpolant,
} from '@abscissa/interpolation';
import { InputError } from '../errors.js';
import { choiceOption, integerOption, nonNegativeOption, type Options, refuseOptions } from '../options.js';

export interface Interpolant {
  evaluate(xs: ArrayLike<number>): Float64Array;
  derivative(order?: number): Interpolant;
}

export interface Fit {
  curve: Interpolant;
  /** Why the curve may mislead. */
  warning?: string;
  /** Why it does not meet its tolerance. */
  shortfall?: string;
}

interface Method {
  flags: string[];
  /** Whether the cost of a point grows with the number of samples. */
  global?: boolean;
  fit(x: Float64Array, y: Float64Array, options: Options): Fit | Promise<Fit>;
}

/** From this Lebesgue constant on, errors in the data grow enough to matter. */
const ILL_CONDITIONED = 250;
/** The Lebesgue constant takes time quadratic in the nodes; beyond this many, only the curve's swing is watched. */
const MAX_MEASURED_NODES = 2000;
/** Samples may be off an even grid by this fraction of a step, for the rounding of printed numbers. */
const UNEVENNESS = 1e-3;

function conditioning(x: Float64Array, measure: () => number): string | undefined {
  const constant = x.length <= MAX_MEASURED_NODES ? measure() : 1;
  if (constant < ILL_CONDITIONED) return undefined;
  return `errors in the data can grow ${constant < Infinity ? constant.toExponential(1) : 'very many'} times`;
}

const spline = (method: 'pchip' | 'akima' | 'linear'): Method => ({
  flags: [],
  fit: (x, y) => ({ curve: splineInterpolant(x, y, { method }) }),
});

const METHODS: Record<string, Method> = {
  'floater-hormann': {
    flags: ['degree', 'endBlends'],
    global: true,
    fit(x, y, options) {
      const degree = integerOption(options, 'degree', 0) ?? Math.min(3, x.length - 1);
      const curve = floaterHormann(x, y, { degree, endBlends: integerOption(options, 'endBlends', 0) });
      return { curve, warning: conditioning(x, () => curve.lebesgueConstant()) };
    },
  },
  spline: {
    flags: ['degree', 'boundary'],
    fit(x, y, options) {
      const degree = integerOption(options, 'degree', 1) ?? 3;
      if (degree === 3)
        return {
          curve: splineInterpolant(x, y, {
            boundary: choiceOption(options, 'boundary', ['not-a-knot', 'natural', 'periodic'] as const),
          }),
        };
      refuseOptions(options, ['boundary'], 'is for splines of degree 3');
      return { curve: splineInterpolant(x, y, { method: 'b-spline', degree }) };
    },
  },
  pchip: spline('pchip'),
  akima: spline('akima'),
  linear: spline('linear'),
  polynomial: {
    flags: [],
    global: true,
    fit: (x, y) => ({ curve: polynomialInterpolant(x, y), warning: conditioning(x, () => lebesgueConstant(x)) }),
  },
  aaa: {
    flags: ['degree', 'rtol'],
    fit(x, y, options) {
      const curve = aaa(x, y, {
        rtol: nonNegativeOption(options, 'rtol'),
        maxDegree: integerOption(options, 'degree', 0),
      });
      const { re, im } = curve.poles();
      const pole = re.some((part, k) => im[k] === 0 && part > x[0] && part < x[x.length - 1]);
      const shortfall = curve.converged
        ? undefined
        : 'aaa did not fit the data to its tolerance; for noisy data give a larger --rtol';
      return { curve, shortfall, warning: pole ? 'the curve has a pole between the samples' : undefined };
    },
  },
  trigonometric: {
    flags: ['period'],
    global: true,
    fit(x, y, options) {
      const period = nonNegativeOption(options, 'period') ?? ((x[x.length - 1] - x[0]) * x.length) / (x.length - 1);
      const curve = trigonometricInterpolant(x, y, { period });
      return { curve, warning: conditioning(x, () => curve.lebesgueConstant()) };
    },
  },
  accelerated: {
    flags: ['jumps'],
    global: true,
    fit(x, y, options) {
      const step = (x[x.length - 1] - x[0]) / (x.length - 1);
      const stray = x.findIndex((value, i) => Math.abs(value - x[0] - i * step) > UNEVENNESS * step);
      if (stray >= 0)
        throw new InputError(
          `--method accelerated needs evenly spaced x, but sample ${stray + 1} in ascending order is off the even grid`,
        );
      return {
        curve: acceleratedTrigonometric(y, {
          interval: [x[0], x[x.length - 1]],
          jumps: integerOption(options, 'jumps', 0),
        }),
      };
    },
  },
  msn: {
    flags: ['degree', 'smoothness'],
    async fit(x, y, options) {
      const { msnInterpolant } = await import('@abscissa/msn');
      return {
        curve: msnInterpolant(x, y, {
          degree: integerOption(options, 'degree', 0),
          smoothness: nonNegativeOption(options, 'smoothness'),
        }),
      };
    },
  },
};

/** The method that the flags ask for. A flag of another method is refused. */
export function chooseMethod(options: Options): Method & { name: string } {
  const name = choiceOption(options, 'method', Object.keys(METHODS)) ?? 'floater-hormann';
  const { flags } = METHODS[name];
  const others = Object.values(METHODS).flatMap((method) => method.flags.filter((flag) => !flags.includes(flag)));
  refuseOptions(options, others, `does not go with --method ${name}`);
  return { name, ...METHODS[name] };
}
