// Fixes the seed of every property test. SEED=123 npm test explores other inputs.
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261221) });
