package holdback.workbook.read;

import holdback.workbook.Names;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A number typed as text, read both ways: with a decimal point, and with a decimal comma. A reading that the text does
 * not allow is NaN.
 */
record NumberText(double withPoint, double withComma, boolean percent, boolean dash, String currency) {
    /** Longer text is no number, and is not worth a regular expression's time. */
    private static final int LONGEST = 60;

    private static final Pattern CURRENCY = Pattern.compile(
            "(?:US|AU?|CA?|NZ|HK|S|R|MX)?\\p{Sc}|(?<!\\p{L})(?:USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|AUD|CAD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR|HKD|SGD|AED|TRY|KRW|kr\\.?|zł|Kč|Rs\\.?|元|円)(?!\\p{L})",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern UNITS = Pattern.compile("\\s*(?:units?|pcs|pieces|ea)$", Pattern.CASE_INSENSITIVE);
    private static final Pattern SHAPE = Pattern.compile(
            "(\\()? ?([-+])? ?(¤)? ?(\\()? ?([-+])? ?([\\d.,' ]*\\d[.,]?(?:[eE][-+]?\\d{1,3})?)? ?(%)? ?(\\))? ?(¤)? ?(-)? ?(\\))? ?(%)?");
    private static final Pattern POINT = grammar(",", "\\.");
    private static final Pattern COMMA = grammar("\\.", ",");

    static Optional<NumberText> parse(String typed) {
        String text = plain(Names.tidy(typed));
        if (text.length() > LONGEST || text.contains("¤")) {
            return Optional.empty();
        }
        String currency = currencyIn(text);
        Matcher shape = SHAPE.matcher(CURRENCY.matcher(UNITS.matcher(text).replaceFirst(""))
                .replaceFirst("¤")
                .replaceFirst("^'", ""));
        if (!shape.matches()) {
            return Optional.empty();
        }
        long opened = present(shape, 1, 4);
        long signs = present(shape, 2, 5, 10);
        boolean minus = Stream.of(2, 5, 10).anyMatch(group -> "-".equals(shape.group(group)));
        if (shape.group(6) == null) {
            return minus && opened == 0 ? Optional.of(new NumberText(0, 0, false, true, currency)) : Optional.empty();
        }
        long percents = present(shape, 7, 12);
        if (opened != present(shape, 8, 11) || opened + signs > 1 || percents + (currency.isEmpty() ? 0 : 1) > 1) {
            return Optional.empty();
        }
        String digits = shape.group(6).strip();
        int sign = minus || opened > 0 ? -1 : 1;
        double point = sign * read(POINT, digits, '.', percents > 0);
        double comma = sign * read(COMMA, digits, ',', percents > 0);
        if (Double.isFinite(point) && digits.contains(",") && (currency.equals("$") || currency.equals("£"))) {
            comma = Double.NaN; // Nobody writes dollars or pounds with three decimals after a comma.
        }
        return Double.isNaN(point) && Double.isNaN(comma)
                ? Optional.empty()
                : Optional.of(new NumberText(point, comma, percents > 0, false, currency));
    }

    /** The first currency sign or code in a text, the same for a sign and its code; empty if there is none. */
    static String currencyIn(String text) {
        Matcher matcher = CURRENCY.matcher(text);
        String found = matcher.find() ? matcher.group().toUpperCase(Locale.ROOT) : "";
        return switch (found) {
            case "USD", "US$" -> "$";
            case "EUR" -> "€";
            case "GBP" -> "£";
            case "INR", "RS", "RS." -> "₹";
            case "JPY", "CNY", "RMB", "元", "円", "￥" -> "¥";
            default -> found;
        };
    }

    /** Whether two currencies cannot be the same one. A bare $ or kr could be any of several. */
    static boolean currenciesDiffer(String one, String other) {
        Predicate<String> dollar =
                code -> code.endsWith("$") || code.endsWith("D") || code.equals("MXN") || code.equals("BRL");
        Predicate<String> krona = code -> code.startsWith("K") || code.endsWith("K");
        boolean ambiguous = Stream.of(one, other)
                .anyMatch(code -> code.contains("$") || code.startsWith("KR") || code.equals("KČ"));
        boolean sameFamily = (dollar.test(one) && dollar.test(other)) || (krona.test(one) && krona.test(other));
        return !one.isEmpty() && !other.isEmpty() && !one.equals(other) && !(ambiguous && sameFamily);
    }

    static String withoutCurrency(String text) {
        return CURRENCY.matcher(text).replaceAll(" ");
    }

    boolean isAmbiguous() {
        return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
    }

    /** The reading, where there is only one. */
    double value() {
        return Double.isNaN(withPoint) ? withComma : withPoint;
    }

    /** Digits in threes, or in the Indian twos and a three, with one kind of separator throughout. */
    private static Pattern grammar(String group, String decimal) {
        String whole = "\\d*|[1-9]\\d{0,2}([" + group + " '])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:"
                + (group.equals(",") ? ",\\d\\d)+,\\d{3}" : "(?!))");
        return Pattern.compile("(?:" + whole + ")(?:" + decimal + "\\d*)?(?:[eE][-+]?\\d+)?");
    }

    private static double read(Pattern grammar, String digits, char decimal, boolean percent) {
        if (!grammar.matcher(digits).matches()) {
            return Double.NaN;
        }
        String bare = digits.replaceAll("[ '" + (decimal == '.' ? "," : ".") + "]", "")
                .replace(',', '.');
        double value = new BigDecimal(bare).movePointLeft(percent ? 2 : 0).doubleValue();
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static long present(Matcher shape, int... groups) {
        return Arrays.stream(groups).filter(group -> shape.group(group) != null).count();
    }

    /** Digits of any script, and the typographic forms of signs, as ASCII. */
    private static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        text.chars()
                .forEach(c -> plain.append(
                        switch (c) {
                            case '−', '–', '—', '‐', '‑' -> '-';
                            case '’', '٬' -> '\'';
                            case '٫' -> '.';
                            case '٪' -> '%';
                            default ->
                                (char)
                                        (Character.isDigit(c)
                                                ? '0' + Character.digit(c, 10)
                                                : c >= '！' && c <= '～' ? c - 0xFEE0 : c);
                        }));
        return plain.toString();
    }
}
