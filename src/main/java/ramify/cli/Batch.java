package ramify.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import ramify.exporter.Table;
import ramify.format.CaptureJson;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Failures;
import ramify.math.Parallel;
import ramify.report.ResultFolder;
import ramify.result.Verdict;

/**
 * Several captures in one run. Each gets a folder, one that is done with the same images and
 * options is skipped, and a bad one stops no other.
 */
final class Batch {
  private final List<Path> paths;
  private final Path out;
  private final boolean treeOnly;

  /** How one capture ended: with a verdict, or with none and this exit status. */
  private record Ending(String name, Optional<Verdict> verdict, int status) {}

  /**
   * One capture that has been opened.
   *
   * @param work writes its result into a folder
   */
  record Task(String fingerprint, Function<Path, Verdict> work) {}

  Batch(List<Path> given, Path out, boolean treeOnly) {
    paths = given.stream().map(path -> path.toAbsolutePath().normalize()).distinct().toList();
    this.out = out;
    this.treeOnly = treeOnly;
  }

  /**
   * Runs so many at once, since one capture's serial steps would leave threads idle. Returns the
   * worst exit status.
   */
  int run(int together, Function<Path, Task> open) {
    List<Ending> endings =
        new Parallel(job -> new Thread(job).start(), together).map(paths, path -> run(path, open));
    List<String> done =
        endings.stream().filter(ending -> ending.verdict().isPresent()).map(Ending::name).toList();
    for (Table table : treeOnly ? List.<Table>of() : List.of(Table.values())) {
      Disk.write(
          new ResultFolder(out).table(table),
          stream ->
              table.join(done, name -> new ResultFolder(out.resolve(name)).read(table), stream));
    }
    for (Ending ending : endings) {
      Console.say(
          ending.name()
              + ": "
              + ending
                  .verdict()
                  .map(verdict -> (verdict.grade().label() + " " + verdict.explanation()).strip())
                  .orElse("no result"));
    }
    Console.say(
        done.size()
            + " of "
            + paths.size()
            + " captures are done, in "
            + out
            + ": "
            + Stream.of(Verdict.Grade.values())
                .map(
                    grade ->
                        endings.stream()
                                .flatMap(ending -> ending.verdict().stream())
                                .filter(verdict -> verdict.grade() == grade)
                                .count()
                            + " "
                            + grade.label())
                .collect(Collectors.joining(", ")));
    return endings.stream().mapToInt(Ending::status).max().orElse(0);
  }

  private Ending run(Path path, Function<Path, Task> open) {
    String name = folderName(path);
    ResultFolder folder = new ResultFolder(out.resolve(name));
    try {
      Task task = open.apply(path);
      Verdict verdict =
          done(name, folder, task.fingerprint())
              .orElseGet(() -> task.work().apply(folder.folder()));
      return new Ending(name, Optional.of(verdict), Output.status(verdict));
    } catch (RuntimeException e) {
      Console.error(name + ": " + Failures.describe(e));
      return new Ending(
          name,
          Optional.empty(),
          e instanceof BadInput ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE);
    }
  }

  /** The verdict of a folder's result, if it is the one wanted. Any other is moved aside. */
  private Optional<Verdict> done(String name, ResultFolder folder, String fingerprint) {
    if (!Files.exists(folder.tree())) {
      return Optional.empty();
    }
    TreeJson stored = TreeJson.read(folder.tree());
    if (!stored.origin().fingerprint().equals(Optional.of(fingerprint))) {
      Console.warn(
          folder.folder()
              + " held a result of other images, options or release. It is kept as "
              + folder.moveAside());
      return Optional.empty();
    }
    if (!treeOnly && !Files.exists(folder.report())) {
      return Optional.empty();
    }
    Console.say(name + " is done already; delete " + folder.folder() + " to do it again");
    return Optional.of(stored.estimate().verdict());
  }

  /** The shortest end of a path that no other capture's has. */
  private String folderName(Path path) {
    UnaryOperator<Path> own =
        full -> Disk.name(full).equals(CaptureJson.FILE) ? Disk.folderOf(full) : full;
    Path whole = own.apply(path);
    Path end =
        IntStream.range(0, whole.getNameCount())
            .mapToObj(i -> whole.subpath(whole.getNameCount() - 1 - i, whole.getNameCount()))
            .filter(
                tail ->
                    paths.stream().map(own).distinct().filter(other -> other.endsWith(tail)).count()
                        == 1)
            .findFirst()
            .orElse(whole);
    return end.toString().replaceAll("[/\\\\:]", "-");
  }
}
