// The table that sums a run up: for each area, the geometric mean and the worst of all its rows against each peer.

const JAVASCRIPT_PEERS = ['ml-matrix', 'fft.js', 'stdlib', 'ml-levenberg-marquardt', 'odex', 'math.js'];

const times = (ratio) => `${Number(ratio.toPrecision(2)).toLocaleString('en', { maximumFractionDigits: 4 })}×`;
const meanOf = (rows) => times(Math.exp(rows.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / rows.length));
const worstOf = (rows) => rows.reduce((worst, row) => (row.ratio < worst.ratio ? row : worst));

/** `results` are `{ area, work, peer, ratio }`, where the ratio is the peer's time over ours. */
export function summaryRows(results) {
  return [...new Set(results.map(({ area }) => area))].flatMap((area) => {
    const against = (isPeer) => results.filter((row) => row.area === area && isPeer(row.peer));
    const python = against((peer) => /^(SciPy|NumPy)/.test(peer));
    const others = JAVASCRIPT_PEERS.flatMap((name) => {
      const rows = against((peer) => peer.startsWith(name));
      if (rows.length === 0) return [];
      return `${name} ${meanOf(rows)}${rows.length > 1 ? ` (worst ${times(worstOf(rows).ratio)})` : ''}`;
    });
    if (python.length + others.length === 0) return [];
    const versus =
      python.length > 0 ? [meanOf(python), `${times(worstOf(python).ratio)}, ${worstOf(python).work}`] : ['', ''];
    return [[area, python.length, ...versus, others.join('; ')]];
  });
}

export const SUMMARY_COLUMNS = ['area', 'rows', 'mean against SciPy', 'worst row', 'mean against JavaScript peers'];
