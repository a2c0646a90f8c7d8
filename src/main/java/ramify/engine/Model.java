package ramify.engine;

import ramify.gp.PlantPrior;
import ramify.topology.Judges;
import ramify.vision.PixelModel;

/**
 * What can be trained: the pixel model, the plant's prior, and the decisions of the topology and
 * the verdict.
 */
public record Model(PixelModel pixels, PlantPrior prior, Judges judges) {}
