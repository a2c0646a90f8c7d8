package ramify.inference;

import ramify.mask.ColourModel;

/** What a view needs to tell its silhouette: the capture's colours, and what the pot may hide. */
public record Masking(ColourModel colours, Ground ground) {}
