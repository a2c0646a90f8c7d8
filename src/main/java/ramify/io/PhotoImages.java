package ramify.io;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.Optional;
import ramify.image.Photo;

/**
 * Java's images that share their bytes with a {@link Photo}. That has red first, as JPEG and PNG
 * have, and Java's own layout has blue first.
 */
public final class PhotoImages {
  private static final int[] RED_FIRST = {0, 1, 2};
  private static final int[] BLUE_FIRST = {2, 1, 0};

  private PhotoImages() {}

  /** With the photograph's own colours. */
  public static BufferedImage redFirst(Photo photo) {
    return over(photo, RED_FIRST);
  }

  /** In the layout that Java draws on quickly. Red and blue are swapped in it. */
  public static BufferedImage swapped(Photo photo) {
    return over(photo, BLUE_FIRST);
  }

  private static BufferedImage over(Photo photo, int[] order) {
    return new BufferedImage(
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            false,
            false,
            BufferedImage.OPAQUE,
            DataBuffer.TYPE_BYTE),
        Raster.createInterleavedRaster(
            new DataBufferByte(photo.rgb(), photo.rgb().length),
            photo.width(),
            photo.height(),
            3 * photo.width(),
            3,
            order,
            null),
        false,
        null);
  }

  /** The photograph of an image in either layout, which is used up. */
  static Optional<Photo> direct(BufferedImage image) {
    int width = image.getWidth();
    if (image.getType() == BufferedImage.TYPE_3BYTE_BGR) {
      return Optional.of(Photo.ofBlueFirst(width, image.getHeight(), Images.bytesOf(image)));
    }
    return image.getSampleModel() instanceof PixelInterleavedSampleModel layout
            && layout.getDataType() == DataBuffer.TYPE_BYTE
            && layout.getScanlineStride() == 3 * width
            && Arrays.equals(layout.getBandOffsets(), RED_FIRST)
            && image.getColorModel().getPixelSize() == 3 * Byte.SIZE
            && !image.getColorModel().hasAlpha()
        ? Optional.of(new Photo(width, image.getHeight(), Images.bytesOf(image)))
        : Optional.empty();
  }
}
