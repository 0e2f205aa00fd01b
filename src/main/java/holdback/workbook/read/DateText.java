package holdback.workbook.read;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Dates as exports write them in text. They are returned as Excel's day numbers. */
final class DateText {
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final String TIME = "(?:[ T]+\\d{1,2}:\\d\\d.*)?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern PREFIX =
            Pattern.compile("(?i)^(?:w/?[ce]|week (?:ending|commencing|starting|beginning|of))[ .:]*");
    private static final List<DateTimeFormatter> NAMED = Stream.of(
                    "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "MMM d, yyyy", "MMMM d, yyyy")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.ENGLISH))
            .toList();

    private DateText() {}

    /** With {@code dayFirst}, 03/04/2026 is in April. */
    static OptionalInt parse(String typed, boolean dayFirst) {
        String text = PREFIX.matcher(typed).replaceFirst("");
        Matcher iso = YEAR_FIRST.matcher(text);
        Matcher local = YEAR_LAST.matcher(text);
        if (iso.matches()) {
            return attempt(() -> LocalDate.of(group(iso, 1), group(iso, 2), group(iso, 3)));
        }
        if (local.matches()) {
            boolean day = dayFirst || local.group(2).equals(".");
            int year = group(local, 4) + (local.group(4).length() == 2 ? 2000 : 0);
            return attempt(() -> LocalDate.of(year, group(local, day ? 3 : 1), group(local, day ? 1 : 3)));
        }
        if (text.matches("\\d{4}-W\\d\\d")) {
            return attempt(() -> LocalDate.parse(text + "-1", DateTimeFormatter.ISO_WEEK_DATE));
        }
        return text.matches(".*\\p{L}{3}.*\\d\\d")
                ? NAMED.stream()
                        .flatMapToInt(format -> attempt(() -> LocalDate.parse(text, format)).stream())
                        .findFirst()
                : OptionalInt.empty();
    }

    /** As 2026-04-03. */
    static String show(int day) {
        return DAY_ZERO.plusDays(day).toString();
    }

    private static int group(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }

    private static OptionalInt attempt(Supplier<LocalDate> date) {
        try {
            return OptionalInt.of((int) ChronoUnit.DAYS.between(DAY_ZERO, date.get()));
        } catch (DateTimeException noSuchDay) {
            return OptionalInt.empty();
        }
    }
}
