/** The command's limits. docs/command.md states them. */
export const LIMITS = {
  expressionLength: 10_000,
  expressionNesting: 200,
  fileBytes: 256 * 2 ** 20,
  points: 10_000_000,
  /** Samples times points, for the interpolants in which every sample counts at every point. */
  globalTerms: 1e11,
  sweepSize: 1e12,
  jobs: 256,
  parameters: 50,
} as const;
