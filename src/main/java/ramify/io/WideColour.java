package ramify.io;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * The colours of BT.2020, as phones film them in HDR, and how they look on an ordinary display. The
 * formulas are those of ITU-R BT.2100, and diffuse white is at 203 cd/m², as BT.2408 has it.
 */
enum WideColour {
  /** An ordinary range of brightness. */
  PLAIN,
  /** Hybrid log-gamma, for a display of 1000 cd/m². */
  HLG,
  /** The perceptual quantiser. */
  PQ;

  private static final double WHITE_NITS = 203;
  private static final double DISPLAY_GAMMA = 2.4;

  /** Light above this share of white is compressed, so that highlights keep some detail. */
  private static final double KNEE = 0.8;

  private static final int STEPS = 65;

  /** The nominal peak of hybrid log-gamma in nits, and its system gamma less 1. */
  private static final int HLG_NITS = 1000;

  private static final double HLG_EXTRA_GAMMA = 0.2;

  /** The constants of its curve. */
  private static final double HLG_C = 0.55991073;

  private static final double HLG_A = 0.17883277;
  private static final double HLG_B = 0.28466892;
  private static final int HLG_RANGE = 12;

  /** The peak of the perceptual quantiser in nits, and the constants of its curve. */
  private static final int PQ_NITS = 10_000;

  private static final double PQ_M2 = 78.84375;
  private static final double PQ_C1 = 0.8359375;
  private static final double PQ_C2 = 18.8515625;
  private static final double PQ_C3 = 18.6875;
  private static final double PQ_M1 = 0.1593017578125;

  private static final Vec3 LUMINANCE = new Vec3(0.2627, 0.6780, 0.0593);
  private static final Mat3 TO_BT709 =
      Mat3.of(1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187);

  /** By ffmpeg's names. There is none for a video whose colours are ordinary. */
  static Optional<WideColour> of(String primaries, String transfer) {
    return switch (transfer) {
      case "arib-std-b67" -> Optional.of(HLG);
      case "smpte2084" -> Optional.of(PQ);
      default -> primaries.equals("bt2020") ? Optional.of(PLAIN) : Optional.empty();
    };
  }

  /** The conversion as a table in the .cube format, where red runs fastest. */
  String cube() {
    StringBuilder text = new StringBuilder("LUT_3D_SIZE " + STEPS + "\n");
    for (int i = 0; i < STEPS * STEPS * STEPS; i++) {
      int green = i / STEPS % STEPS;
      int blue = i / STEPS / STEPS;
      Vec3 signal = new Vec3(i % STEPS, green, blue).times(1.0 / (STEPS - 1));
      text.append(Decimals.of(each(TO_BT709.times(light(signal)), this::shown), ' ')).append('\n');
    }
    return text.toString();
  }

  /** In units of white. */
  private Vec3 light(Vec3 signal) {
    return switch (this) {
      case PLAIN -> each(signal, value -> Math.pow(value, DISPLAY_GAMMA));
      case PQ -> each(signal, value -> quantisedNits(value) / WHITE_NITS);
      case HLG -> {
        Vec3 scene = each(signal, WideColour::sceneLight);
        yield scene.times(HLG_NITS * Math.pow(scene.dot(LUMINANCE), HLG_EXTRA_GAMMA) / WHITE_NITS);
      }
    };
  }

  private static double sceneLight(double signal) {
    return signal <= 0.5
        ? signal * signal / 3
        : (Math.exp((signal - HLG_C) / HLG_A) + HLG_B) / HLG_RANGE;
  }

  private static double quantisedNits(double signal) {
    double root = Math.pow(signal, 1 / PQ_M2);
    return PQ_NITS * Math.pow(Math.max(0, root - PQ_C1) / (PQ_C2 - PQ_C3 * root), 1 / PQ_M1);
  }

  private double shown(double light) {
    double fitted =
        this == PLAIN || light < KNEE
            ? light
            : KNEE + (1 - KNEE) * Math.tanh((light - KNEE) / (1 - KNEE));
    return Math.pow(Numbers.clamp(fitted, 0, 1), 1 / DISPLAY_GAMMA);
  }

  private static Vec3 each(Vec3 colour, DoubleUnaryOperator curve) {
    return new Vec3(
        curve.applyAsDouble(colour.x()),
        curve.applyAsDouble(colour.y()),
        curve.applyAsDouble(colour.z()));
  }
}
