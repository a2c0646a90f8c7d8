package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads files as people save them, and writes files whole or not at all. */
public final class Disk {
  private static final long MOST_BYTES = 1L << 30;

  /** Numbers in names are padded to so many digits. */
  private static final int DIGITS = 24;

  /** The bytes that are written at a time. */
  private static final int BUFFER = 1 << 16;

  /** So many of a file's first bytes tell its format. */
  static final int SIGNATURE = 12;

  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private Disk() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static byte[] bytes(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInput.TooLarge(file + " is larger than 1 GB");
      }
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new BadInput(file + " does not exist", e);
    } catch (IOException e) {
      throw new BadInput.Unreadable(file + " cannot be read: " + reason(e), e);
    }
  }

  /** The bytes of some content. */
  public static byte[] bytes(Content content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** A file that ships in a jar, if there is one of that name. */
  public static Optional<byte[]> resource(String name) {
    try (InputStream in = Disk.class.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of a file that must have some. */
  public static String text(Path file) {
    String text = text(bytes(file));
    if (text.isBlank()) {
      throw new BadInput(file + " is empty");
    }
    return text;
  }

  /** Decodes UTF-8 or UTF-16, with or without a mark. Anything else is taken for Windows-1252. */
  public static String text(byte[] bytes) {
    return unicode(bytes).orElseGet(() -> new String(bytes, Charset.forName("windows-1252")));
  }

  /** The text, if it is UTF-8 or UTF-16. */
  public static Optional<String> unicode(byte[] bytes) {
    Charset charset = UTF_8;
    if (bytes.length > 1 && (bytes[0] == 0 || bytes[0] == (byte) 0xfe)) {
      charset = StandardCharsets.UTF_16BE;
    } else if (bytes.length > 1 && (bytes[1] == 0 || bytes[1] == (byte) 0xfe)) {
      charset = StandardCharsets.UTF_16LE;
    }
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return Optional.of(text.startsWith("\ufeff") ? text.substring(1) : text);
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** A folder's entries, with {@code img2} before {@code img10}. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(path -> Map.entry(naturalKey(name(path)) + "\0" + name(path), path))
          .sorted(Map.Entry.comparingByKey())
          .map(Map.Entry::getValue)
          .toList();
    } catch (IOException e) {
      throw new BadInput.Unreadable(folder + " cannot be listed: " + reason(e), e);
    }
  }

  /** Sorts as people count: numbers by value, and letters whatever their case. */
  public static String naturalKey(String name) {
    return NUMBER
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(m -> "0".repeat(Math.max(0, DIGITS - m.group().length())) + m.group());
  }

  public static String name(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }

  public static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), Path.of(""));
  }

  /** Whether a name is not that of a hidden or temporary file. */
  static boolean isFinished(Path file) {
    return !name(file).matches("(?i)[.~].*|.*\\.(tmp|part)\\..*");
  }

  /** In lower case, without the dot. */
  public static String extension(Path file) {
    return name(file).substring(name(file).lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /**
   * Deletes a file, or a folder with all that it holds. It follows no link, and what is not there
   * is no fault.
   */
  public static void delete(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      list(path).forEach(Disk::delete);
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw new UncheckedIOException(path + " cannot be deleted: " + reason(e), e);
    }
  }

  /** Renames a file, in place of any that has the new name. */
  public static void move(Path from, Path to) {
    try {
      Files.createDirectories(folderOf(to.toAbsolutePath()));
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(to + " cannot be written: " + reason(e), e);
    }
  }

  /** The first bytes of a file, or none if it cannot be read. */
  public static byte[] head(Path file, int count) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  /** Writes under a temporary name and renames. */
  public static void write(Path file, Content content) {
    replace(file, content, false);
  }

  /** As {@link #write(Path, Content)}, and returns only when the file would survive a power cut. */
  public static void writeDurably(Path file, Content content) {
    replace(file, content, true);
  }

  /**
   * Makes an empty file that would survive a power cut. A crash leaves no partial one beside it.
   */
  public static void markDurably(Path file) {
    Path folder = folderOf(file.toAbsolutePath());
    try {
      Files.write(Files.createDirectories(folder).resolve(name(file)), new byte[0]);
      sync(folder);
      sync(folderOf(folder));
    } catch (IOException e) {
      throw new UncheckedIOException(file + " cannot be written: " + reason(e), e);
    }
  }

  private static void replace(Path file, Content content, boolean durable) {
    Path folder = folderOf(file.toAbsolutePath());
    Path partial =
        folder.resolve(
            "."
                + name(file)
                + "."
                + Long.toHexString(ThreadLocalRandom.current().nextLong())
                + ".part");
    try {
      boolean fresh = !Files.isDirectory(folder);
      if (fresh) {
        Files.createDirectories(folder);
      }
      try (FileOutputStream raw = new FileOutputStream(partial.toFile())) {
        OutputStream out = new BufferedOutputStream(raw, BUFFER);
        content.writeTo(out);
        out.flush();
        if (durable) {
          raw.getFD().sync();
        }
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      if (durable) {
        sync(folder);
      }
      if (durable && fresh) {
        sync(folderOf(folder));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(file + " cannot be written: " + reason(e), e);
    } finally {
      partial.toFile().delete();
    }
  }

  /** Windows cannot open a folder, and journals its renames anyway. */
  private static void sync(Path folder) throws IOException {
    if (File.separatorChar == '/') {
      try (FileChannel channel = FileChannel.open(folder)) {
        channel.force(true);
      }
    }
  }

  private static String reason(IOException e) {
    return e instanceof AccessDeniedException
        ? "permission denied"
        : e instanceof NoSuchFileException
            ? "no such folder"
            : e instanceof FileAlreadyExistsException
                ? "a file is in the way of its folder"
                : String.valueOf(e.getMessage());
  }
}
