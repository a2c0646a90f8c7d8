package ramify.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Another program, which does a job that no Java library does well. A failure that is the machine's
 * and not the file's is a {@link BadInput.Unreadable}.
 *
 * @param advice how to install it
 */
record Tool(String name, String advice) {
  /** 128 plus HUP, INT, KILL, TERM, XCPU or XFSZ. A crash is more likely the file's doing. */
  private static final Set<Integer> STOPPED = Set.of(129, 130, 137, 143, 152, 153);

  /** The statuses of a program that lacks a library, or cannot be run at all. */
  private static final Set<Integer> BROKEN = Set.of(126, 127);

  private static final Pattern STARVED =
      Pattern.compile("received signal|Cannot allocate memory|bad_alloc");

  /** Reads the program's standard output. */
  interface Reader {
    void read(InputStream output) throws IOException;
  }

  /** How it ended, and what it wrote to standard error. */
  record Outcome(int status, String said) {}

  /** Runs it in a folder, on a file that messages call {@code subject}. */
  Outcome run(String subject, Path folder, Duration patience, Reader reader, List<?> arguments) {
    try (Scratch scratch = new Scratch()) {
      Path log = scratch.folder().resolve("log");
      Process process =
          start(
              subject,
              new ProcessBuilder(
                      Stream.concat(Stream.of(name), arguments.stream().map(String::valueOf))
                          .toList())
                  .directory(folder.toFile())
                  .redirectError(log.toFile()));
      try {
        int status = await(process, reader, patience);
        return judge(subject, new Outcome(status, Disk.text(Disk.bytes(log)).strip()));
      } catch (TimeoutException e) {
        throw new BadInput(
            name
                + " has not decoded "
                + subject
                + " in "
                + patience.toSeconds()
                + " s. Make it shorter or smaller",
            e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new BadInput.Unreadable("the decoding of " + subject + " was given up", e);
      } catch (ExecutionException e) {
        throw new BadInput.Unreadable(
            name + " failed on " + subject + ": " + Failures.describe(e), e);
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
    }
  }

  /** A read from a pipe has no time limit and ignores interrupts, so it has a thread of its own. */
  private int await(Process process, Reader reader, Duration patience)
      throws InterruptedException, ExecutionException, TimeoutException {
    FutureTask<Integer> status =
        new FutureTask<>(
            () -> {
              try (InputStream output = process.getInputStream()) {
                process.getOutputStream().close();
                reader.read(output);
                output.transferTo(OutputStream.nullOutputStream());
              }
              return process.waitFor();
            });
    Thread thread = new Thread(status, name);
    thread.setDaemon(true);
    thread.start();
    return status.get(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  private Outcome judge(String subject, Outcome outcome) {
    if (outcome.said().contains("No space left on device")) {
      throw new UncheckedIOException(
          name + " failed on " + subject + ": the temporary folder is full",
          new IOException(lastLine(outcome)));
    }
    if (BROKEN.contains(outcome.status())) {
      throw new BadInput.Unreadable(
          subject
              + " needs the program "
              + name
              + ", which does not run ("
              + lastLine(outcome)
              + "). Install it with "
              + advice);
    }
    if (STOPPED.contains(outcome.status())
        || (outcome.status() != 0 && STARVED.matcher(outcome.said()).find())) {
      throw new BadInput.Unreadable(
          name + " was stopped while it decoded " + subject + ", perhaps for lack of memory");
    }
    return outcome;
  }

  /** For a failure that has no better explanation. */
  BadInput damage(String subject, Outcome outcome) {
    return new BadInput(
        subject + " is truncated or damaged (" + name + ": " + lastLine(outcome) + ")");
  }

  private static String lastLine(Outcome outcome) {
    return outcome.said().substring(outcome.said().lastIndexOf('\n') + 1);
  }

  private Process start(String subject, ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      throw new BadInput.Unreadable(
          subject
              + " needs the program "
              + name
              + ", which is not on the path. Install it with "
              + advice,
          e);
    }
  }
}
