package ramify.cli;

import java.nio.file.Path;
import java.util.Optional;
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

  @Option(
      names = "--up",
      paramLabel = "AXIS",
      description =
          "Turns an .obj or .ply so that y or z is up. Blender expects y of an .obj. Default: the"
              + " result's own axes.")
  private Optional<String> up = Optional.empty();

  @Override
  public void run() {
    Disk.write(
        out,
        Export.as(Disk.extension(out), TreeJson.read(result), Export.Up.named(up.orElse(null))));
    Console.say("Wrote " + out);
  }
}
