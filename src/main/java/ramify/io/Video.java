package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.vision.FrameChooser;

/**
 * Stills from an MP4 or MOV file, decoded by ffmpeg, which also applies the container's rotation.
 * One pass at a small size chooses the frames, and a second writes them.
 */
public final class Video {
  /** The side of the square that frames are judged in, in pixels. */
  private static final int SIDE = 384;

  /** The brands of an ISO media file that hold stills instead. */
  private static final String STILL_BRANDS = "hei[cmsx]|hev[cx]|m[is]f1|avif";

  /** One frame as a file, with its time in the video. */
  public record Still(Path file, double seconds) {}

  private Video() {}

  /** Whether a name is that of a finished video. */
  public static boolean isVideo(Path file) {
    return Disk.extension(file).matches("mp4|mov|m4v") && Disk.isFinished(file);
  }

  /** Whether a file starts as a video does. */
  public static boolean isVideo(byte[] bytes) {
    return box(bytes).matches("ftyp.*|(moov|mdat|wide|free).*") && !isHeic(bytes);
  }

  static boolean isHeic(byte[] bytes) {
    return box(bytes).matches("ftyp(" + STILL_BRANDS + ")");
  }

  private static String box(byte[] bytes) {
    return bytes.length < 12 ? "" : new String(bytes, 4, 8, UTF_8).replaceAll("[^\\w ]", "?");
  }

  /** Writes sharp frames, well spread in angle, into a folder. */
  public static List<Still> stills(Path video, Path folder) {
    if (!isVideo(Disk.head(video, 12))) {
      throw new BadInput(
          video + (Files.exists(video) ? " is not an MP4 or MOV video" : " does not exist"));
    }
    FrameChooser chooser = new FrameChooser(SIDE);
    String log =
        decode(
            video,
            output -> {
              for (byte[] grey = output.readNBytes(SIDE * SIDE);
                  grey.length == SIDE * SIDE;
                  grey = output.readNBytes(SIDE * SIDE)) {
                chooser.add(grey);
              }
            },
            "-vf",
            "scale=" + SIDE + ":" + SIDE + ":flags=area,format=gray,showinfo=checksum=0",
            "-f",
            "rawvideo",
            "pipe:1");
    List<Double> times =
        Pattern.compile("pts_time:(-?[\\d.]+)")
            .matcher(log)
            .results()
            .map(match -> Double.valueOf(match.group(1)))
            .toList();
    List<Integer> chosen = chooser.choose();
    if (chosen.isEmpty() || times.size() <= chosen.get(chosen.size() - 1)) {
      throw new BadInput(video + " holds no frames that can be read");
    }
    decode(
        video,
        output -> {},
        "-vf",
        chosen.stream()
            .map(frame -> "eq(n," + frame + ")")
            .collect(Collectors.joining("+", "select='", "'")),
        "-pix_fmt",
        "yuvj444p",
        "-qmin",
        1,
        "-q:v",
        2,
        "-start_number",
        0,
        folder.toAbsolutePath().toString().replace("%", "%%") + "/%03d.jpg");
    return IntStream.range(0, chosen.size())
        .mapToObj(
            i ->
                new Still(
                    folder.resolve(String.format(Locale.ROOT, "%03d.jpg", i)),
                    times.get(chosen.get(i))))
        .toList();
  }

  /**
   * The format is fixed and only files may be opened, so a playlist under a video's name fetches
   * nothing.
   */
  private static String decode(Path video, Tool.Reader reader, Object... output) {
    Stream<Object> input =
        Stream.of(
            "-nostdin",
            "-hide_banner",
            "-nostats",
            "-y",
            "-protocol_whitelist",
            "file",
            "-f",
            "mov",
            "-i",
            "file:" + video.toAbsolutePath(),
            "-map",
            "0:v:0",
            "-vsync",
            "passthrough");
    return Tool.FFMPEG.run(
        video.toString(), reader, Stream.concat(input, Stream.of(output)).toArray());
  }
}
