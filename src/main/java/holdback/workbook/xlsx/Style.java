package holdback.workbook.xlsx;

/** A cell's look, and its number format. */
public record Style(Look look, String format) {
    public static final String GENERAL = "General";
    public static final String WHOLE = "#,##0";
    public static final String CENTS = "#,##0.00";
    public static final String PERCENT = "0%";
    public static final String FINE_PERCENT = "0.0%";

    static final String NAVY = "1F3864";
    static final String GREY = "595959";

    public enum Look {
        BODY(11, false, "000000", "", "", false),
        TITLE(16, true, NAVY, "", "", false),
        SECTION(12, true, NAVY, "", "", false),
        NOTE(10, false, GREY, "", "", false),
        INDENTED_NOTE(10, false, GREY, "", "indent", false),
        INDENTED(11, false, "000000", "", "indent", false),
        PARAGRAPH(11, false, "000000", "", "wrap", false),
        HEADER(11, true, "FFFFFF", NAVY, "left", false),
        NUMBER_HEADER(11, true, "FFFFFF", NAVY, "right", false),
        INDENTED_HEADER(11, true, "FFFFFF", NAVY, "indent top", false),
        REQUIRED_HEADER(11, true, "FFFFFF", NAVY, "center", false),
        OPTIONAL_HEADER(11, false, NAVY, "DDE4F0", "center", false),
        ANSWER(11, true, NAVY, "", "right", false),
        TOTAL(11, true, "000000", "", "", true),
        /** The figures that a planner acts on. */
        KEY(11, true, NAVY, "E8EEF7", "", false),
        HEADLINE(14, true, NAVY, "E8EEF7", "", false),
        HEADLINE_NOTE(10, false, GREY, "E8EEF7", "indent", false),
        /** A cell for the planner to type in. */
        INPUT(11, false, "000000", "FFF9E5", "", true),
        WARNING(10, false, "7F4F00", "", "wrap", false),
        FAULT(11, true, "9C0006", "FFC7CE", "", false),
        LINK(11, false, "0563C1", "", "wrap", false);

        final int size;
        final boolean bold;
        final String colour;
        final String fill;
        final String alignment;
        final boolean ruled;

        Look(int size, boolean bold, String colour, String fill, String alignment, boolean ruled) {
            this.size = size;
            this.bold = bold;
            this.colour = colour;
            this.fill = fill;
            this.alignment = alignment;
            this.ruled = ruled;
        }

        public Style plain() {
            return new Style(this, GENERAL);
        }

        public Style with(String format) {
            return new Style(this, format);
        }
    }
}
