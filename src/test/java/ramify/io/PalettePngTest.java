package ramify.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PalettePngTest {
  @Test
  void anotherReaderGetsEveryPixelBack() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int[] palette = random.ints(256, 0, 1 << 24).toArray();
    byte[] indices = new byte[37 * 11];
    random.nextBytes(indices);
    BufferedImage read =
        ImageIO.read(new ByteArrayInputStream(PalettePng.of(37, indices, palette)));
    assertEquals(List.of(37, 11), List.of(read.getWidth(), read.getHeight()));
    for (int i = 0; i < indices.length; i++) {
      assertEquals(palette[indices[i] & 255], read.getRGB(i % 37, i / 37) & 0xffffff);
    }
  }
}
