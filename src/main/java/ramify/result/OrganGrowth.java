package ramify.result;

import java.time.Instant;
import java.util.Optional;
import ramify.result.Traits.Measure;

/**
 * One organ's life, as in a row of growth.csv. Only leaves have areas, and rates need two dates.
 *
 * @param kind "leaf", or a curve's kind
 * @param individual which of the plants in the pot it belongs to, from 1
 * @param rank from 1, among that plant's organs of its kind, as they appeared
 */
public record OrganGrowth(
    int organ,
    String kind,
    int individual,
    int rank,
    Instant first,
    Instant last,
    Optional<Measure> finalLengthMm,
    Optional<Measure> finalAreaMm2,
    Optional<Measure> maxRateMmPerDay,
    Optional<Measure> maxRateMm2PerDay) {}
