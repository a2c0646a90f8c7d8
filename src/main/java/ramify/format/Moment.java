package ramify.format;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/**
 * When a capture was taken.
 *
 * @param iso ISO 8601, with or without a time; empty if only a day's number is known
 * @param day since 1970, or that number. A time with no zone counts as UTC
 */
public record Moment(String iso, double day) {
  private static final double SECONDS_A_DAY = (double) Duration.ofDays(1).toSeconds();

  public static Moment of(LocalDate date) {
    return new Moment(date.toString(), (double) date.toEpochDay());
  }

  /** To the second. */
  public static Moment of(LocalDateTime time) {
    return new Moment(
        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.withNano(0)),
        days(time.toInstant(ZoneOffset.UTC)));
  }

  /** A day since 1970 as an instant, to the second. */
  public static Instant instant(double day) {
    return Instant.ofEpochSecond(Math.round(day * SECONDS_A_DAY));
  }

  /** An instant as a day since 1970. */
  public static double days(Instant instant) {
    return instant.getEpochSecond() / SECONDS_A_DAY;
  }

  /** Reads ISO 8601, in its extended or its basic form, also with a space before the time. */
  public static Optional<Moment> parse(String given) {
    String text =
        given
            .strip()
            .replaceFirst("^(\\d{4})[-/]?(\\d\\d)[-/]?(\\d\\d)", "$1-$2-$3")
            .replaceFirst("[ Tt](\\d\\d):?(\\d\\d):?(\\d\\d)", "T$1:$2:$3")
            .replaceFirst("[ Tt](\\d\\d):?(\\d\\d)", "T$1:$2")
            .replaceFirst("(T.*[-+]\\d\\d)(\\d\\d)$", "$1:$2")
            .replace(',', '.');
    try {
      if (!text.contains("T")) {
        return Optional.of(of(LocalDate.parse(text)));
      }
      if (!text.matches(".*T.*[-+Zz].*")) {
        return Optional.of(of(LocalDateTime.parse(text)));
      }
      OffsetDateTime time = OffsetDateTime.parse(text).withNano(0);
      return Optional.of(
          new Moment(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time), days(time.toInstant())));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** The date, or else the day's number in words. */
  public String describe() {
    return iso.isEmpty() ? "day" + Math.round(day) : iso;
  }
}
