package ramify.experiment;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ramify.format.Moment;

/**
 * A capture's path, parted into the date in it and the other names.
 *
 * @param written the date as it stands there; empty if there is none
 * @param numbers its three fields in their order; none if it is only a day's number
 * @param orders those that its form allows
 * @param time its hour, minute and second, if it has them
 */
record DatedName(
    List<String> names,
    String written,
    List<Integer> numbers,
    List<DateOrder> orders,
    List<Integer> time) {

  /** A year of two digits is in this century. */
  private static final int CENTURY = 100;

  private static final int THIS_CENTURY = 2000;

  private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
  private static final String MONTH =
      "(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
          + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
  private static final String YEAR = "((?:19|20)\\d\\d)";
  private static final String GAP = "[-_./ ]";

  /** After a date, four digits alone may be a plant's number, so a time needs more to show. */
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:[T_"
              + " -]([01]\\d|2[0-3])[-_.:]?([0-5]\\d)[-_.:]?([0-5]\\d)(?:\\d{3})?|T([01]\\d|2[0-3])[-_.:]?([0-5]\\d)|[_"
              + " -]([01]\\d|2[0-3])[-.:h]([0-5]\\d))(?!\\d)");

  private static final Pattern DAY =
      Pattern.compile(
          "(?i)(?<![a-z])(?:(?:day|da[sptgi])[-_ ]?(\\d{1,3})(?!\\d)|(\\d{1,3})da[sptgi]\\b)");

  /** What cameras call their films. */
  private static final Pattern CAMERAS =
      Pattern.compile("(?i)(vid|video|img|mvi|mov|dsc|pxl|gopr|gx|turn|film)[-_ \\d]*");

  private record Form(Pattern pattern, List<DateOrder> orders) {
    static Form of(String fields, DateOrder... orders) {
      return new Form(Pattern.compile("(?i)(?<!\\d)" + fields + "(?!\\d)"), List.of(orders));
    }
  }

  private static final List<Form> FORMS =
      List.of(
          Form.of(YEAR + "-(\\d\\d)-(\\d\\d)", DateOrder.YMD),
          Form.of(YEAR + "(\\d\\d)(\\d\\d)", DateOrder.YMD),
          Form.of(
              YEAR
                  + "(?:-(?=\\d+-)|_(?=\\d+_)|\\.(?=\\d+\\.)|/(?=\\d+[-/])| (?=\\d+ ))(\\d\\d?)"
                  + GAP
                  + "(\\d\\d?)",
              DateOrder.YMD),
          Form.of("(\\d\\d?)[-_. ]?" + MONTH + "[-_. ]?" + YEAR, DateOrder.DMY),
          Form.of(YEAR + GAP + "?" + MONTH + GAP + "?(\\d\\d?)", DateOrder.YMD),
          Form.of(MONTH + "[-_. ]?(\\d\\d?)[-_., ]+" + YEAR, DateOrder.MDY),
          Form.of("(\\d\\d?)[-_. ](\\d\\d?)[-_. ]" + YEAR, DateOrder.DMY, DateOrder.MDY),
          Form.of("(\\d\\d)(\\d\\d)" + YEAR, DateOrder.DMY, DateOrder.MDY),
          Form.of("(\\d\\d?)[-.](\\d\\d?)[-.](\\d\\d)", DateOrder.values()),
          Form.of("(?<![a-z])(\\d\\d)(\\d\\d)(\\d\\d)", DateOrder.values()));

  /** Of a path with slashes. A film's name has lost its extension. */
  static DatedName of(String path, boolean film) {
    for (Form form : FORMS) {
      Matcher date = form.pattern().matcher(path);
      while (date.find()) {
        Matcher time = TIME.matcher(path).region(date.end(), path.length());
        boolean timed = time.lookingAt();
        DatedName name =
            new DatedName(
                rest(path, date.start(), timed ? time.end() : date.end(), film),
                date.group(),
                numbers(date),
                form.orders(),
                timed ? numbers(time) : List.of());
        if (form.orders().stream().anyMatch(order -> name.read(order).isPresent())) {
          return name;
        }
      }
    }
    Matcher day = DAY.matcher(path);
    return day.find()
        ? new DatedName(
            rest(path, day.start(), day.end(), film), day.group(), List.of(), List.of(), List.of())
        : new DatedName(rest(path, 0, 0, film), "", List.of(), List.of(), List.of());
  }

  private static List<Integer> numbers(Matcher match) {
    return Stream.iterate(1, group -> group <= match.groupCount(), group -> group + 1)
        .flatMap(group -> Stream.ofNullable(match.group(group)))
        .map(
            field ->
                Character.isDigit(field.charAt(0))
                    ? Integer.parseInt(field)
                    : MONTHS.indexOf(field.substring(0, 3).toLowerCase(Locale.ROOT)) / 4 + 1)
        .toList();
  }

  private static List<String> rest(String path, int from, int to, boolean film) {
    List<String> names =
        Stream.of(path.substring(0, from), path.substring(to))
            .flatMap(side -> Stream.of(side.split("/", -1)))
            .map(name -> name.replaceAll("^[-_. ]+|[-_. ]+$", ""))
            .filter(name -> !name.isEmpty())
            .toList();
    String last = names.isEmpty() ? "" : names.get(names.size() - 1);
    return film && names.size() > 1 && path.contains("/") && CAMERAS.matcher(last).matches()
        ? names.subList(0, names.size() - 1)
        : names;
  }

  boolean hasDate() {
    return !numbers.isEmpty();
  }

  /** The date, if its fields make one in that order. */
  Optional<Moment> read(DateOrder order) {
    String places = order.name();
    int year = numbers.get(places.indexOf('Y'));
    try {
      LocalDate date =
          LocalDate.of(
              year < CENTURY ? THIS_CENTURY + year : year,
              numbers.get(places.indexOf('M')),
              numbers.get(places.indexOf('D')));
      return Optional.of(
          time.isEmpty()
              ? Moment.of(date)
              : Moment.of(
                  date.atTime(time.get(0), time.get(1), time.size() > 2 ? time.get(2) : 0)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** As in day12 or 12dap. */
  Optional<Moment> dayNumber() {
    return Optional.of(written)
        .filter(text -> !hasDate() && !text.isEmpty())
        .map(text -> new Moment("", Integer.parseInt(text.replaceAll("\\D", ""))));
  }
}
