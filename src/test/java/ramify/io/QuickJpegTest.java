package ramify.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickJpegTest {
  private static byte[] jpeg(boolean progressive) {
    BufferedImage image = new BufferedImage(131, 77, BufferedImage.TYPE_3BYTE_BGR);
    new SplittableRandom(1).nextBytes(Images.bytesOf(image));
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam how = writer.getDefaultWriteParam();
    how.setProgressiveMode(
        progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    return Disk.bytes(
        out -> {
          try (ImageOutputStream stream = ImageIO.createImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(null, new IIOImage(image, null, null), how);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePixelsAreThoseOfTheUsualWay(boolean progressive) throws IOException {
    byte[] bytes = jpeg(progressive);
    assertArrayEquals(
        Images.copyOf(ImageIO.read(new ByteArrayInputStream(bytes))).rgb(),
        Images.decode(bytes, "view.jpg").rgb());
  }

  @Test
  void aProgressiveFileThatLacksItsLastScansIsRefused() {
    byte[] bytes = jpeg(true);
    assertThrows(
        BadInput.class, () -> Images.decode(Arrays.copyOf(bytes, bytes.length / 2), "view.jpg"));
  }
}
