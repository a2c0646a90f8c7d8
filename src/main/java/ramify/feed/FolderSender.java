package ramify.feed;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Shot;
import ramify.io.Disk;

/** A rig that writes capture.json, and then its images beside it. */
public record FolderSender(Path folder, String id) implements Sender {
  @Override
  public void start(Capture capture) {
    CaptureJson.write(
        capture.with(capture.shots().stream().map(this::moved).toList()),
        id,
        folder.resolve(CaptureJson.FILE));
  }

  @Override
  public void frame(Shot shot, byte[] image) {
    shot.mask().ifPresent(mask -> Disk.write(moved(shot).mask().orElseThrow(), Disk.bytes(mask)));
    Disk.write(moved(shot).image(), image);
  }

  @Override
  public void finish() {
    Disk.write(folder.resolve(FolderWatch.FINISH), new byte[0]);
  }

  private Shot moved(Shot shot) {
    Function<Path, String> name =
        file -> String.format(Locale.ROOT, "%03d.%s", shot.number(), Disk.extension(file));
    Path image = shot.matte().isPresent() ? Path.of("matted.png") : shot.image();
    return shot.in(
        folder.resolve("images").resolve(name.apply(image)),
        shot.mask().map(mask -> folder.resolve("masks").resolve(name.apply(mask))));
  }
}
