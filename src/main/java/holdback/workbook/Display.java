package holdback.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Numbers and lists as they appear in messages, the same in every locale. */
public final class Display {
    private static final int LONGEST_QUOTE = 60;

    private Display() {}

    /** All the digits that a spreadsheet keeps, without separators. */
    public static String exact(double value) {
        return value == (long) value ? Long.toString((long) value) : digits(value, 15);
    }

    /** Enough digits to recognise a value by. */
    public static String number(double value) {
        if (Math.abs(value) >= 1e15 || Double.isNaN(value)) {
            return Double.toString(value);
        }
        return Math.abs(value) >= 1e4 ? count(value) : digits(value, 6);
    }

    public static String count(double value) {
        return String.format(Locale.ROOT, "%,d", Math.round(value));
    }

    /** With cents only where the amount is small. */
    public static String money(double value) {
        return Math.abs(value) >= 1000 ? count(value) : fixed(value, 2);
    }

    public static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    public static String percent(double share) {
        return fixed(100 * share, Math.abs(share) < 0.0995 && share != 0 ? 1 : 0) + "%";
    }

    public static String megabytes(long bytes) {
        return count(Math.ceil((double) bytes / Limits.MEGABYTE)) + " MB";
    }

    /** "1 product", "2 products". */
    public static String some(long count, String thing) {
        return count((double) count) + " " + thing + (count == 1 ? "" : "s");
    }

    /** A planner's text, cut short where it would swamp a message. */
    public static String shortened(String text) {
        String tidy = Names.tidy(text);
        return tidy.length() > LONGEST_QUOTE
                ? tidy.substring(0, tidy.offsetByCodePoints(LONGEST_QUOTE + 1, -1)) + "..."
                : tidy;
    }

    public static String quote(String text) {
        return "\"" + shortened(text) + "\"";
    }

    /** The first few texts in quotes, and how many more there are. */
    public static String quoteSome(List<String> texts, int most) {
        Stream<String> more = texts.size() > most ? Stream.of(count(texts.size() - most) + " more") : Stream.empty();
        return list(Stream.concat(texts.stream().limit(most).map(Display::quote), more)
                .toList());
    }

    /** "A, B and C". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    private static String digits(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
