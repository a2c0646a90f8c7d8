package ramify.view;

import java.util.OptionalDouble;

/**
 * What a user or a file says of a view whose camera must be found. The images may overrule it.
 *
 * @param turnDegrees of the plant, anticlockwise seen from above, from any origin
 * @param signed whether that direction is meant; a file's name does not say which way it counts
 * @param hasFocal whether the view's focal length was given, and is not a stand-in
 */
public record Hint(OptionalDouble turnDegrees, boolean signed, boolean hasFocal) {
  public static final Hint NONE = new Hint(OptionalDouble.empty(), false, false);
}
