package ramify.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import ramify.format.TreeJson;
import ramify.importer.Captures;
import ramify.importer.ImageFolder;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Video;
import ramify.pose.Survey;

/** Finds the folders and videos that are captures, at any depth. Results are passed over. */
public final class CaptureSearch {
  private final Consumer<String> warn;
  private final Set<Path> visited = new HashSet<>();
  private final List<Path> found = new ArrayList<>();

  private CaptureSearch(Consumer<String> warn) {
    this.warn = warn;
  }

  /** In natural order. A folder that holds no other capture may be one itself. */
  public static List<Path> under(Path folder, Path out, Consumer<String> warn) {
    if (!Files.isDirectory(folder)) {
      throw new BadInput(folder + (Files.exists(folder) ? " is not a folder" : " does not exist"));
    }
    CaptureSearch search = new CaptureSearch(warn);
    search.isNew(out);
    search.isNew(folder);
    search.descend(folder);
    return search.found.isEmpty() && isCapture(folder) ? List.of(folder) : search.found;
  }

  /**
   * Whether a folder's videos have several days in their names, so that they are no one capture.
   */
  public static boolean holdsFilmsOfDays(Path folder) {
    return Files.isDirectory(folder)
        && !isCapture(folder)
        && ImageFolder.videos(folder).stream()
                .map(film -> DatedName.of(Disk.name(film), true).written())
                .filter(date -> date.matches(".*\\D.*|(19|20)\\d{6}"))
                .distinct()
                .count()
            > 1;
  }

  /** Links may lead in a circle, or twice to one capture. */
  private boolean isNew(Path folder) {
    try {
      return visited.add(folder.toRealPath());
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isCapture(Path folder) {
    return Captures.isDescribed(folder) || ImageFolder.images(folder).size() >= Survey.FEWEST_VIEWS;
  }

  private void descend(Path folder) {
    if (Captures.isDescribed(folder)) {
      return;
    }
    for (Path entry : Disk.list(folder)) {
      if (Disk.name(entry).matches("[.@$].*|__MACOSX")) {
        continue;
      }
      if (!Files.isDirectory(entry)) {
        if (Video.isVideo(entry)) {
          found.add(entry);
        }
      } else if (isNew(entry)) {
        visit(entry);
      }
    }
  }

  private void visit(Path folder) {
    try {
      int before = found.size();
      if (Files.exists(folder.resolve(TreeJson.FILE)) && !isCapture(folder)) {
        return;
      }
      if (isCapture(folder)) {
        found.add(folder);
        return;
      }
      descend(folder);
      if (found.size() == before
          && Disk.list(folder).stream().noneMatch(Files::isDirectory)
          && ImageFolder.videos(folder).isEmpty()) {
        warn.accept(folder + " is left out: it holds no video, and fewer than three photographs");
      }
    } catch (BadInput e) {
      warn.accept(e.getMessage() + ". It is left out");
    }
  }
}
