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

    private static final int CELLS = 4_000_000;
    private static final long TEXT_BYTES = 150L * MEGABYTE;

    private Limits() {}

    public static Refusal fileTooLarge(long bytes, long limit) {
        return new Refusal("The file is " + Display.megabytes(bytes) + ", and the limit is " + Display.megabytes(limit)
                + ". Copy the input sheets into a new workbook, and save that as .xlsx.");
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
