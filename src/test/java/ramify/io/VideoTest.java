package ramify.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.image.Photo;
import ramify.importer.Captures;
import ramify.service.Upload;
import ramify.testing.Films;
import ramify.testing.Fixtures;
import ramify.testing.Tools;
import ramify.tree.Vec3;

class VideoTest {
  private static final String MOVING = "-f lavfi -i testsrc=s=160x120:r=30:d=2 -pix_fmt yuv420p";
  private static final Vec3 GREEN = new Vec3(0x40, 0xa0, 0x30);

  @TempDir private Path folder;

  private List<Video.Still> stills(String arguments) throws Exception {
    return new Video(Films.make(folder.resolve("a.mp4"), arguments))
        .stills(folder, damage -> assertEquals("", damage));
  }

  @ParameterizedTest
  @CsvSource({"4/3,213,120", "3/4,160,160", "0,160,120"})
  void pixelsAreMadeSquare(String shape, int width, int height) throws Exception {
    Photo still = Images.read(stills(MOVING + " -vf setsar=" + shape).get(0).file());
    assertEquals(List.of(width, height), List.of(still.width(), still.height()));
  }

  @Test
  void aVaryingRateKeepsEachFrameWithItsTime() throws Exception {
    // Frame n has the grey 20 n. The frames come in pairs that are 2 ms apart.
    List<Video.Still> stills =
        stills(
            "-f lavfi -i color=s=64x64:r=500,trim=end_frame=1300,"
                + "select='lt(mod(n,250),2)',format=gray,geq=lum=20*N -pix_fmt yuv420p "
                + (Tools.run("ffmpeg", "-h", "full").contains("-fps_mode") ? "-fps_mode" : "-vsync")
                + " vfr -enc_time_base 1/500");
    assertEquals(12, stills.size());
    for (int n = 0; n < stills.size(); n++) {
      assertEquals(n / 2 * 0.5 + n % 2 * 0.002, stills.get(n).seconds(), 1e-4);
      assertEquals(20 * n, Images.read(stills.get(n).file()).colour(9, 9).y(), 3);
    }
  }

  @Test
  void aFileThatIsCutShortSaysSo() throws Exception {
    Path file = Films.ofFixture(folder.resolve("a.mp4"));
    Disk.write(file, Arrays.copyOf(Disk.bytes(file), (int) (0.55 * Files.size(file))));
    List<String> warnings = new ArrayList<>();
    assertTrue(Captures.open(file, warnings::add).shots().size() < 8);
    Fixtures.assertContains(warnings.toString(), "a.mp4 is cut short");
    Json frame = new Json(Json.object(), "frame 0", "");
    Fixtures.assertContains(
        assertThrows(BadInput.class, () -> Upload.of(0, frame, Disk.bytes(file), Optional.empty()))
            .getMessage(),
        "cut short");
  }

  /**
   * The colours in BT.2020 are those that zimg gives for the same light, with white at 203 cd/m².
   */
  @ParameterizedTest
  @CsvSource({
    "r=16448:g=41120:b=12336,smpte170m,smpte170m,smpte170m",
    "r=16448:g=41120:b=12336,bt709,bt709,bt709",
    "r=23705:g=35792:b=13992,bt2020nc,bt2020,arib-std-b67",
    "r=24987:g=30103:b=19205,bt2020nc,bt2020,smpte2084",
    "r=27998:g=39708:b=18044,bt2020nc,bt2020,bt709"
  })
  void coloursAreThoseThatAPlayerShows(
      String colour, String matrix, String primaries, String transfer) throws Exception {
    List<Video.Still> stills =
        stills(
            String.format(
                "-f lavfi -i color=s=64x64:d=0.1,format=gbrp16le,geq=%s -vf"
                    + " scale=out_color_matrix=%s,format=yuv420p10le,setparams=colorspace=%s:color_primaries=%s:color_trc=%s"
                    + " -colorspace %3$s -color_primaries %4$s -color_trc %5$s",
                colour, matrix.replace("nc", ""), matrix, primaries, transfer));
    Vec3 shown = Images.read(stills.get(0).file()).colour(9, 9);
    assertEquals(0, shown.distance(GREEN), 7, shown.toString());
  }
}
