// 4 by 4 matrices, column by column. Angles are in degrees.

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

function product(...matrices) {
  const times = (left, right) =>
    left.map((_, cell) => {
      const row = cell % 4;
      return [0, 1, 2, 3].reduce((sum, k) => sum + left[4 * k + row] * right[cell - row + k], 0);
    });
  return matrices.reduce(times);
}

const moving = (by, scale = 1) => [...IDENTITY.slice(0, 12), ...by.map((each) => scale * each), 1];

// Turns the axis with this number towards the next one: 0 is a turn about Z, and 1 about X.
function turning(degrees, first = 0) {
  const radians = (degrees * Math.PI) / 180;
  const matrix = [...IDENTITY];
  matrix[5 * first] = matrix[5 * first + 5] = Math.cos(radians);
  matrix[5 * first + 1] = Math.sin(radians);
  matrix[5 * first + 4] = -Math.sin(radians);
  return matrix;
}

const blend = (from, to, share) => from + share * (to - from);

// Between samples that lie at even shares of a motion.
function sampled(samples = [0, 0], share) {
  const place = share * (samples.length - 1);
  const before = Math.min(Math.floor(place), samples.length - 2);
  return blend(samples[before], samples[before + 1], place - before);
}
