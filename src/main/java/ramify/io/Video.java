package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.image.FrameChooser;

/**
 * An MP4 or MOV file, decoded by ffmpeg 4.4 or later, which also applies the container's rotation.
 * One pass at a small size chooses the frames, and a second writes them.
 *
 * @param name for messages
 * @param patience for each pass
 */
public record Video(Path file, String name, Duration patience) {
  private static final Tool FFMPEG =
      new Tool("ffmpeg", "`apt install ffmpeg`, `brew install ffmpeg` or `winget install ffmpeg`");

  /** The side of the square that frames are judged in, in pixels. */
  private static final int SIDE = 384;

  /**
   * Stamps the frames a second apart, and each is then written once at a rate of one. No option
   * that passes frames through as they are is common to all versions.
   */
  private static final String EVENLY = "settb=1,setpts=N";

  /** Stretches whichever side makes the pixels square. */
  private static final String SQUARE =
      "scale=w='round(iw*max(1,sar))':h='round(ih/min(1,sar))':flags=bicubic+accurate_rnd+full_chroma_int";

  private static final String TO_JPEG =
      "scale=out_color_matrix=bt601:out_range=full,format=yuvj444p,setsar=1";

  private static final Pattern TIME = Pattern.compile("pts_time:(-?[\\d.]+(?:e-?\\d+)?)");
  private static final Pattern COLOURS = Pattern.compile("color_primaries:(\\S+) color_trc:(\\S+)");

  /** How ffmpeg says that the file ends before its index does. */
  private static final Pattern CUT = Pattern.compile("partial file|corrupt input packet");

  /** One frame as a file, with its time in the video. */
  public record Still(Path file, double seconds) {}

  /** A user's own file, which may take as long as it needs. */
  public Video(Path file) {
    this(file, file.toString(), Duration.ofDays(1));
  }

  /** Whether a name is that of a finished video. */
  public static boolean isVideo(Path file) {
    return Disk.extension(file).matches("mp4|mov|m4v") && Disk.isFinished(file);
  }

  /** Whether a file starts as a video does. Canon's raw files start alike. */
  public static boolean isVideo(byte[] bytes) {
    return Heic.firstBox(bytes).matches("ftyp(?!crx).*|(moov|mdat|wide|free).*")
        && !Heic.isHeic(bytes);
  }

  /**
   * Writes sharp frames, well spread in angle, into a folder. If part of the video is missing,
   * {@code damage} is told first.
   */
  public List<Still> stills(Path folder, Consumer<String> damage) {
    if (!isVideo(Disk.head(file, Disk.SIGNATURE))) {
      throw new BadInput(
          name + (Files.exists(file) ? " is not an MP4 or MOV video" : " does not exist"));
    }
    FrameChooser chooser = new FrameChooser(SIDE);
    String log =
        decode(
            folder,
            output -> {
              for (byte[] grey = output.readNBytes(SIDE * SIDE);
                  grey.length == SIDE * SIDE;
                  grey = output.readNBytes(SIDE * SIDE)) {
                chooser.add(grey);
              }
            },
            "showinfo=checksum=0,scale=" + SIDE + ":" + SIDE + ":flags=area,format=gray",
            List.of("-f", "rawvideo", "pipe:1"));
    List<Double> times =
        TIME.matcher(log).results().map(match -> Double.valueOf(match.group(1))).toList();
    List<Integer> chosen = chooser.choose();
    if (chosen.isEmpty() || times.size() <= chosen.get(chosen.size() - 1)) {
      throw new BadInput(name + " holds no frames that can be read");
    }
    if (CUT.matcher(log).find()) {
      damage.accept(
          name
              + " is cut short: it ends after "
              + Decimals.of(times.get(times.size() - 1) - times.get(0), 1)
              + " s, so part of the turn is missing");
    }
    write(chosen, toStandardColours(log, folder), folder);
    return IntStream.range(0, chosen.size())
        .mapToObj(
            i ->
                new Still(
                    folder.resolve(String.format(Locale.ROOT, "%03d.jpg", i)),
                    times.get(chosen.get(i))))
        .toList();
  }

  /** The filters that turn a frame into sRGB. ffmpeg itself knows only the stream's matrix. */
  private static String toStandardColours(String log, Path folder) {
    Optional<String> cube =
        COLOURS
            .matcher(log)
            .results()
            .findFirst()
            .flatMap(tags -> WideColour.of(tags.group(1), tags.group(2)))
            .map(WideColour::cube);
    cube.ifPresent(table -> Disk.write(folder.resolve("colours.cube"), table.getBytes(UTF_8)));
    return cube.isPresent() ? "format=rgb48le,lut3d=colours.cube" : "format=rgb24";
  }

  private void write(List<Integer> frames, String colours, Path folder) {
    String select =
        frames.stream()
            .map(frame -> "eq(n," + frame + ")")
            .collect(Collectors.joining("+", "select='", "'"));
    decode(
        folder,
        output -> {},
        String.join(",", select, SQUARE, colours, TO_JPEG),
        List.of("-qmin", 1, "-q:v", 2, "-start_number", 0, "%03d.jpg"));
  }

  /**
   * Returns ffmpeg's log. The format is fixed and only files may be opened, so a playlist under a
   * video's name fetches nothing.
   */
  private String decode(Path folder, Tool.Reader reader, String filters, List<?> output) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "-nostdin -hide_banner -nostats -y -protocol_whitelist file -f mov -i".split(" ")));
    arguments.addAll(
        List.of(
            "file:" + file.toAbsolutePath(),
            "-map",
            "0:v:0",
            "-vf",
            filters + "," + EVENLY,
            "-r",
            1));
    arguments.addAll(output);
    Tool.Outcome outcome = FFMPEG.run(name, folder, patience, reader, arguments);
    if (outcome.status() != 0) {
      throw FFMPEG.damage(name, outcome);
    }
    return outcome.said();
  }
}
