// A small approximant of every kind and form that can be saved, and what the tests look at in one.
const x = [0, 0.25, 0.5, 0.875, 1.25, 1.5, 2];
const y = x.map((t) => 1 / (1 + t * t) - 0.5);
const rows = x.map((t) => [Math.exp(t), Math.exp(t)]);
const even = (n) => Array.from({ length: n }, (_, k) => k / n);

export function samples(lib) {
  const periodic = lib.splineInterpolant([0, 1, 2, 3], [1, 3, 0, 1], { boundary: 'periodic' });
  const table = x.map((s) => x.slice(0, 4).map((t) => Math.sin(s + 3 * t)));
  const gridBy = (method) => lib.gridInterpolant([x, [2, 1, 0.5, 0]], table, { method });
  const accelerated = lib.acceleratedTrigonometric(even(9).map(Math.exp), { interval: [0, 2] });
  const trigonometric = lib.trigonometricInterpolant(x, y, { period: 2.5 });
  return {
    'chebyshev-series': lib.chebyshevSeries([-0, 1e-320, 0.1], { interval: [0, 2] }),
    'chebyshev-series-overflowed': lib.chebyshevSeries([1, 1e308, -1e308], { interval: [0, 1e-9] }).derivative(),
    approximation: lib.approximate(Math.exp, { interval: [0, 2] }),
    minimax: lib.minimax(Math.exp, 3),
    'polynomial-fit': lib.polynomialFit(x, y, 2),
    'polynomial-interpolant': lib.polynomialInterpolant(x, y),
    'polynomial-interpolant-neville': lib.polynomialInterpolant(x, y, { method: 'neville' }),
    'newton-form': lib.hermiteInterpolant(x, rows).append(3, 20),
    piecewise: lib.approximatePiecewise((t) => Math.sign(t - 1) * (1 + Math.abs(t)) ** -1.5, {
      interval: [-Infinity, Infinity],
    }),
    spline: periodic.antiderivative(),
    'spline-b-form': lib.splineInterpolant(x, y, { degree: 4, extrapolate: false }).derivative(),
    'b-spline': lib.bSpline([0, 0, 0, 1, 1, 2, 2, 2], [0, 1, -1, 2, 0], 2),
    'spline-interpolant': periodic,
    'spline-interpolant-b-form': lib.splineInterpolant(x, y, { degree: 2 }),
    'spline-fit': lib.splineFit(x, y, [1], { degree: 2 }),
    'smoothing-spline': lib.smoothingSpline(x, y, { lambda: Infinity }),
    barycentric: lib.barycentricInterpolant([2, 0, 1], [4, 0, 1], [1, 1, -3]),
    'floater-hormann': lib.floaterHormann(x, y),
    'floater-hormann-end-blends': lib.floaterHormann(x, y, { degree: 4, endBlends: 2 }),
    aaa: lib.aaa(x, y),
    'rational-interpolant': lib.rationalInterpolant(x, y),
    'rational-interpolant-unattainable': lib.rationalInterpolant([0, 1, 2], [1, 2, 2]),
    'rational-hermite': lib.rationalHermite(x, rows),
    'robust-rational': lib.robustRationalInterpolant((t) => 1 / (t * t + 4), 4, 4),
    trigonometric,
    'trigonometric-fourier': lib.trigonometricInterpolant(
      even(260),
      even(260).map((_, k) => k % 7),
      { period: 1 },
    ),
    'accelerated-trigonometric': accelerated,
    'accelerated-trigonometric-sine': lib.acceleratedTrigonometric(even(6).map(Math.exp), { basis: 'sine' }),
    'lanczos-representation': lib.lanczosRepresentation((t) => t * t * t, { rtol: 1e-6 }),
    'trigonometric-hermite': lib.trigonometricHermite(rows, { interval: [0, 2], jumps: [1] }),
    derivative: trigonometric.derivative().derivative(),
    'derivative-of-accelerated': accelerated.derivative().derivative(),
    'derivative-of-rational': lib.floaterHormann(x, y).derivative(2),
    grid: gridBy('cubic').derivative(1, 0),
    'grid-linear': gridBy('linear'),
    'grid-pchip': gridBy('pchip'),
    'grid-floater-hormann': gridBy('floater-hormann'),
  };
}

/** Values and slopes inside and outside the interval, as text, which keeps what is not finite. */
export function observe(p) {
  const at = [-2.3, 0, 0.37, 0.81, 1, 1.37, 2, 3.1];
  const values = p.shape
    ? [...p.evaluate(at, [...at].reverse()), p.derivative(0, 1)(0.37, 0.81)]
    : [...p.evaluate(at), ...at.map(p.derivative())];
  return values.map(String);
}
