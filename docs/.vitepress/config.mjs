import { defineConfig } from 'vitepress';

const PACKAGES = [
  'linalg',
  'differentiation',
  'extrapolation',
  'optimization',
  'special-functions',
  'interpolation',
  'quadrature',
  'ode',
  'msn',
  'spectral',
];

const links = (pages) => Object.entries(pages).map(([text, link]) => ({ text, link }));
const packagesIn = (folder, names) => names.map((name) => ({ text: name, link: `/${folder}/${name}` }));

export default defineConfig({
  title: 'Abscissa',
  base: process.env.DOCS_BASE ?? '/',
  description: 'Research-grade numerical analysis for TypeScript',
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  markdown: { attrs: { disable: true } },
  vite: { worker: { format: 'es' }, build: { chunkSizeWarningLimit: 2000 } },
  themeConfig: {
    search: { provider: 'local' },
    outline: [2, 3],
    nav: links({ Gallery: '/gallery', Playground: '/playground', Reference: '/reference/' }),
    sidebar: [
      {
        text: 'Guide',
        items: links({
          'Getting started': '/',
          Gallery: '/gallery',
          Playground: '/playground',
          'Which interpolant?': '/choosing-interpolation',
          'Which integrator?': '/choosing-integration',
          'From SciPy, MATLAB and Chebfun': '/coming-from',
          'Saving approximants': '/saving',
          'The command': '/command',
        }),
      },
      { text: 'Packages', items: packagesIn('packages', PACKAGES) },
      {
        text: 'Facts',
        items: links({
          Accuracy: '/accuracy',
          Reliability: '/reliability',
          Benchmarks: '/benchmarks',
          Limits: '/limits',
          'Methods and sources': '/methods',
          Bibliography: '/bibliography',
          Architecture: '/architecture',
          'Inside the integrator': '/integrator',
        }),
      },
      {
        text: 'Reference',
        collapsed: true,
        items: packagesIn(
          'reference',
          PACKAGES.toSpliced(5, 0, 'special-functions-batch').toSpliced(1, 0, 'linalg-complex'),
        ),
      },
    ],
  },
});
