package ramify.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.testing.Fixtures;

class DesignTest {
  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Map<String, Map<String, String>> read(byte[] bytes) {
    Disk.write(folder.resolve("sheet"), bytes);
    return Design.read(folder.resolve("sheet"), List.of("001", "002"), warnings::add).labels();
  }

  private String refusal(byte[] bytes) {
    return assertThrows(BadInput.class, () -> read(bytes)).getMessage();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plant,line,soil\n001,007,\"grès, fin\"\n002,1E5,NA\n",
        "\ufeffPlant ID;line;soil\r\n1;007;grès, fin\r\n2;1E5;NA\r\n;;\r\n",
        "sep=;\nTopf;line;soil\n1,0;=\"007\";grès, fin\n2,0;1E5;NA",
        "Trial 7\t\t\n\nline\tsoil\tpot\n007 \tgrès, fin\t 1\n\n1E5\tNA\t02\n",
        ",plant,line,soil,\r,001,007,\"grès, fin\",\r,plant,line,soil,\r,002,1E5,NA,\r"
      })
  void aSheetIsReadHoweverItWasSaved(String text) {
    for (String charset :
        text.startsWith("\ufeff")
            ? List.of("UTF-8", "UTF-16LE")
            : List.of("UTF-8", "windows-1252")) {
      assertEquals(
          Map.of(
              "001",
              Map.of("line", "007", "soil", "grès, fin"),
              "002",
              Map.of("line", "1E5", "soil", "NA")),
          read(text.getBytes(Charset.forName(charset))));
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void plantsThatOnlyOneSideHasAreNamed() {
    assertEquals(
        Map.of("001", Map.of("block", "2")), read("block,plant\n2,1\n1,9\n2,8".getBytes(UTF_8)));
    Fixtures.assertContains(warnings.toString(), "has no row for 002", "have no capture: 9, 8");
  }

  @Test
  void whatCannotBeJoinedIsRefused() {
    Fixtures.assertContains(refusal("plant,line\n1,a\n1,b".getBytes(UTF_8)), "sheet: row 3");
    Fixtures.assertContains(refusal("plant,line\nx,a".getBytes(UTF_8)), "no column names any");
    Fixtures.assertContains(refusal("1,a\n2,b".getBytes(UTF_8)), "no row of column names");
    Fixtures.assertContains(refusal("plant,line\n1,\"a\n2,b".getBytes(UTF_8)), "not valid CSV");
    Fixtures.assertContains(
        refusal("PK\3\4 and no more".getBytes(UTF_8)), "cannot be read as a workbook");
  }

  @Test
  void aWorkbooksCellsAreTheTextThatItShows() throws IOException {
    try (Workbook book = new XSSFWorkbook()) {
      book.createSheet("notes").createRow(0).createCell(0).setCellValue("Read me");
      Sheet sheet = book.createSheet("plants");
      Row header = sheet.createRow(2);
      List.of("pot", "line", "sown", "barcode", "water")
          .forEach(name -> header.createCell(header.getPhysicalNumberOfCells()).setCellValue(name));
      for (int plant = 1; plant <= 2; plant++) {
        Row row = sheet.createRow(2 + plant);
        row.createCell(0).setCellValue(plant);
        formatted(row, 1, "000").setCellValue(7);
        formatted(row, 2, "d/m/yy").setCellValue(LocalDate.of(2026, 3, 2));
        row.createCell(3).setCellValue(123_456_789_012.0);
      }
      sheet.getRow(3).createCell(4).setCellValue("dry");
      sheet.addMergedRegion(new CellRangeAddress(3, 4, 4, 4));
      assertEquals(
          Map.of("line", "007", "sown", "2026-03-02", "barcode", "123456789012", "water", "dry"),
          read(Disk.bytes(book::write)).get("002"));
    }
  }

  private static Cell formatted(Row row, int column, String format) {
    Workbook book = row.getSheet().getWorkbook();
    Cell cell = row.createCell(column);
    cell.setCellStyle(book.createCellStyle());
    cell.getCellStyle().setDataFormat(book.createDataFormat().getFormat(format));
    return cell;
  }

  @Test
  void aSheetPastTheLimitsIsRefusedAlsoOnceUnpacked() {
    Fixtures.assertContains(refusal(new byte[6 << 20]), "over the limit of 5 MB");
    Fixtures.assertContains(refusal("1,a\n".repeat(50_001).getBytes(UTF_8)), "50000 rows");
    byte[] packed =
        Disk.bytes(
            out -> {
              try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
                zip.write(new byte[20 << 20]);
              }
            });
    Fixtures.assertContains(refusal(packed), "16 MB once unpacked");
  }
}
