package ramify.engine;

import ramify.gp.PlantPrior;
import ramify.pixelmodel.PixelModel;
import ramify.topology.Classifiers;

/**
 * What can be trained: the pixel model, the plant's prior, and the decisions of the topology and
 * the verdict.
 */
public record Model(PixelModel pixels, PlantPrior prior, Classifiers classifiers) {}
