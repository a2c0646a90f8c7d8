package ramify.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class BilinearSamplerTest {
  @Test
  void aPlaceWeighsItsFourPixelsByTheirNearness() {
    float[] image = {0, 4, 8, 16, 32, 64};
    BilinearSampler sampler = new BilinearSampler(3);
    sampler.place(0, 1, 0, 3);
    sampler.place(1, 0.25f, 0, 3);
    sampler.place(2, 1.5f, 0.25f, 3);
    assertArrayEquals(new float[] {4, 1, 16.5f}, sampler.read(image, 3));
  }
}
