package ramify.result;

/** A frame that did not go into the tree, and why. */
public record Skipped(int frame, String image, String reason) {}
