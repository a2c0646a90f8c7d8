package ramify.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import ramify.camera.Pixel;
import ramify.image.Photo;
import ramify.tree.Vec3;

class OverlayTest {
  @Test
  void thePhotographAndItsLinesKeepTheirColoursAndThePhotographIsNotDrawnOn() throws IOException {
    byte[] rgb = new byte[3 * 40 * 40];
    for (int i = 0; i < rgb.length; i += 3) {
      rgb[i] = 100;
    }
    Photo red = new Photo(40, 40, rgb);
    Overlay overlay = new Overlay(red);
    overlay.line(List.of(new Pixel(5, 20), new Pixel(35, 20)), Color.BLUE);
    for (byte[] png : List.of(overlay.png(), Overlay.sheet(List.of(overlay)))) {
      BufferedImage read = ImageIO.read(new ByteArrayInputStream(png));
      assertEquals(new Color(100, 0, 0), new Color(read.getRGB(20, 5)));
      assertEquals(Color.BLUE, new Color(read.getRGB(20, 20)));
    }
    assertEquals(new Vec3(100, 0, 0), red.colour(20, 20));
  }
}
