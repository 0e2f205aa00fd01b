package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.Display;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** What a number format says of a number's meaning: a date, a percentage, or a code padded with zeros. */
record NumberFormat(String code, Cell.Kind kind, int padding, double divisor) {
    static final NumberFormat GENERAL = new NumberFormat("", Cell.Kind.NUMBER, 0, 1);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]");
    private static final Pattern DATE_LETTERS = Pattern.compile("[dmyhs]", Pattern.CASE_INSENSITIVE);
    private static final Pattern ZEROS = Pattern.compile("0{2,}");

    /** @param spelled the code that the file gives for this id, if it gives one */
    static NumberFormat of(int id, @Nullable String spelled) {
        if (id == 0) {
            return GENERAL; // Some writers redefine it, and spreadsheets take no notice.
        }
        if (spelled != null) {
            return of(spelled);
        }
        if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return of("yyyy-mm-dd"); // The dates of East Asian locales.
        }
        String builtIn = BuiltinFormats.getBuiltinFormat(id);
        return builtIn == null || builtIn.startsWith("reserved") ? GENERAL : of(builtIn.replace('$', '¤'));
    }

    static NumberFormat of(String code) {
        if (code.isEmpty() || code.equalsIgnoreCase("General")) {
            return GENERAL;
        }
        String bare = LITERALS.matcher(code).replaceAll("");
        if (DATE_LETTERS.matcher(bare).find()
                && (DateUtil.isADateFormat(-1, code) || DateUtil.isADateFormat(-1, bare))) {
            return new NumberFormat(code, Cell.Kind.DATE, 0, 1);
        }
        if (bare.contains("%")) {
            return new NumberFormat(code, Cell.Kind.PERCENT, 0, 1);
        }
        if (code.contains("\"%\"") || code.contains("\\%")) {
            return new NumberFormat(code, Cell.Kind.PERCENT, 0, 100); // The sign is only printed: 25 shows as 25%.
        }
        return new NumberFormat(code, Cell.Kind.NUMBER, ZEROS.matcher(code).matches() ? code.length() : 0, 1);
    }

    /** The number that a percentage's cell holds, which is 25 for 25% where the sign is only printed. */
    static double held(Cell percentage) {
        double divisor = percentage.format().matches("[0#.]*%")
                ? 1
                : of(percentage.format()).divisor();
        return divisor == 1 ? percentage.number() : Double.parseDouble(Display.exact(percentage.number() * divisor));
    }

    /** The number's digits if this format pads them with zeros, and otherwise nothing. */
    String padded(double number) {
        if (padding == 0 || number < 0 || number != Math.rint(number)) {
            return "";
        }
        String digits = Display.exact(number);
        return "0".repeat(Math.max(0, padding - digits.length())) + digits;
    }
}
