package ramify.engine;

import ramify.vision.PixelModel;
import ramify.gp.PlantPrior;
/** What can be trained: the pixel model and the plant's prior. */
public record Model(PixelModel pixels, PlantPrior prior) {}
