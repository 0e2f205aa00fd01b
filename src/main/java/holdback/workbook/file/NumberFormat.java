package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.Display;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** What a number format says of a number's meaning: a date, a percentage, or a code padded with zeros. */
record NumberFormat(Cell.Kind kind, int padding, double divisor) {
    static final NumberFormat PLAIN = new NumberFormat(Cell.Kind.NUMBER, 0, 1);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]");
    private static final Pattern DATE_LETTERS = Pattern.compile("[dmyhs]", Pattern.CASE_INSENSITIVE);
    private static final Pattern ZEROS = Pattern.compile("0{2,}");

    static NumberFormat of(int id, @Nullable String format) {
        if (format == null || format.startsWith("reserved")) {
            // Built-in formats, with the dates of East Asian locales.
            boolean date = (id >= 14 && id <= 22)
                    || (id >= 27 && id <= 36)
                    || (id >= 45 && id <= 47)
                    || (id >= 50 && id <= 58);
            return new NumberFormat(
                    date ? Cell.Kind.DATE : id == 9 || id == 10 ? Cell.Kind.PERCENT : Cell.Kind.NUMBER, 0, 1);
        }
        String bare = LITERALS.matcher(format).replaceAll("");
        if (DATE_LETTERS.matcher(bare).find()
                && (DateUtil.isADateFormat(id, format) || DateUtil.isADateFormat(id, bare))) {
            return new NumberFormat(Cell.Kind.DATE, 0, 1);
        }
        if (bare.contains("%")) {
            return new NumberFormat(Cell.Kind.PERCENT, 0, 1);
        }
        if (format.contains("\"%\"") || format.contains("\\%")) {
            return new NumberFormat(Cell.Kind.PERCENT, 0, 100); // The sign is only printed: 25 shows as 25%.
        }
        return ZEROS.matcher(format).matches() ? new NumberFormat(Cell.Kind.NUMBER, format.length(), 1) : PLAIN;
    }

    Cell cell(double number, Cell.Origin origin) {
        if (!Double.isFinite(number)) {
            return Cell.of(Cell.Kind.ERROR, "#NUM!", origin);
        }
        String digits = padding > 0 && number >= 0 && number == Math.rint(number) ? Display.exact(number) : "";
        return new Cell(
                kind,
                number / divisor,
                digits.isEmpty() ? "" : "0".repeat(Math.max(0, padding - digits.length())) + digits,
                origin);
    }
}
