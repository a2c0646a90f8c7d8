package ramify.importer;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellRangeAddress;
import ramify.io.BadInput;
import ramify.math.Units;

/** Excel's files, by Apache POI. Formulas are not run: a cell has the value that was saved. */
final class Workbooks {
  /** POI holds a workbook in about thirty times its unpacked size. */
  private static final int MOST_UNPACKED_MEGABYTES = 16;

  private Workbooks() {}

  static boolean isWorkbook(byte[] bytes) {
    FileMagic magic = FileMagic.valueOf(bytes);
    return magic == FileMagic.OOXML || magic == FileMagic.OLE2;
  }

  static List<List<List<String>>> read(Path file, byte[] bytes) {
    try {
      if (FileMagic.valueOf(bytes) == FileMagic.OOXML) {
        checkUnpacked(file);
      }
      // POI's own guard goes by the ratio, and so refuses a sheet of many like rows.
      ZipSecureFile.setMinInflateRatio(0);
      ZipSecureFile.setMaxEntrySize((long) MOST_UNPACKED_MEGABYTES * Units.MIB);
      try (Workbook book = WorkbookFactory.create(new ByteArrayInputStream(bytes))) {
        List<List<List<String>>> sheets = new ArrayList<>();
        book.forEach(sheet -> sheets.add(cells(file, sheet)));
        return sheets;
      }
    } catch (BadInput e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInput(
          file
              + " cannot be read as a workbook: it is damaged, has a password or is of another"
              + " kind. Save it as xlsx or CSV",
          e);
    }
  }

  /** By the bytes that come out, since the sizes that an archive states may be false. */
  private static void checkUnpacked(Path file) throws IOException {
    int left = MOST_UNPACKED_MEGABYTES * Units.MIB;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          left -= in.readNBytes(left + 1).length;
        }
        if (left < 0) {
          throw Spreadsheet.tooLarge(file, MOST_UNPACKED_MEGABYTES + " MB once unpacked");
        }
      }
    }
  }

  private static List<List<String>> cells(Path file, Sheet sheet) {
    DataFormatter formatter = new DataFormatter(Locale.ROOT);
    formatter.setUseCachedValuesForFormulaCells(true);
    List<List<String>> rows = new ArrayList<>();
    for (Row row : sheet) {
      for (Cell cell : row) {
        String text = Spreadsheet.clean(text(cell, formatter));
        if (!text.isEmpty()) {
          Spreadsheet.check(file, cell.getRowIndex(), cell.getColumnIndex());
          put(rows, cell.getRowIndex(), cell.getColumnIndex(), text);
        }
      }
    }
    // A label in cells that are merged downwards holds for each of their rows.
    for (CellRangeAddress range : sheet.getMergedRegions()) {
      int column = range.getFirstColumn();
      List<String> first =
          range.getFirstRow() < rows.size() ? rows.get(range.getFirstRow()) : List.of();
      for (int row = range.getFirstRow() + 1;
          column < first.size() && row <= range.getLastRow() && row < rows.size();
          row++) {
        put(rows, row, column, first.get(column));
      }
    }
    return rows;
  }

  private static void put(List<List<String>> rows, int row, int column, String text) {
    while (rows.size() <= row) {
      rows.add(new ArrayList<>());
    }
    List<String> cells = rows.get(row);
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  /** Dates become ISO 8601, and a long whole number, such as a barcode, keeps its digits. */
  private static String text(Cell cell, DataFormatter formatter) {
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    if (type == CellType.NUMERIC
        && DateUtil.isCellDateFormatted(cell)
        && cell.getNumericCellValue() >= 1) {
      LocalDateTime time = cell.getLocalDateTimeCellValue();
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : time.toString();
    }
    boolean whole =
        type == CellType.NUMERIC
            && cell.getCellStyle().getDataFormatString().equalsIgnoreCase("General")
            && cell.getNumericCellValue() == (long) cell.getNumericCellValue();
    return whole
        ? Long.toString((long) cell.getNumericCellValue())
        : formatter.formatCellValue(cell);
  }
}
