package ramify.cli;

import picocli.CommandLine.Command;

@Command(
    description = "Print the completion script for bash and zsh.",
    footer = "  source <(ramify completion)")
final class CompletionCommand implements Runnable {
  @Override
  public void run() {
    Console.print("%s", picocli.AutoComplete.bash("ramify", Main.everyCommand()));
  }
}
