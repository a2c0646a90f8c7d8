package ramify.io;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/** Gets from the JDK's JPEG reader the pixels that it usually gives, in about half the time. */
final class QuickJpeg {
  private static final int[] RED_FIRST = {0, 1, 2};

  private QuickJpeg() {}

  /** Whether a reader is the JDK's, and its image is in colour. */
  static boolean suits(ImageReader reader) throws IOException {
    return reader.getClass().getName().equals("com.sun.imageio.plugins.jpeg.JPEGImageReader")
        && reader.getImageTypes(0).next().getBufferedImageType() == BufferedImage.TYPE_3BYTE_BGR;
  }

  /**
   * The reader copies whole rows only into an image that has red first, as libjpeg does. To put
   * blue first afterwards takes a fraction of the time that it would.
   */
  static BufferedImage read(ImageReader reader) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    ImageReadParam wanted = reader.getDefaultReadParam();
    wanted.setDestination(
        new BufferedImage(
            image.getColorModel(),
            Raster.createInterleavedRaster(
                image.getRaster().getDataBuffer(), width, height, 3 * width, 3, RED_FIRST, null),
            false,
            null));
    reader.read(0, wanted);
    byte[] bytes = Images.bytesOf(image);
    for (int row = 0; row < height; row++) {
      swapRedAndBlue(bytes, 3 * width * row, 3 * width * (row + 1));
    }
    return image;
  }

  private static void swapRedAndBlue(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i += 3) {
      byte red = bytes[i];
      bytes[i] = bytes[i + 2];
      bytes[i + 2] = red;
    }
  }
}
