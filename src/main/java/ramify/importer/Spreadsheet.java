package ramify.importer;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.math.Units;

/** The cells of a user's sheet, as the text that its program shows. */
public final class Spreadsheet {
  static final int MOST_MEGABYTES = 5;
  static final int MOST_ROWS = 50_000;
  static final int MOST_COLUMNS = 200;

  private static final Pattern SEPARATOR =
      Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*(\\r\\n?|\\n)");

  private Spreadsheet() {}

  /**
   * The tables that a file may be: each sheet of a workbook, or a text under each separator that
   * can read it.
   */
  public static List<List<List<String>>> read(Path file) {
    if (file.toFile().length() > (long) MOST_MEGABYTES * Units.MIB) {
      throw tooLarge(file, MOST_MEGABYTES + " MB");
    }
    byte[] bytes = Disk.bytes(file);
    if (Workbooks.isWorkbook(bytes)) {
      return Workbooks.read(file, bytes);
    }
    String text = Disk.text(file);
    Matcher told = SEPARATOR.matcher(text);
    boolean isTold = told.lookingAt();
    List<List<List<String>>> tables = new ArrayList<>();
    IOException failure = new IOException();
    for (char separator : (isTold ? told.group(1) : ",;\t|").toCharArray()) {
      try {
        tables.add(parse(file, isTold ? text.substring(told.end()) : text, separator));
      } catch (IOException e) {
        failure = e;
      }
    }
    if (tables.isEmpty()
        || (failure.getMessage() != null && tables.stream().allMatch(Spreadsheet::isOneColumn))) {
      throw new BadInput(
          file
              + " is not valid CSV: "
              + String.valueOf(failure.getMessage()).replaceAll("\\s+", " "),
          failure);
    }
    return tables;
  }

  private static boolean isOneColumn(List<List<String>> rows) {
    return rows.stream().allMatch(row -> row.size() < 2);
  }

  private static List<List<String>> parse(Path file, String text, char separator)
      throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try (MappingIterator<String[]> lines =
        new CsvMapper()
            .readerFor(String[].class)
            .withFeatures(CsvParser.Feature.WRAP_AS_ARRAY, CsvParser.Feature.TRIM_SPACES)
            .with(CsvSchema.emptySchema().withColumnSeparator(separator))
            .readValues(text)) {
      while (lines.hasNextValue()) {
        List<String> row =
            new ArrayList<>(Stream.of(lines.nextValue()).map(Spreadsheet::clean).toList());
        while (!row.isEmpty() && row.get(row.size() - 1).isEmpty()) {
          row.remove(row.size() - 1);
        }
        if (!row.isEmpty()) {
          check(file, rows.size(), row.size() - 1);
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /** Without blanks at its ends, and without the ="007" that keeps a spreadsheet's zeros. */
  static String clean(String cell) {
    return cell.replace('\u00a0', ' ')
        .replaceAll("[\u200b\ufeff]", "")
        .strip()
        .replaceFirst("^=\"([^\"]*)\"$", "$1");
  }

  /** Refuses a cell beyond the limits. Both numbers count from 0. */
  static void check(Path file, int row, int column) {
    if (row >= MOST_ROWS || column >= MOST_COLUMNS) {
      throw tooLarge(file, MOST_ROWS + " rows and " + MOST_COLUMNS + " columns");
    }
  }

  static BadInput tooLarge(Path file, String limit) {
    return new BadInput.TooLarge(
        file + " is over the limit of " + limit + ". Save the sheet of plants alone, as CSV");
  }
}
