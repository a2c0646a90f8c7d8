package ramify.engine;

import ramify.gp.PlantPrior;
import ramify.vision.PixelModel;

/** What can be trained: the pixel model and the plant's prior. */
public record Model(PixelModel pixels, PlantPrior prior) {}
