package ramify.format;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import ramify.camera.Distortion;
import ramify.io.Json;

/**
 * Finds a lens's distortion under the names that programs give it. A term that is there is used or
 * refused, and never dropped.
 */
public final class DistortionKeys {
  private static final List<String> TERMS = List.of("k1", "k2", "p1", "p2", "k3");

  /** Lists in OpenCV's order, by their names in lower case and without underscores. */
  private static final String OPENCV = "d|dist(ortion)?(coef(f|ficient)?s?)?";

  /** Nerfstudio's list is k1 k2 k3 k4 p1 p2. */
  private static final String NERFSTUDIO = "distortionparams";

  private DistortionKeys() {}

  /** Whether {@link #read} deals with a key. */
  static boolean covers(String key) {
    return plain(key).matches(OPENCV + "|" + NERFSTUDIO + "|[kp][1-6]|s[1-4]");
  }

  private static String plain(String key) {
    return key.toLowerCase(Locale.ROOT).replaceAll("[_ -]", "");
  }

  /** From the fields of some objects; a later object's go before an earlier one's. */
  public static Distortion read(Json... objects) {
    double[] terms = new double[TERMS.size()];
    for (Json object : objects) {
      for (String key : object.keys()) {
        Json value =
            object.get(key).get("data").isPresent() ? object.get(key).get("data") : object.get(key);
        if (value.isPresent()) {
          take(plain(key), value, terms);
        }
      }
    }
    return new Distortion(terms[0], terms[1], terms[2], terms[3], terms[4]);
  }

  private static void take(String key, Json value, double[] terms) {
    double[] beyond = {};
    if (TERMS.contains(key)) {
      terms[TERMS.indexOf(key)] = value.number();
    } else if (key.matches(OPENCV)) {
      System.arraycopy(Arrays.copyOf(value.numbers(), terms.length), 0, terms, 0, terms.length);
      beyond = Arrays.stream(value.numbers()).skip(terms.length).toArray();
    } else if (key.equals(NERFSTUDIO)) {
      double[] six = value.numbers(6);
      System.arraycopy(
          new double[] {six[0], six[1], six[4], six[5], six[2]}, 0, terms, 0, terms.length);
      beyond = new double[] {six[3]};
    } else if (covers(key)) {
      beyond = new double[] {value.number()};
    } else if (key.matches(".*(distort|radial|tangential).*")
        && value.node().isArray()
        && Arrays.stream(value.numbers()).anyMatch(term -> term != 0)) {
      throw value.fault(
          "looks like distortion in an order that is not known. Give it as \"distortion\": [k1, k2,"
              + " p1, p2, k3]");
    }
    if (Arrays.stream(beyond).anyMatch(term -> term != 0)) {
      throw value.fault(
          "has terms beyond k1 k2 p1 p2 k3. Calibrate with the five-term model, or undistort the"
              + " images");
    }
  }
}
