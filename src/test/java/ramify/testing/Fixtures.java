package ramify.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.format.Capture;
import ramify.format.ModelJson;
import ramify.format.ScenarioJson;
import ramify.format.Shot;
import ramify.format.SimulatedCapture;
import ramify.importer.Captures;
import ramify.io.Disk;
import ramify.result.Estimate;
import ramify.result.Verdict;
import ramify.simulation.Simulation;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/** What many tests start from. Each is made once. */
public final class Fixtures {
  private static final Map<List<Object>, Estimate> PARTS = new ConcurrentHashMap<>();
  private static Capture capture;
  private static Estimate estimate;
  private static Workers workers;
  private static Capture other;
  private static Estimate otherEstimate;

  private Fixtures() {}

  public static Simulation simulation() {
    return new Simulation(ScenarioJson.read("warm-up", warning -> {}), 1);
  }

  /** The folder of a small simulated capture, with its truth. Not to be changed. */
  public static Path folder() {
    return Path.of(capture().source());
  }

  public static synchronized Capture capture() {
    if (capture == null) {
      capture = SimulatedCapture.write(simulation(), "plant", folder("plant"));
    }
    return capture;
  }

  /** Each of the JVMs that run the tests has its own. */
  private static Path folder(String name) {
    return Path.of("target", "fixtures", System.getProperty("ramify.fork", "1"), name)
        .toAbsolutePath();
  }

  public static synchronized Workers workers() {
    if (workers == null) {
      workers = new Workers(2);
    }
    return workers;
  }

  public static Settings settings() {
    return Settings.of(ModelJson.standard());
  }

  /** The reconstruction of {@link #capture}, as read from its files. */
  public static synchronized Estimate estimate() {
    if (estimate == null) {
      estimate = reconstruct(Captures.open(folder(), warning -> {}));
    }
    return estimate;
  }

  public static Estimate reconstruct(Capture any) {
    return workers().reconstruct(any, settings(), update -> {});
  }

  /** A copy of {@link #folder} that a test may spoil. */
  public static Path copy(Path into) {
    Stream.concat(
            Stream.of(folder().resolve("capture.json")),
            capture().shots().stream().map(Shot::image))
        .forEach(file -> Disk.write(into.resolve(folder().relativize(file)), Disk.bytes(file)));
    return into;
  }

  /** The reconstruction of a capture's first frames. */
  public static Estimate ofFirst(Capture any, int frames) {
    Capture read = Captures.open(Path.of(any.source()), warning -> {});
    return PARTS.computeIfAbsent(
        List.of(any.source(), frames),
        key -> reconstruct(read.with(read.shots().subList(0, frames))));
  }

  /** Copies a folder with all that it holds. */
  public static Path copy(Path from, Path into) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      files
          .filter(Files::isRegularFile)
          .forEach(file -> Disk.write(into.resolve(from.relativize(file)), Disk.bytes(file)));
    }
    return into;
  }

  public static void assertSameTree(CurveTree expected, CurveTree actual) {
    assertEquals(
        expected.curves().stream()
            .map(c -> List.of(c.id(), c.parent(), c.parentPoint(), c.points().size()))
            .toList(),
        actual.curves().stream()
            .map(c -> List.of(c.id(), c.parent(), c.parentPoint(), c.points().size()))
            .toList());
    List<Vec3> points = actual.points();
    List<Vec3> wanted = expected.points();
    assertFalse(points.isEmpty());
    IntStream.range(0, points.size())
        .forEach(i -> assertEquals(0, points.get(i).distance(wanted.get(i)), 1e-3));
  }

  /** The codes of a verdict, but for the one that says that a rosette is not measured. */
  public static List<String> doubtsBesideRosette(Verdict verdict) {
    return verdict.reasons().stream()
        .map(Verdict.Reason::code)
        .filter(code -> !code.equals("rosette"))
        .toList();
  }

  public static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "\"" + part + "\" is not in: " + text);
    }
  }

  /** Waits for a condition. The deadline only keeps a broken build from hanging. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plusSeconds(150);
    while (!condition.call()) {
      assertTrue(Instant.now().isBefore(deadline), "never happened: " + what);
      Thread.sleep(50);
    }
  }

  /** A straight curve with points 1 mm apart. */
  public static Curve straight(
      int id, Curve parent, int parentPoint, Vec3 direction, int lengthMm) {
    Vec3 start = parent == null ? Vec3.ZERO : parent.points().get(parentPoint);
    return new Curve(
        id,
        parent == null ? Curve.NONE : parent.id(),
        parent == null ? Curve.NONE : parentPoint,
        IntStream.rangeClosed(0, lengthMm).mapToObj(i -> start.plus(i, direction.unit())).toList());
  }

  /**
   * A stem of 200 mm with side stems at 50 and 120 mm, a quarter turn apart, and a twig on the
   * first.
   */
  public static CurveTree sapling() {
    Curve stem = straight(1, null, 0, Vec3.Z, 200);
    Curve low = straight(2, stem, 50, new Vec3(1, 0, 1), 80);
    return new CurveTree(
        List.of(
            stem,
            low,
            straight(3, stem, 120, Vec3.Y, 60),
            straight(4, low, 40, new Vec3(0, -1, 0), 40)));
  }

  /** Another plant on the same rig. */
  public static synchronized Capture other() {
    if (other == null) {
      other =
          SimulatedCapture.write(
              new Simulation(ScenarioJson.read("warm-up", warning -> {}), 2),
              "plant",
              folder("other"));
    }
    return other;
  }

  public static synchronized Estimate otherEstimate() {
    if (otherEstimate == null) {
      otherEstimate = reconstruct(Captures.open(Path.of(other().source()), warning -> {}));
    }
    return otherEstimate;
  }
}
