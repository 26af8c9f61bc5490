/** The value below which this share of the samples lies. */
export function quantile(samples, share) {
  return [...samples].sort((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(samples.length * share))];
}

/** Times in milliseconds, summed up for printing. */
export function spread(samples) {
  const [median, most, worst] = [0.5, 0.95, 1].map((share) => quantile(samples, share).toFixed(1));
  return `median ${median} ms, 95th percentile ${most} ms, worst ${worst} ms, of ${samples.length}`;
}
