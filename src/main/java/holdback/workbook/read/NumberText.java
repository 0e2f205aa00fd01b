package holdback.workbook.read;

import holdback.workbook.Names;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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

    private static final Pattern UNITS = Pattern.compile("\\s*(?:units?|pcs|pieces|ea)$", Pattern.CASE_INSENSITIVE);
    private static final Pattern SCALED = Pattern.compile(
            "(?<number>.*\\d) ?(?:(?<thousands>k|thousand)|(?<millions>m|mn|mio\\.?|million)|bn)(?<after> ?\\p{Sc}| [a-z]{3}|)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern SHAPE = Pattern.compile(
            "(\\()? ?([-+])? ?(¤)? ?(\\()? ?([-+])? ?([\\d.,' ]*\\d[.,]?(?:[eE][-+]?\\d{1,3})?)? ?(%)? ?(\\))? ?(¤)? ?(-)? ?(\\))? ?(%)?");
    private static final Pattern POINT = grammar(",", "\\.");
    private static final Pattern COMMA = grammar("\\.", ",");

    static Optional<NumberText> parse(String typed) {
        String text = plain(Names.tidy(typed));
        if (text.length() > LONGEST || text.contains("¤")) {
            return Optional.empty();
        }
        Matcher scaled = SCALED.matcher(text);
        if (scaled.matches()) {
            int zeros = scaled.group("thousands") != null ? 3 : scaled.group("millions") != null ? 6 : 9;
            return parsePlain(scaled.group("number") + scaled.group("after"))
                    .filter(number -> !number.percent && !number.dash)
                    .map(number -> number.scaled(zeros));
        }
        return parsePlain(text);
    }

    private NumberText scaled(int zeros) {
        DoubleUnaryOperator times = value -> Double.isNaN(value)
                ? value
                : BigDecimal.valueOf(value).movePointRight(zeros).doubleValue();
        return new NumberText(times.applyAsDouble(withPoint), times.applyAsDouble(withComma), false, false, currency);
    }

    private static Optional<NumberText> parsePlain(String text) {
        String currency = Currencies.inText(text);
        Matcher shape = SHAPE.matcher(Currencies.SIGN
                .matcher(UNITS.matcher(text).replaceFirst(""))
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
