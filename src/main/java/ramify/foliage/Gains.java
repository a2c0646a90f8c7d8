package ramify.foliage;

/** What a blade adds to the scene's score, and what a round stem or the lines in it would. */
record Gains(double blade, double round, double lines) {
  double stem() {
    return Math.max(lines, round);
  }
}
