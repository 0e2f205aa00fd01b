package holdback.workbook.xlsx;

import java.util.stream.IntStream;

/** Text and numbers as XML holds them. */
final class Markup {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

    private static final int LONGEST_TEXT = 32_767;

    /** Few enough that any program saves a number back exactly as it read it. */
    private static final int DIGITS = 13;

    private static final double[] POWERS =
            IntStream.rangeClosed(0, 22).mapToDouble(k -> Math.pow(10, k)).toArray();

    private Markup() {}

    /** For an attribute or an element. Characters that XML cannot hold become spaces. */
    static String escape(String text) {
        StringBuilder xml = new StringBuilder(text.length() + 8);
        for (int k = 0; k < text.length(); ) {
            int c = text.codePointAt(k);
            k += Character.charCount(c);
            switch (c) {
                case '&' -> xml.append("&amp;");
                case '<' -> xml.append("&lt;");
                case '>' -> xml.append("&gt;");
                case '"' -> xml.append("&quot;");
                default -> xml.appendCodePoint(isAllowed(c) ? c : ' ');
            }
        }
        return xml.toString();
    }

    /** A cell's text: within Excel's limit, and with anything that looks like one of its escapes escaped. */
    static String cellText(String text) {
        String fitting = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) : text;
        return fitting.contains("_x") ? fitting.replaceAll("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_") : fitting;
    }

    /** A computed figure, without the digits that are only noise. */
    static double shortened(double value) {
        int decimals = value == 0 ? 0 : DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        if (decimals >= POWERS.length) {
            return 0;
        }
        return decimals <= 0 ? Math.rint(value) : Math.rint(value * POWERS[decimals]) / POWERS[decimals];
    }

    static void number(StringBuilder xml, double value) {
        if (value == (long) value) {
            xml.append((long) value);
        } else {
            xml.append(value);
        }
    }

    private static boolean isAllowed(int c) {
        return c == '\n' || c == '\t' || (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000;
    }
}
