package ramify.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.camera.Lens;
import ramify.features.LineFeatures.Mark;
import ramify.io.Images;
import ramify.math.Numbers;
import ramify.vision.ViewEvidence;

class ShiftVotingTest {
  private static final LineFeatures LINES = lines();

  private static LineFeatures lines() {
    BufferedImage image = new BufferedImage(300, 400, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setStroke(new BasicStroke(3));
    pen.drawLine(150, 380, 140, 30);
    pen.drawLine(30, 120, 130, 250);
    pen.drawLine(170, 200, 280, 170);
    return new LineFeatures(
        ViewEvidence.ofMask(Images.copyOf(image), Lens.centred(300, 400, 500), false), 4);
  }

  @ParameterizedTest
  @CsvSource({"0,0,122,4", "-118,37,122,4", "63,-101,122,4", "290,-250,300,16"})
  void marksVoteForTheShiftThatLaysThemOnTheirLines(double x, double y, double reach, double bin) {
    List<Mark> voters =
        Numbers.spread(LINES.marks(), 100).stream()
            .map(mark -> new Mark(mark.x() - x, mark.y() - y, mark.tx(), mark.ty(), 0, false))
            .toList();
    ShiftVoting.Shift shift = new ShiftVoting(LINES, reach, bin).count(voters);
    assertEquals(x, shift.x(), bin / 2);
    assertEquals(y, shift.y(), bin / 2);
    assertTrue(shift.share() > 0.85, shift.toString());
  }
}
