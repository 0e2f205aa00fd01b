package holdback.workbook;

/** How large a workbook may be. Anything within or past these limits is read or refused in a 512 MB heap. */
public final class Limits {
    public static final int PRODUCTS = 100_000;
    public static final int MATRIX_PRODUCTS = 1_200;
    public static final int MEGABYTE = 1 << 20;
    public static final int FILE_BYTES = 100 * MEGABYTE;
    public static final int XLS_BYTES = 30 * MEGABYTE;
    public static final long UNPACKED_BYTES = 1000L * MEGABYTE;
    public static final int PARTS = 20_000;

    /** For the parts that are held whole: the list of sheets, and the styles. */
    public static final int INDEX_BYTES = 20 * MEGABYTE;

    /** Workbooks nest XML elements some 20 deep, and code that walks them overflows its stack in the thousands. */
    public static final int XML_DEPTH = 200;

    /** More than a result adds. */
    public static final int RESULT_STYLES = 200;

    /** Excel takes 64,000. */
    private static final int STYLES = 64_000 - RESULT_STYLES;

    private static final int CELLS = 4_000_000;
    private static final long TEXT_BYTES = 150L * MEGABYTE;

    private Limits() {}

    public static Refusal fileTooLarge(long bytes, long limit) {
        return new Refusal("The file is " + Display.megabytes(bytes) + ", and the limit is " + Display.megabytes(limit)
                + ". Copy the input sheets into a new workbook, and save that as .xlsx.");
    }

    public static Refusal unpacksTooLarge(long bytes, int parts) {
        return new Refusal("The workbook is too large: it unpacks to " + Display.megabytes(bytes) + " in "
                + Display.some(parts, "part") + ", and the limit is " + Display.megabytes(UNPACKED_BYTES) + " in "
                + Display.count(PARTS) + ". Copy the input sheets into a new workbook.");
    }

    public static Refusal outsideSheet(String sheet) {
        return new Refusal(sheet + " has a cell outside Excel's " + Display.count(CellAddress.ROWS) + " rows and "
                + Display.count(CellAddress.COLUMNS)
                + " columns. Export it again with fewer, or copy its table into a new workbook.");
    }

    /** Refuses a part that is too large to be held whole. */
    public static void checkIndex(long bytes) {
        if (bytes > INDEX_BYTES) {
            throw new Refusal(
                    "The workbook has too many styles or names (" + Display.megabytes(bytes) + "; the limit is "
                            + Display.megabytes(INDEX_BYTES) + "). Copy the input sheets' values into a new workbook.");
        }
    }

    /** Refuses a workbook that has no room left for the styles of a result. */
    public static void checkStyles(int count) {
        if (count > STYLES) {
            throw new Refusal("The workbook has " + Display.count(count) + " cell formats, and the limit is "
                    + Display.count(STYLES)
                    + ": Excel could not take the result's too. Copy the input sheets' values into a new workbook.");
        }
    }

    /** Counts what one workbook's input sheets take of memory. */
    public static final class Allowance {
        private long cells;
        private long bytes;

        public void spend(String sheet, int moreCells, long moreBytes) {
            cells += moreCells;
            bytes += moreBytes;
            if (cells > CELLS || bytes > TEXT_BYTES) {
                throw new Refusal("There is too much in " + sheet + ": the limit for all input sheets together is "
                        + Display.count(CELLS) + " filled cells and " + Display.megabytes(TEXT_BYTES)
                        + " of text. Remove what the plan does not need, or split the assortment.");
            }
        }
    }
}
