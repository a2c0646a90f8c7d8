package ramify.experiment;

/** The order of the year, the month and the day in a name. */
public enum DateOrder {
  YMD,
  DMY,
  MDY
}
