/** A synthetic arterial wave: a rise over 0.12 s, then a fall to diastolic just as the next beat comes. */
export function lineMmHg(timeS, sys, dia, { beatS = 0.8, riseS = 0.12 } = {}) {
  const sinceS = timeS % beatS;
  const height = sinceS < riseS ? (1 - Math.cos((Math.PI * sinceS) / riseS)) / 2 : (beatS - sinceS) / (beatS - riseS);
  return dia + (sys - dia) * height;
}
