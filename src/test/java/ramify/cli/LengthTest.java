package ramify.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LengthTest {
  @ParameterizedTest
  @CsvSource({
    "110,110",
    "1.1e2,110",
    "11cm,110",
    "11 CM,110",
    "0.11m,110",
    "110mm,110",
    "2in,50.8",
    "80um,0.08"
  })
  void aLengthMayCarryItsUnit(String text, double mm) {
    assertEquals(mm, new Length().convert(text), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"11,5cm", "11 px", "cm", ""})
  void whatIsNoLengthIsRefusedWithExamples(String text) {
    Run.of("reconstruct", "photos", "--out", "out", "--height", text)
        .expect(2, "--height", "11.25cm");
  }
}
