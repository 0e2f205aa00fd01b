package holdback.workbook;

/**
 * What a cell shows.
 *
 * @param text the text or error; for a number, its digits where the format pads them with zeros; for a formula without
 *     a value, the cause and the remedy, in words that finish the sentence "On Hand for PARKA-07 ..."
 * @param format the number format code of a number or a formula, and empty for General. The sign ¤ stands for a
 *     currency that depends on the locale in which the workbook is opened
 * @param struck whether it is struck through, by its font or by all of its rich text
 */
public record Cell(Kind kind, double number, String text, Origin origin, String format, boolean struck) {
    public static final Cell BLANK = new Cell(Kind.BLANK, 0, "", Origin.TYPED);

    /** The remedy for a formula without a value. */
    public static final String SAVE_IN_EXCEL = "Open the workbook in Excel and save it, or type the value.";

    /** A formula that the file holds no value for. */
    public static final Cell UNSAVED =
            of(Kind.UNCOMPUTED, "is a formula with no saved value. " + SAVE_IN_EXCEL, Origin.FORMULA);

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
        /** A formula that only adds up cells of its own column, as in a totals row. */
        SUM
    }

    public Cell(Kind kind, double number, String text, Origin origin) {
        this(kind, number, text, origin, "", false);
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

    /** The cell as a name, without stray spaces. */
    public String label() {
        if (kind == Kind.UNCOMPUTED) {
            return "";
        }
        return text.isEmpty() && (isNumber() || kind == Kind.DATE) ? Display.exact(number) : Names.tidy(text);
    }

    /** The cell as a product code, as the sheet shows it: 10042 under the format 000-0000 is 001-0042. */
    public String code() {
        return kind == Kind.NUMBER && !format.isEmpty()
                ? CodeFormat.show(number, format).orElseGet(this::label)
                : label();
    }
}
