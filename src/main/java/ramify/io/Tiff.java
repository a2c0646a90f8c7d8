package ramify.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.drew.lang.ByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import java.util.Optional;

/** What a TIFF's first directory says that its decoder does not heed. Other files say nothing. */
record Tiff(Optional<ExifIFD0Directory> first, boolean canon) {
  private static final int EXTRA_SAMPLES = 338;
  private static final int DNG_VERSION = 50706;

  static Tiff of(byte[] file) {
    String magic = new String(file, 0, Math.min(file.length, 10), ISO_8859_1);
    if (!magic.startsWith("II*\0") && !magic.startsWith("MM\0*")) {
      return new Tiff(Optional.empty(), false);
    }
    Metadata metadata = new Metadata();
    try {
      new ExifReader().extract(new ByteArrayReader(file), metadata);
    } catch (RuntimeException e) {
      // The decoder names the damage.
      return new Tiff(Optional.empty(), false);
    }
    return new Tiff(
        Optional.ofNullable(metadata.getFirstDirectoryOfType(ExifIFD0Directory.class)),
        magic.endsWith("CR"));
  }

  /** Most raw files are TIFFs whose first image is a thumbnail, and is marked as reduced. */
  boolean isRaw() {
    return canon
        || first.filter(tags -> tags.containsTag(DNG_VERSION)).isPresent()
        || value(ExifDirectoryBase.TAG_NEW_SUBFILE_TYPE)
            .filter(type -> (type & 1) != 0)
            .isPresent();
  }

  /**
   * Whether the colours are to be taken as they are: the channel after them is no transparency, or
   * they have been multiplied by it already.
   */
  boolean isSolid() {
    return value(EXTRA_SAMPLES).filter(meaning -> meaning <= 1).isPresent();
  }

  private Optional<Integer> value(int tag) {
    return first
        .map(tags -> tags.getIntArray(tag))
        .filter(values -> values.length > 0)
        .map(values -> values[0]);
  }
}
