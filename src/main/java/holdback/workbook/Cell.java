package holdback.workbook;

import java.util.regex.Pattern;

/**
 * What a cell shows.
 *
 * @param text the text or error; for a number, its digits where the format pads them with zeros
 */
public record Cell(Kind kind, double number, String text, Origin origin) {
    public static final Cell BLANK = new Cell(Kind.BLANK, 0, "", Origin.TYPED);

    /** The most characters that Excel lets a cell hold. */
    public static final int LONGEST_TEXT = 32_767;

    public enum Kind {
        BLANK,
        NUMBER,
        PERCENT,
        DATE,
        TEXT,
        BOOLEAN,
        ERROR,
        /** A formula whose value the file does not hold. */
        UNCOMPUTED
    }

    public enum Origin {
        TYPED,
        FORMULA,
        /** A formula that adds up a range, as in a totals row. */
        SUM;

        private static final Pattern COLUMN_SUM =
                Pattern.compile("(?is)\\s*(SUBTOTAL\\(.*|SUM\\(\\$?([A-Z]+)\\$?\\d+:\\$?\\2\\$?\\d+\\))");

        public static Origin of(String formula) {
            return COLUMN_SUM.matcher(formula).matches() ? SUM : FORMULA;
        }
    }

    public static Cell of(Kind kind, String text, Origin origin) {
        return new Cell(kind == Kind.TEXT && Names.tidy(text).isEmpty() ? Kind.BLANK : kind, 0, text, origin);
    }

    public boolean isBlank() {
        return kind == Kind.BLANK;
    }

    public boolean isNumber() {
        return kind == Kind.NUMBER || kind == Kind.PERCENT;
    }

    /** The cell as a name or a code, without stray spaces. */
    public String label() {
        return text.isEmpty() && (isNumber() || kind == Kind.DATE) ? Display.exact(number) : Names.tidy(text);
    }
}
