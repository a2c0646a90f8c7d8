package ramify.web;

import java.util.List;
import ramify.service.Registry;
import ramify.service.Status;

/** The server's state in Prometheus's text format. */
record Metrics(Registry registry) {
  String text() {
    List<Status> all = registry.list();
    StringBuilder text = new StringBuilder(head("ramify_captures", "Captures by state."));
    for (String state : List.of(Status.CAPTURING, Status.REFINING, Status.DONE, Status.FAILED)) {
      text.append("ramify_captures{state=\"")
          .append(state)
          .append("\"} ")
          .append(all.stream().filter(status -> status.state().equals(state)).count())
          .append('\n');
    }
    return text
        + gauge(
            "ramify_frames_received",
            "Frames on disk.",
            all.stream().mapToLong(Status::framesReceived).sum())
        + gauge(
            "ramify_frames_waiting",
            "Frames of open captures that are not in a tree.",
            all.stream()
                .filter(status -> !status.hasEnded())
                .mapToLong(status -> status.framesReceived() - status.framesUsed())
                .sum())
        + gauge(
            "ramify_heap_used_bytes",
            "Java heap in use.",
            Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
  }

  private static String gauge(String name, String help, long value) {
    return head(name, help) + name + " " + value + "\n";
  }

  private static String head(String name, String help) {
    return "# HELP " + name + " " + help + "\n# TYPE " + name + " gauge\n";
  }
}
