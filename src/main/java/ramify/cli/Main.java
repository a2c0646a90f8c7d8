package ramify.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ramify.format.Origin;
import ramify.io.BadInput;
import ramify.io.Failures;

/** The program. Exit status: 0 done, 1 failed, 2 bad input or usage. */
@Command(
    name = "ramify",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    description = "From turntable photographs of a plant to its 3D tree of curves.",
    footerHeading = "%nExample:%n",
    footer = "  ramify demo")
public final class Main {
  private static final Map<String, Supplier<Object>> COMMANDS = commands();

  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show stack traces and the libraries' logs.")
  private boolean verbose;

  private Main() {}

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> all = new LinkedHashMap<>();
    all.put("demo", DemoCommand::new);
    all.put("reconstruct", ReconstructCommand::new);
    all.put("experiment", ExperimentCommand::new);
    all.put("check", CheckCommand::new);
    all.put("correct", CorrectCommand::new);
    all.put("export", ExportCommand::new);
    all.put("calibrate", CalibrateCommand::new);
    all.put("watch", WatchCommand::new);
    all.put("serve", ServeCommand::new);
    all.put("replay", ReplayCommand::new);
    all.put("train", TrainCommand::new);
    all.put("evaluate", EvaluateCommand::new);
    all.put("backproject", BackprojectCommand::new);
    all.put("simulate", SimulateCommand::new);
    all.put("table", TableCommand::new);
    all.put("benchmark", BenchmarkCommand::new);
    all.put("completion", CompletionCommand::new);
    return all;
  }

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    if (List.of(args).contains("--verbose")) {
      System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "info");
    }
    System.exit(run(args));
  }

  /** Runs a command and returns its status. */
  static int run(String... args) {
    Main main = new Main();
    // Reading every command's options takes a tenth of a second, so only the one that is named is
    // read.
    boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
    CommandLine line = main.parser(name -> !named || name.equals(args[0]));
    if (args.length == 0) {
      line.usage(System.err);
      return CommandLine.ExitCode.USAGE;
    }
    try {
      // Interpolation would rewrite $$ and ${...} in a token or a path, but the help needs it. So
      // it is off only while the arguments are read.
      return line.setInterpolateVariables(false)
          .setExecutionStrategy(
              parsed -> {
                line.setInterpolateVariables(true);
                return new CommandLine.RunLast().execute(parsed);
              })
          .setExecutionExceptionHandler((failure, command, parsed) -> main.report(failure))
          .execute(args);
    } catch (OutOfMemoryError e) {
      return main.report(e);
    }
  }

  static CommandLine everyCommand() {
    return new Main().parser(name -> true);
  }

  private CommandLine parser(Predicate<String> wanted) {
    CommandLine line = new CommandLine(this);
    COMMANDS.keySet().stream()
        .filter(wanted)
        .forEach(name -> line.addSubcommand(name, COMMANDS.getOrDefault(name, Object::new).get()));
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (problem, args) -> {
              Console.error(
                  problem.getMessage()
                      + "\nSee `"
                      + problem.getCommandLine().getCommandSpec().qualifiedName()
                      + " --help`.");
              return CommandLine.ExitCode.USAGE;
            });
  }

  private int report(Throwable thrown) {
    Throwable failure =
        thrown instanceof CompletionException
            ? Objects.requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    Console.error(Failures.describe(failure));
    if (verbose) {
      failure.printStackTrace(System.err);
    }
    return failure instanceof BadInput ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ramify " + Origin.release()};
    }
  }
}
