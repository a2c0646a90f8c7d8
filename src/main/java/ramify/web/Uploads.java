package ramify.web;

import io.javalin.http.Context;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import ramify.io.BadInput;
import ramify.io.Images;
import ramify.io.Json;
import ramify.service.Limits;
import ramify.service.Registry;
import ramify.service.Upload;

/** Reads what rigs send, within the limits. */
final class Uploads {
  static final int MOST_BYTES = Limits.IMAGE_BYTES + Limits.JSON_BYTES;

  private final Registry registry;

  /** Uploads wait on disk until they fit in this many bytes of memory. */
  private final Semaphore memory = new Semaphore(MOST_BYTES, true);

  Uploads(Registry registry) {
    this.registry = registry;
  }

  /** Says whether the capture is new. */
  boolean start(Context request) throws IOException {
    return registry.start(Routes.id(request), json(request, "the capture"), Registry.HTTP);
  }

  /** The body, within the limit. */
  static Json json(Context request, String name) throws IOException {
    return Limits.json(request.req().getInputStream().readNBytes(Limits.JSON_BYTES + 1), name);
  }

  /** Says whether the frame is new. */
  boolean frame(Context request) throws IOException {
    String id = Routes.id(request);
    int number = Limits.frame(request.pathParam("n"));
    if (request.req().getContentLengthLong() > MOST_BYTES) {
      throw Limits.tooLarge("the frame");
    }
    registry.hear(registry.status(id).id());
    Map<String, Part> parts = parts(request);
    int size = (int) parts.values().stream().mapToLong(Part::getSize).sum();
    memory.acquireUninterruptibly(size);
    try {
      byte[] image =
          read(parts, "image")
              .orElseThrow(() -> new BadInput("the multipart form has no file named image"));
      Optional.ofNullable(parts.get("image"))
          .map(Part::getSubmittedFileName)
          .ifPresent(Images::refuseRaw);
      Json frame =
          Limits.json(read(parts, "frame").orElse(new byte[] {'{', '}'}), "frame " + number);
      return registry.add(id, Upload.of(number, frame, image, read(parts, "mask")));
    } finally {
      memory.release(size);
    }
  }

  private static Map<String, Part> parts(Context request) {
    if (!request.isMultipartFormData()) {
      throw new BadInput(
          "a frame must be sent as multipart/form-data, with the field frame and the file image");
    }
    try {
      // Javalin hands its limits to Jetty when it is first asked for files.
      request.uploadedFiles();
      return request.req().getParts().stream()
          .collect(Collectors.toMap(Part::getName, part -> part, (first, second) -> first));
    } catch (IOException | ServletException | RuntimeException e) {
      throw refusal(e);
    }
  }

  /** Jetty wraps every failure alike, so its cause says whose fault it is. */
  private static RuntimeException refusal(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (message.matches("(?is).*(exceed(s|ed)|too large).*") && !message.contains("quota")) {
        return Limits.tooLarge("the frame");
      }
      if (cause instanceof IOException lack
          && (cause instanceof FileSystemException
              || message.matches(
                  "(?is).*(no space|not enough space|quota|read-only|input/output).*"))) {
        return new UncheckedIOException(
            "the upload cannot be written to the temporary folder: " + message, lack);
      }
    }
    return new BadInput("the multipart form cannot be read: " + failure.getMessage(), failure);
  }

  private static Optional<byte[]> read(Map<String, Part> parts, String name) throws IOException {
    Part part = parts.get(name);
    if (part == null) {
      return Optional.empty();
    }
    try (InputStream in = part.getInputStream()) {
      return Optional.of(in.readAllBytes());
    }
  }
}
