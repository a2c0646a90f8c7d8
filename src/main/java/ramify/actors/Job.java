package ramify.actors;

import akka.actor.typed.Props;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import ramify.engine.Schedule;
import ramify.engine.Settings;
import ramify.math.Parallel;
import ramify.result.Estimate;

/**
 * What one capture is run with, and where its results go.
 *
 * @param dispatcher for the heavy work, with so many {@code threads}
 */
record Job(
    Settings settings,
    Function<Parallel, Schedule> schedule,
    Props dispatcher,
    int threads,
    Consumer<Update> listener,
    CompletableFuture<Estimate> result) {}
