package holdback.workbook.xlsx;

import holdback.workbook.Cell;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Text and numbers as they are stored in cells. */
final class CellValues {
    /** What looks like one of Excel's escapes, and the characters that XML cannot hold. */
    private static final Pattern TO_ESCAPE =
            Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF\\p{Cs}]");

    /** Few enough that any program saves a number back exactly as it read it. */
    private static final int DIGITS = 13;

    private static final double[] POWERS =
            IntStream.rangeClosed(0, 22).mapToDouble(k -> Math.pow(10, k)).toArray();

    private CellValues() {}

    /** Text that reads back as it is, cut to Excel's limit. POI would write a question mark for some characters. */
    static String escaped(String text) {
        String escaped = TO_ESCAPE
                .matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
        return escaped.length() > Cell.LONGEST_TEXT
                ? escaped(text.substring(
                        0, Math.max(Cell.LONGEST_TEXT / 7, text.length() + Cell.LONGEST_TEXT - escaped.length())))
                : escaped;
    }

    /** A computed figure, without the digits that are only noise. */
    static double shortened(double value) {
        int decimals = value == 0 ? 0 : DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        if (decimals >= POWERS.length) {
            return 0;
        }
        return 0.0 + (decimals <= 0 ? Math.rint(value) : Math.rint(value * POWERS[decimals]) / POWERS[decimals]);
    }
}
