package ramify.io;

import java.awt.image.BufferedImage;
import java.io.IOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import ramify.image.Photo;

/** Gets from the JDK's JPEG reader the pixels that it usually gives, in about half the time. */
final class QuickJpeg {

  private QuickJpeg() {}

  /** Whether a reader is the JDK's, and its image is in colour. */
  static boolean suits(ImageReader reader) throws IOException {
    return reader.getClass().getName().equals("com.sun.imageio.plugins.jpeg.JPEGImageReader")
        && reader.getImageTypes(0).next().getBufferedImageType() == BufferedImage.TYPE_3BYTE_BGR;
  }

  /** The reader copies whole rows only into an image that has red first, as libjpeg does. */
  static BufferedImage read(ImageReader reader) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    ImageReadParam wanted = reader.getDefaultReadParam();
    wanted.setDestination(
        PhotoImages.redFirst(new Photo(width, height, new byte[3 * width * height])));
    return reader.read(0, wanted);
  }
}
