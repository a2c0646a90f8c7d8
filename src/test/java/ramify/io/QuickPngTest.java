package ramify.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class QuickPngTest {
  @Test
  void anotherReaderGetsEveryPixelBack() throws IOException {
    BufferedImage image = new BufferedImage(37, 11, BufferedImage.TYPE_3BYTE_BGR);
    new SplittableRandom(1).nextBytes(Images.bytesOf(image));
    BufferedImage read = ImageIO.read(new ByteArrayInputStream(QuickPng.of(Images.copyOf(image))));
    assertEquals(List.of(37, 11), List.of(read.getWidth(), read.getHeight()));
    for (int i = 0; i < 37 * 11; i++) {
      assertEquals(image.getRGB(i % 37, i / 37), read.getRGB(i % 37, i / 37));
    }
  }
}
