package ramify.actors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import ramify.engine.CaptureSchedule;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.io.Failures;
import ramify.io.SampleRange;
import ramify.result.Estimate;
import ramify.testing.Fixtures;
import ramify.tree.Curve;

class ActorsTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private static Arrival arrival(int frame) {
    return Arrival.of(Fixtures.capture().shot(frame), Rig.UNKNOWN, new SampleRange());
  }

  private static Estimate run(
      Workers workers, Stream<Arrival> arrivals, Consumer<Update> listener) {
    Pipeline pipeline = workers.open(Fixtures.capture().settings(Fixtures.settings()), listener);
    arrivals.forEach(pipeline::enqueue);
    return pipeline.finishAndWait();
  }

  private static Stream<Arrival> all() {
    return IntStream.range(0, 8).mapToObj(ActorsTest::arrival);
  }

  @Test
  void aCaptureActorStaysAWindowAhead() {
    TestProbe<KalmanActor.Command> kalman = KIT.createTestProbe();
    ActorRef<CaptureActor.Command> capture =
        KIT.spawn(
            CaptureActor.create(
                new Job(
                    Fixtures.settings(),
                    parallel -> new CaptureSchedule(Fixtures.settings(), parallel),
                    Props.empty(),
                    2,
                    update -> {},
                    new CompletableFuture<>()),
                self ->
                    Behaviors.monitor(
                        KalmanActor.Command.class, kalman.getRef(), Behaviors.ignore())));
    IntStream.range(0, 30)
        .forEach(
            i ->
                capture.tell(
                    new CaptureActor.Push(
                        Arrival.of(Shot.bare(i, Path.of("absent")), Rig.UNKNOWN, new SampleRange()),
                        new CompletableFuture<>())));
    // Each frame is announced, and then found unusable.
    kalman.receiveSeveralMessages(2 * CaptureActor.WINDOW, Duration.ofSeconds(30));
    kalman.expectNoMessage();
    capture.tell(new CaptureActor.Done());
    assertEquals(
        CaptureActor.WINDOW,
        kalman.expectMessageClass(KalmanActor.Add.class, Duration.ofSeconds(30)).frame());
  }

  @Test
  void theTreeDoesNotDependOnThreads() {
    for (int threads : new int[] {1, 5}) {
      try (Workers workers = new Workers(threads)) {
        Fixtures.assertSameTree(
            Fixtures.estimate().tree(), run(workers, all(), update -> {}).tree());
      }
    }
  }

  @Test
  void shuffledAndDoubledFramesGiveTheSameTree() {
    Fixtures.assertSameTree(
        Fixtures.estimate().tree(),
        run(
                Fixtures.workers(),
                IntStream.of(5, 0, 7, 5, 2, 1, 6, 3, 0, 4).mapToObj(ActorsTest::arrival),
                update -> {})
            .tree());
  }

  @Test
  void everyFrameGivesATreeThatUsesNoLaterOne() {
    List<Estimate> full = new ArrayList<>();
    List<Estimate> cut = new ArrayList<>();
    run(Fixtures.workers(), all(), update -> full.add(update.estimate()));
    run(Fixtures.workers(), all().limit(4), update -> cut.add(update.estimate()));
    IntStream.range(0, 4)
        .forEach(i -> Fixtures.assertSameTree(full.get(i).tree(), cut.get(i).tree()));
    assertTrue(full.get(7).advice().sigmaMm() < full.get(2).advice().sigmaMm() / 2);
    Curve stem = full.get(7).tree().curves().get(0);
    assertEquals(stem.line().length(), full.get(5).tree().curve(stem.id()).line().length(), 15);
  }

  @Test
  void aViewThatFailsOnceIsRestarted() {
    AtomicBoolean failed = new AtomicBoolean();
    Arrival flaky =
        new Arrival(
            3,
            "flaky",
            () -> {
              if (!failed.getAndSet(true)) {
                throw new IllegalStateException("once");
              }
              return arrival(3).loader().get();
            });
    Fixtures.assertSameTree(
        Fixtures.estimate().tree(),
        run(
                Fixtures.workers(),
                all().map(other -> other.number() == 3 ? flaky : other),
                update -> {})
            .tree());
  }

  @Test
  void aViewThatAlwaysFailsIsSkipped() {
    Estimate estimate =
        run(
            Fixtures.workers(),
            Stream.concat(
                all(),
                Stream.of(
                    new Arrival(
                        8,
                        "cursed",
                        () -> {
                          throw new IllegalStateException("always");
                        }))),
            update -> {});
    assertEquals(8, estimate.framesUsed());
    Fixtures.assertContains(estimate.skipped().get(0).reason(), "cursed", "always");
  }

  @Test
  void aFailedCaptureLeavesTheOthersAlone() {
    assertThrows(
        ArithmeticException.class,
        () ->
            run(
                Fixtures.workers(),
                all(),
                update -> {
                  throw new ArithmeticException();
                }));
    assertEquals(2, run(Fixtures.workers(), all().limit(2), update -> {}).framesUsed());
  }

  @Test
  void runningOutOfMemoryIsNotHeldAgainstTheFrame() {
    Arrival greedy =
        new Arrival(
            8,
            "greedy",
            () -> {
              throw new OutOfMemoryError();
            });
    assertTrue(
        Failures.mayPass(
            assertThrows(
                Throwable.class,
                () ->
                    run(
                        Fixtures.workers(),
                        Stream.concat(all().limit(2), Stream.of(greedy)),
                        update -> {}))));
  }

  @Test
  void aCaptureThatNobodyWatchesGivesTheSameTreeFromFewerEstimates() {
    Set<Integer> estimated = new HashSet<>();
    Pipeline pipeline =
        Fixtures.workers()
            .open(
                Fixtures.settings().withInterim(false),
                update -> estimated.add(update.estimate().framesUsed()));
    all().forEach(pipeline::enqueue);
    Estimate unwatched = pipeline.finishAndWait();
    Fixtures.assertSameTree(Fixtures.estimate().tree(), unwatched.tree());
    assertEquals(Set.of(1, 2, 3, 4, 5, 7), estimated);
    assertEquals(Fixtures.estimate().advice().sigmaMm(), unwatched.advice().sigmaMm(), 1e-9);
    assertEquals(
        Fixtures.estimate().advice().history().size(), unwatched.advice().history().size());
  }
}
