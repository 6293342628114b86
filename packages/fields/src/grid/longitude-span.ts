/** The shortest span that holds these longitudes, all from one turn: what the widest gap between them leaves. */
export function longitudeSpan(longitudes: ArrayLike<number>): { west: number; east: number } {
  const sorted = Float64Array.from(longitudes).sort();
  let span = { west: sorted[0], east: sorted[sorted.length - 1] };
  for (let place = 1; place < sorted.length; place++) {
    const [west, east] = [sorted[place], sorted[place - 1] + 360];
    if (east - west < span.east - span.west) span = { west, east };
  }
  return span;
}
