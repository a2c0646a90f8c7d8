package ramify.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.exporter.Export;
import ramify.format.TreeJson;
import ramify.io.Disk;

@Command(
    description = "Write a result in another tool's format.",
    footer = "  ramify export out/plant-7 --out plant-7.glb")
final class ExportCommand implements Runnable {
  @Parameters(paramLabel = "RESULT", description = "A tree.json, its folder, or an SWC file.")
  private Path result;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Ends in .swc, .ply, .obj, .glb, .rsml, .mtg or .csv.")
  private Path out;

  @Override
  public void run() {
    Disk.write(out, Export.as(Disk.extension(out), TreeJson.read(result)));
    Console.say("Wrote " + out);
  }
}
