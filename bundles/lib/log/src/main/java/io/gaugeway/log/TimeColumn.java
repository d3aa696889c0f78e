package io.gaugeway.log;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column's times as seconds: numbers, {@code 26:03:04.5}, {@code 1d 02:03:04}, or dates
 * with a time.
 */
final class TimeColumn {
  /** How a column writes its times. */
  enum Form {
    NUMBER,
    CLOCK,
    DATE,
    NONE
  }

  /** The unit of a number such as 143000 that is a time of day. */
  static final String PACKED_CLOCK = "hhmmss";

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?<![\\d:])(\\d{1,6}):(\\d{1,2})(?::(\\d{1,2}))?(?:([.,:])(\\d+))?(?:\\s*([ap])\\.?m\\b\\.?)?(?:\\s*(?:z|utc|gmt)?([+-])(\\d\\d):?(\\d\\d)?(?!\\d))?");
  private static final Pattern DAYS = Pattern.compile("(?i)(\\d{1,5})\\s*(?:d|days?|[.-])?,?");
  private static final Pattern WITH_ONE_UNIT = Pattern.compile("[\\d.,]+ ?\\p{L}+");
  private static final Pattern TOKEN = Pattern.compile("(?<!\\d)\\d{1,8}(?!\\d)|\\p{L}{3,}");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final Map<String, String> GERMAN_MONTHS =
      Map.of("mär", "mar", "mrz", "mar", "mai", "may", "okt", "oct", "dez", "dec");
  private static final int DAY_SECONDS = 86_400;
  private static final int LONGEST = 80;

  /** Where the day, the month and the year can stand among a date's three numbers. */
  private static final int[][] ORDERS = {{0, 1, 2}, {1, 0, 2}, {2, 1, 0}};

  private final Form form;
  private final String unit;
  private final double factor;
  private final NumberColumn numbers;

  /** The last date in each order, or null once that order has met a date that it cannot read. */
  private @Nullable LocalDate[] lastDates = new LocalDate[0];

  private String lastDate = "";
  private long days;

  TimeColumn(Form form, String unit, char decimalMark) {
    this.form = form;
    this.unit = unit;
    factor = Quantity.factor(unit);
    numbers = new NumberColumn(decimalMark, Quantity.TIME, unit);
  }

  static Form formOf(String text) {
    String field = WITH_ONE_UNIT.matcher(text).matches() ? text : TimeSpelling.withColons(text);
    Matcher clock = CLOCK.matcher(field);
    if (!clock.find()) {
      return isDate(field)
              || Double.isNaN(new NumberColumn(NumberColumn.UNKNOWN, Quantity.TIME, "").read(field))
          ? Form.NONE
          : Form.NUMBER;
    }
    String rest = rest(field, clock);
    return rest.isEmpty() || DAYS.matcher(rest).matches()
        ? Form.CLOCK
        : isDate(rest) ? Form.DATE : Form.NONE;
  }

  /** Returns whether a field is a date, with no time of day. */
  static boolean isDate(String field) {
    return field.length() <= LONGEST
        && field.indexOf(':') < 0
        && Arrays.stream(dates(field)).anyMatch(Objects::nonNull);
  }

  /** Returns whether a time such as {@code 12:30} leaves open what its two numbers are. */
  static boolean lacksAThirdPart(String field) {
    Matcher clock = CLOCK.matcher(field);
    return clock.matches()
        && clock.group(3) == null
        && clock.group(5) == null
        && clock.group(6) == null;
  }

  private static String rest(String field, Matcher clock) {
    return (field.substring(0, clock.start()) + " " + field.substring(clock.end())).strip();
  }

  /**
   * Returns the seconds in a field, or NaN. A date may stand in a column of its own, or else that
   * is -1.
   */
  double read(Fields fields, int index, int dateIndex) {
    if (form == Form.NUMBER) {
      double seconds = numbers.read(fields, index) * factor;
      // After 59s may come 1m 00s.
      if (!Double.isNaN(seconds) || fields.text(index).indexOf(':') >= 0) {
        return unit.equals(PACKED_CLOCK) ? unpacked(seconds) : seconds;
      }
    }
    String field = TimeSpelling.withColons(fields.text(index));
    field = form == Form.CLOCK && unit.equals("d") ? TimeSpelling.withDays(field) : field;
    Matcher clock = CLOCK.matcher(field);
    if (!clock.find()) {
      // A spreadsheet leaves out a time of midnight.
      return form == Form.DATE ? days(field) * DAY_SECONDS : Double.NaN;
    }
    String rest = dateIndex < 0 ? rest(field, clock) : fields.text(dateIndex);
    if (form == Form.DATE) {
      return days(rest) * DAY_SECONDS + seconds(clock, true);
    }
    Matcher leading = DAYS.matcher(rest);
    return seconds(clock, unit.equals("h"))
        + (rest.isEmpty()
            ? 0
            : leading.matches() ? Double.parseDouble(leading.group(1)) * DAY_SECONDS : Double.NaN);
  }

  /**
   * Returns 1 if a column's times rise from row to row, -1 if they fall, and else 0; twice that for
   * dates, which never start anew. A few may go the other way, as at midnight.
   */
  static int direction(List<String> times) {
    String middle = times.isEmpty() ? "" : times.get(times.size() / 2);
    Form form = isDate(middle) ? Form.DATE : formOf(middle);
    TimeColumn column = new TimeColumn(form, "", NumberColumn.UNKNOWN);
    Fields field = new Fields('\t');
    int rises = 0;
    int falls = 0;
    double before = Double.NaN;
    for (String text : times) {
      double time = column.read(field.split(text), 0, -1);
      rises += time > before ? 1 : 0;
      falls += time < before ? 1 : 0;
      before = time;
    }
    if (form == Form.DATE) {
      return 2 * Integer.signum(rises - falls);
    }
    return rises > falls ? 1 : falls > 2 * rises + 1 ? -1 : 0;
  }

  private static double unpacked(double clock) {
    return Math.floor(clock / 10_000) * 3600 + Math.floor(clock / 100) % 100 * 60 + clock % 100;
  }

  private static double seconds(Matcher clock, boolean twoPartsAreHours) {
    double first = Double.parseDouble(clock.group(1));
    double second = Double.parseDouble(clock.group(2));
    String half = clock.group(6);
    if (half != null) {
      first = first % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    double seconds = 60 * first + second;
    if (clock.group(3) != null) {
      seconds = 60 * seconds + Double.parseDouble(clock.group(3));
    } else if (clock.group(5) == null && (twoPartsAreHours || half != null)) {
      seconds *= 60;
    }
    if (clock.group(5) != null) {
      seconds +=
          clock.group(4).equals(":") && clock.group(5).length() < 3
              ? Double.parseDouble(clock.group(5)) / 1000
              : Double.parseDouble("0." + clock.group(5));
    }
    if (clock.group(7) != null) {
      double zone =
          3600 * Double.parseDouble(clock.group(8))
              + (clock.group(9) == null ? 0 : 60 * Double.parseDouble(clock.group(9)));
      seconds -= clock.group(7).equals("+") ? zone : -zone;
    }
    return seconds;
  }

  /**
   * Counts days from the first date. Of the orders that a date can be in, the one with the smallest
   * step holds.
   */
  private double days(String date) {
    if (!date.equals(lastDate)) {
      @Nullable LocalDate[] dates = dates(date);
      long step = Long.MAX_VALUE;
      for (int i = 0; i < dates.length; i++) {
        LocalDate before = lastDates.length == 0 ? dates[i] : lastDates[i];
        LocalDate now = dates[i];
        if (before == null || now == null) {
          dates[i] = null;
        } else if (Math.abs(now.toEpochDay() - before.toEpochDay()) < Math.abs(step)) {
          step = now.toEpochDay() - before.toEpochDay();
        }
      }
      if (step == Long.MAX_VALUE) {
        return Double.NaN;
      }
      days += step;
      lastDates = dates;
      lastDate = date;
    }
    return lastDates.length == 0 ? Double.NaN : (double) days;
  }

  /** Returns a month's number from 1, or 0 for any other word. */
  private static int month(String word) {
    String start = word.substring(0, 3).toLowerCase(Locale.ROOT);
    return MONTHS.indexOf(GERMAN_MONTHS.getOrDefault(start, start)) + 1;
  }

  private static @Nullable LocalDate[] dates(String text) {
    List<Integer> parts = new ArrayList<>();
    int monthAt = -1;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      String word = token.group();
      if (Character.isDigit(word.charAt(0))) {
        parts.add(Integer.parseInt(word));
      } else if (month(word) > 0) {
        monthAt = parts.size();
        parts.add(month(word));
      }
    }
    @Nullable LocalDate[] dates = new LocalDate[ORDERS.length];
    for (int i = 0; parts.size() == 3 && i < ORDERS.length; i++) {
      int day = parts.get(ORDERS[i][0]);
      int month = parts.get(ORDERS[i][1]);
      int year = parts.get(ORDERS[i][2]);
      year += year < 100 ? 2000 : 0;
      if ((monthAt < 0 || monthAt == ORDERS[i][1])
          && year >= 1900
          && year < 2200
          && month >= 1
          && month <= 12
          && YearMonth.of(year, month).isValidDay(day)) {
        dates[i] = LocalDate.of(year, month, day);
      }
    }
    return dates;
  }
}
