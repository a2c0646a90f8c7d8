package ramify.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.cli.Main;
import ramify.feed.HttpSender;
import ramify.format.Shot;
import ramify.testing.Fixtures;
import ramify.testing.Program;
import ramify.testing.Tools;

/** What happens when libheif fails, with a script in its place. */
class DecodersTest {
  @TempDir private Path folder;

  @Test
  void eachFailureOfLibheifHasItsOwnCauseAndStatus() throws Exception {
    Path heic = folder.resolve("a.heic");
    Shot shot = Fixtures.capture().shot(0);
    Tools.run("heif-enc", "-q", 50, "-o", heic, shot.image());
    Map<String, String> path = Tools.standIn(folder, "heif-convert", "exit 1");
    try (Program server =
        new Program(path, Main.class, folder, "serve", "--data", folder, "--port", 0)) {
      HttpSender rig = server.server().sendFrames("plant");
      for (List<String> failure :
          List.of(
              List.of("kill -9 $$", "503", "was stopped"),
              List.of("exit 127", "503", "apt install libheif-examples"),
              List.of(
                  "echo 'Unsupported feature: Unsupported codec' >&2; exit 1",
                  "503",
                  "libheif-plugin-libde265"),
              List.of(
                  "echo 'Decoder plugin generated an error' >&2; exit 1",
                  "503",
                  "libheif-plugin-libde265"),
              List.of(
                  "echo libde265; echo 'Decoder plugin generated an error' >&2; exit 1",
                  "400",
                  "damaged"),
              List.of(
                  "echo 'Too many auxiliary image references' >&2; exit 1",
                  "400",
                  "libheif 1.18"))) {
        Tools.standIn(folder, "heif-convert", failure.get(0));
        Fixtures.assertContains(
            assertThrows(IllegalStateException.class, () -> rig.frame(shot, Disk.bytes(heic)))
                .getMessage(),
            "answered " + failure.get(1),
            failure.get(2));
      }
      Path done = folder.resolve("done");
      Tools.standIn(
          folder,
          "heif-convert",
          "[ -e '"
              + done
              + "' ] && exit 127; touch '"
              + done
              + "'; exec '"
              + Tools.need("heif-convert")
              + "' \"$@\"");
      rig.frame(shot, Disk.bytes(heic));
      Fixtures.await(
          "/ready names the program",
          () -> server.server().send("GET", "/ready", "").body().contains("heif-convert"));
      Files.delete(folder.resolve("bin/heif-convert"));
      rig.finish();
      assertEquals(1, server.server().awaitEnd("plant").get("framesUsed").integer());
    }
  }

  @Test
  void aProgramThatIsMissingMayBeInstalledAndOneThatHangsIsGivenUp() {
    Tools.need("sleep");
    assertTrue(Failures.mayPass(assertThrows(BadInput.class, () -> run("no-such-program"))));
    BadInput slow = assertThrows(BadInput.class, () -> run("sleep"));
    assertFalse(Failures.mayPass(slow));
    Fixtures.assertContains(slow.getMessage(), "has not decoded a.mp4");
  }

  private void run(String program) {
    new Tool(program, "").run("a.mp4", folder, Duration.ofMillis(100), output -> {}, List.of(1000));
  }

  @Test
  void aDecoderThatIsKilledOnceCostsARecordedCaptureNoFrame() throws Exception {
    Path capture = Fixtures.copy(folder.resolve("capture"));
    Tools.run(
        "heif-enc", "-q", 50, "-o", folder.resolve("a.heic"), capture.resolve("images/001.jpg"));
    Disk.write(capture.resolve("images/001.jpg"), Disk.bytes(folder.resolve("a.heic")));
    Map<String, String> path =
        Tools.standIn(
            folder,
            "heif-convert",
            "mkdir '"
                + folder.resolve("killed")
                + "' && kill -9 $$; exec '"
                + Tools.need("heif-convert")
                + "' \"$@\"");
    try (Program run =
        new Program(
            path,
            Main.class,
            folder,
            "reconstruct",
            capture,
            "--frames",
            2,
            "--only",
            "tree",
            "--out",
            folder)) {
      run.awaitOutput("from 2 of 2 frames");
    }
    assertTrue(Files.exists(folder.resolve("killed")));
  }
}
